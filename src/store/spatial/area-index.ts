import { Grid } from "../collections/grid.js";
import type { EntityRecord } from "../state/entity.js";
import type { Ledger } from "../state/ledger.js";
import type { AreaRead } from "../state/reads.js";
import { SetMap } from "../collections/set-map.js";
import { isWithin } from "../values/point.js";

/** Finds the spatial queries that an entity enters or leaves, without testing those far from it. */
export class AreaIndex<Dependent> {
  /** Several dependents may share the reads of one computed value. */
  readonly #dependents = new SetMap<AreaRead, Dependent>();
  /** The centres of the areas, by their radius rounded up to a power of 4. */
  readonly #grids = new Map<number, Grid<AreaRead>>();
  readonly #ledger: Ledger;

  constructor(ledger: Ledger) {
    this.#ledger = ledger;
  }

  add(area: AreaRead, dependent: Dependent): void {
    this.#dependents.add(area, dependent);
    this.#gridOf(area).set(area, area.centre);
  }

  delete(area: AreaRead, dependent: Dependent): void {
    this.#dependents.remove(area, dependent);
    if (!this.#dependents.has(area)) this.#gridOf(area).set(area, undefined);
  }

  /** Adds to `found` the dependents of each query whose result the change of one entity alters. */
  collect(
    before: EntityRecord | undefined,
    after: EntityRecord | undefined,
    found: Set<Dependent>,
  ): void {
    if (this.#dependents.size === 0) return;
    const { spatialIndex, index } = this.#ledger;
    const [from, to] = [spatialIndex.locate(before), spatialIndex.locate(after)];
    const test = (area: AreaRead): void => {
      const { centre, radius, keys } = area;
      const was = !!from && isWithin(from, centre, radius) && index.matches(before, keys);
      const is = !!to && isWithin(to, centre, radius) && index.matches(after, keys);
      if (was !== is) for (const dependent of this.#dependents.get(area)!) found.add(dependent);
    };
    for (const [maxRadius, grid] of this.#grids) {
      if (from) grid.forEachWithin(from, maxRadius, test);
      if (to) grid.forEachWithin(to, maxRadius, test);
    }
  }

  #gridOf({ radius }: AreaRead): Grid<AreaRead> {
    let maxRadius = 1;
    while (maxRadius < radius) maxRadius *= 4;
    const grid = this.#grids.get(maxRadius) ?? new Grid<AreaRead>(maxRadius);
    this.#grids.set(maxRadius, grid);
    return grid;
  }
}
