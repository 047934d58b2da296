import {
  emptyPage,
  readLeaf,
  readSlot,
  WIDTH,
  writeLeaves,
  type EntityTable,
  type Leaf,
  type Page,
} from "./entity-table.js";
import type { EntityId, EntityRecord } from "./entity.js";

interface OpenLeaf extends Leaf {
  /** A bit for each slot that has been written. A shift counts modulo the width. */
  written: number;
}

/** A table with writes on top of it, made in private copies of its bottom pages. */
export class TableDraft {
  /** The ids that have been written, each once. */
  readonly changed: EntityId[] = [];
  readonly #table: EntityTable;
  readonly #open = new Map<EntityId, OpenLeaf>();
  // Work stays with one entity and its neighbours for a while, so their page is kept at hand.
  #first = NaN;
  #page: Page | null = null;
  #leaf: OpenLeaf | undefined;

  constructor(table: EntityTable) {
    this.#table = table;
  }

  read(id: EntityId): EntityRecord | undefined {
    this.#turnTo(id);
    return readSlot(this.#page, id);
  }

  write(id: EntityId, record: EntityRecord | undefined): void {
    this.#turnTo(id);
    if (!this.#leaf) {
      const slots = this.#page ? [...this.#page] : emptyPage();
      this.#open.set(this.#first, (this.#leaf = { first: this.#first, slots, written: 0 }));
      this.#page = slots;
    }
    const leaf = this.#leaf;
    leaf.slots[id - leaf.first] = record ?? null;
    if (!(leaf.written & (1 << id))) this.changed.push(id);
    leaf.written |= 1 << id;
  }

  /** Takes all but the first `count` off the list of changes, once they have been written back. */
  forgetChanges(count: number): void {
    for (const id of this.changed.splice(count)) {
      this.#turnTo(id);
      (this.#leaf as OpenLeaf).written &= ~(1 << id);
    }
  }

  /** The table with the writes in it. The draft is of no use afterwards. */
  finish(idLimit: number): EntityTable {
    const leaves = [...this.#open.values()].filter(({ written }) => written !== 0);
    return writeLeaves(this.#table, leaves, idLimit);
  }

  #turnTo(id: EntityId): void {
    if (id >= this.#first && id < this.#first + WIDTH) return;
    this.#first = Math.floor(id / WIDTH) * WIDTH;
    this.#leaf = this.#open.get(this.#first);
    this.#page = this.#leaf?.slots ?? readLeaf(this.#table, id);
  }
}
