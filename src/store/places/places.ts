import type { Definition } from "../declaring/component.js";
import { indexKey } from "../state/entity-index.js";
import type { EntityId, EntityRecord } from "../state/entity.js";
import type { Ledger } from "../state/ledger.js";
import { Grid, type Point } from "./grid.js";

/** Beyond this many, the changes are filed at once, so that a grid which nobody asks hoards none. */
const MAX_UNFILED = 65_536;

/** A world's spatial index. It costs nothing until it is first asked, and catches up only when it is. */
export class Places {
  readonly #ledger: Ledger;
  readonly #placing: readonly Definition[];
  /** By the size of their cells, since no one size suits both tiles and pixels. */
  readonly #grids = new Map<number, Grid<EntityId>>();
  readonly #unfiled = new Set<EntityId>();

  constructor(ledger: Ledger) {
    this.#ledger = ledger;
    this.#placing = [...ledger.registry.components.values()].filter(({ position }) => position);
    ledger.onWrite = (id) => {
      if (this.#unfiled.add(id).size > MAX_UNFILED) this.#catchUp();
    };
  }

  /** Where an entity stands, unless it is carried or nowhere. */
  locate(record: EntityRecord | undefined): Point | undefined {
    let found: Point | undefined;
    for (const { name, position } of this.#placing) {
      const data = record?.components[name];
      const given = data && position!(data);
      if (given === null) return undefined;
      found ??= given;
    }
    return found;
  }

  /** An up-to-date grid that suits circles of about that radius. */
  gridFor(radius: number): Grid<EntityId> {
    this.#catchUp();
    const size = 4 ** Math.min(10, Math.max(0, Math.round(Math.log2(radius) / 2 - 0.25)));
    let grid = this.#grids.get(size);
    if (grid) return grid;
    this.#grids.set(size, (grid = new Grid(size)));
    for (const id of this.#ledger.index.find([indexKey.any]))
      grid.set(id, this.locate(this.#ledger.read(id)));
    return grid;
  }

  #catchUp(): void {
    for (const grid of this.#grids.values())
      for (const id of this.#unfiled) grid.set(id, this.locate(this.#ledger.read(id)));
    this.#unfiled.clear();
  }
}

export function placesOf(ledger: Ledger & { places?: Places }): Places {
  return (ledger.places ??= new Places(ledger));
}
