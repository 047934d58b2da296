import { createStore } from "zustand/vanilla";

/**
 * The predicted result of a move, shown until it is answered. It holds final values rather than
 * differences, so it is still right if the game's new state arrives before the answer does.
 */
export interface OptimisticUpdate<Content> {
  /** What each changed slot will hold, by `slotKey`. */
  readonly slots: ReadonlyMap<string, Content | null>;
}

/** The moves that are not answered yet, oldest first. */
export class OptimisticUpdates<Update extends OptimisticUpdate<unknown>> {
  readonly #state = createStore<readonly Update[]>(() => []);
  readonly subscribe = this.#state.subscribe;

  get all(): readonly Update[] {
    return this.#state.getState();
  }

  add(update: Update): void {
    this.#state.setState([...this.all, update], true);
  }

  clear(): void {
    this.#state.setState([], true);
  }

  /**
   * Removes an answered update. A refusal also rolls back the later updates that depend on its slots.
   * A success also ends the earlier ones that it replaced, since answers may come out of order.
   */
  settle(answered: Update, { ok }: { readonly ok: boolean }): void {
    const at = this.all.indexOf(answered);
    if (at < 0) return;
    const ended = new Set([answered]);
    const slots = new Set(answered.slots.keys());
    for (const update of ok ? this.all.slice(0, at).reverse() : this.all.slice(at + 1)) {
      if (![...update.slots.keys()].some((slot) => slots.has(slot))) continue;
      ended.add(update);
      for (const slot of update.slots.keys()) slots.add(slot);
    }
    this.#state.setState(
      this.all.filter((update) => !ended.has(update)),
      true,
    );
  }
}

/** What the updates predict for a slot, or `undefined` if none of them changes it. */
export const predictedAt = <Content>(
  updates: readonly OptimisticUpdate<Content>[],
  key: string,
): Content | null | undefined => updates.findLast(({ slots }) => slots.has(key))?.slots.get(key);
