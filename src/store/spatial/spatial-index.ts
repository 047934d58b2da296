import { Grid } from "../collections/grid.js";
import type { Definition } from "../declaring/component.js";
import { indexKey } from "../state/entity-index.js";
import type { EntityId, EntityRecord } from "../state/entity.js";
import type { Ledger } from "../state/ledger.js";
import type { Point } from "../values/point.js";

/** With more dirty entities than this the grids are updated at once, so that the list stays bounded. */
const MAX_DIRTY = 65_536;

/** Finds entities by position. Its grids are built and updated lazily, when a search needs them. */
export class SpatialIndex {
  readonly #ledger: Ledger;
  /** The components that declare a `position`. */
  readonly #positioning: readonly Definition[];
  /** By the size of their cells, since no one size suits both tiles and pixels. */
  readonly #grids = new Map<number, Grid<EntityId>>();
  readonly #dirty = new Set<EntityId>();

  constructor(ledger: Ledger) {
    this.#ledger = ledger;
    this.#positioning = [...ledger.registry.components.values()].filter(({ position }) => position);
  }

  markDirty(id: EntityId): void {
    if (this.#grids.size > 0 && this.#dirty.add(id).size > MAX_DIRTY) this.#updateGrids();
  }

  /** Where an entity stands, unless it is carried or has no position. */
  locate(record: EntityRecord | undefined): Point | undefined {
    let found: Point | undefined;
    for (const { name, position } of this.#positioning) {
      const data = record?.components[name];
      const given = data && position!(data);
      if (given === null) return undefined;
      found ??= given;
    }
    return found;
  }

  /** An up-to-date grid that suits circles of about that radius. */
  gridFor(radius: number): Grid<EntityId> {
    this.#updateGrids();
    // A power of 4 near the radius, so that a game needs only a few grids.
    const size = 4 ** Math.min(10, Math.max(0, Math.round(Math.log2(radius) / 2 - 0.25)));
    let grid = this.#grids.get(size);
    if (grid) return grid;
    this.#grids.set(size, (grid = new Grid(size)));
    for (const id of this.#ledger.index.find([indexKey.any]))
      grid.set(id, this.locate(this.#ledger.read(id)));
    return grid;
  }

  #updateGrids(): void {
    for (const grid of this.#grids.values())
      for (const id of this.#dirty) grid.set(id, this.locate(this.#ledger.read(id)));
    this.#dirty.clear();
  }
}
