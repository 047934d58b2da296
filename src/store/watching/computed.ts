import type { Unsubscribe } from "../transaction/notifier.js";
import { trackerOf, type Dependencies } from "./dependency-tracker.js";
import { watchableOf, type Subscribable } from "./watchable.js";

/** A computed value: it is derived from a world, cached, and has its dependencies tracked. */
export interface Computed<Value> {
  /** The value, computed at most once for each state. It rethrows what the function threw. */
  readonly get: () => Value;
  /**
   * Calls `listener` after each commit that changes a dependency, or after every commit if the
   * dependencies are unknown.
   */
  readonly subscribe: (listener: () => void) => Unsubscribe;
}

interface Evaluation<Value> {
  readonly state: unknown;
  readonly outcome: () => Value;
  readonly reads: Dependencies;
}

/** Makes a computed value of `read`. Whatever it reads from `source` becomes a dependency. */
export function createComputed<Value>(source: Subscribable, read: () => Value): Computed<Value> {
  const world = watchableOf(source);
  const tracker = world && trackerOf(world);
  let last: Evaluation<Value> | undefined;

  function evaluate(state: unknown): Evaluation<Value> {
    let value: Value;
    const work = (): void => void (value = read());
    try {
      const reads = tracker?.record(work);
      if (!tracker) work();
      return { state, reads, outcome: () => value };
    } catch (error) {
      const outcome = (): never => {
        throw error;
      };
      return { state, reads: undefined, outcome };
    }
  }

  function refresh(): Evaluation<Value> {
    const state = source.getState();
    return last && last.state === state ? last : (last = evaluate(state));
  }

  return {
    get: () => refresh().outcome(),
    subscribe(listener) {
      if (!tracker) return source.subscribe(() => listener());
      const onChange = (): void => {
        const stopOld = stop;
        // Subscribe again, because the function may read other things this time.
        stop = tracker.add(refresh().reads, onChange);
        stopOld();
        listener();
      };
      let stop = tracker.add(refresh().reads, onChange);
      return () => stop();
    },
  };
}
