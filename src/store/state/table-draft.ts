import {
  emptyPage,
  readLeaf,
  readFromLeaf,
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

/** A copy-on-write layer over a table. Writes go to private copies of its bottom pages. */
export class TableDraft {
  /** The ids that have been written, each once. */
  readonly changed: EntityId[] = [];
  readonly #table: EntityTable;
  readonly #open = new Map<EntityId, OpenLeaf>();
  // The page used last is cached, since a tick reads and writes one entity and then its neighbours.
  #first = NaN;
  #page: Page | null = null;
  #leaf: OpenLeaf | undefined;

  constructor(table: EntityTable) {
    this.#table = table;
  }

  read(id: EntityId): EntityRecord | undefined {
    this.#selectPage(id);
    return readFromLeaf(this.#page, id);
  }

  write(id: EntityId, record: EntityRecord | undefined): void {
    this.#selectPage(id);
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

  /** Takes all but the first `count` off the list of changes, after their writes have been undone. */
  forgetChanges(count: number): void {
    for (const id of this.changed.splice(count)) {
      this.#selectPage(id);
      (this.#leaf as OpenLeaf).written &= ~(1 << id);
    }
  }

  /** The table with the writes in it. Do not use the draft afterwards. */
  finish(idLimit: number): EntityTable {
    const leaves = [...this.#open.values()].filter(({ written }) => written !== 0);
    return writeLeaves(this.#table, leaves, idLimit);
  }

  #selectPage(id: EntityId): void {
    if (id >= this.#first && id < this.#first + WIDTH) return;
    this.#first = Math.floor(id / WIDTH) * WIDTH;
    this.#leaf = this.#open.get(this.#first);
    this.#page = this.#leaf?.slots ?? readLeaf(this.#table, id);
  }
}
