import type { EntityId } from "../state/entity.js";

const WORD = 32;

export const NONE: readonly never[] = /* @__PURE__ */ Object.freeze([]);

/** A sparse bit set. A `Set` would cost each entity some 30 bytes for every index that it is in. */
export class IdSet {
  size = 0;
  readonly #words = new Map<number, number>();
  #sorted: readonly EntityId[] = NONE;
  #isSorted = true;

  has(id: EntityId): boolean {
    return ((this.#words.get(Math.floor(id / WORD)) ?? 0) & (1 << id)) !== 0;
  }

  set(id: EntityId, member: boolean): void {
    if (this.has(id) === member) return;
    const at = Math.floor(id / WORD);
    const word = (this.#words.get(at) ?? 0) ^ (1 << id); // A shift counts modulo 32.
    if (word === 0) this.#words.delete(at);
    else this.#words.set(at, word);
    this.size += member ? 1 : -1;
    this.#isSorted = false;
  }

  /** The ids in ascending order: the same frozen array for as long as they are the same. */
  list(): readonly EntityId[] {
    if (this.#isSorted) return this.#sorted;
    const ids: EntityId[] = [];
    for (const at of [...this.#words.keys()].sort((a, b) => a - b)) {
      for (let word = this.#words.get(at) ?? 0; word !== 0; word &= word - 1) {
        ids.push(at * WORD + 31 - Math.clz32(word & -word));
      }
    }
    // An id may have come and gone again, as in a refused action.
    const isSame =
      ids.length === this.#sorted.length && ids.every((id, at) => id === this.#sorted[at]);
    if (!isSame) this.#sorted = Object.freeze(ids);
    this.#isSorted = true;
    return this.#sorted;
  }
}
