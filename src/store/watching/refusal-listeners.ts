import type { Action } from "../declaring/component.js";
import type { Refusal, Result } from "../values/result.js";

/** Is called with an action that `dispatch` refused, and the refusal. */
export type RefusalListener = (refused: { action: Action<unknown>; refusal: Refusal }) => void;

/** The listeners behind `onRefusal`, for a store or a replica. */
export class RefusalListeners {
  readonly #listeners = new Set<RefusalListener>();
  readonly #onError: (error: unknown) => void;

  constructor(onError: (error: unknown) => void = (error) => console.error(error)) {
    this.#onError = onError;
  }

  readonly add = (listener: RefusalListener): (() => void) => {
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  };

  /** Tells the listeners if `result` is a refusal, and returns it. */
  report<Value>(action: Action<Value>, result: Result<Value>): Result<Value> {
    if (result.ok) return result;
    for (const listener of [...this.#listeners]) {
      try {
        listener({ action, refusal: result });
      } catch (error) {
        this.#onError(error);
      }
    }
    return result;
  }
}
