import type { Unsubscribe } from "../transaction/notifier.js";
import { watchOf, type KnownReads } from "./watch.js";
import { watchableOf, type Source } from "./watchable.js";

/** A value that is worked out from a world, and kept up with it. */
export interface Reading<Value> {
  /** The value, worked out at most once for each state. It throws what the function threw. */
  readonly get: () => Value;
  /** Hears the commits that change what the function last read; all, if that is not known. */
  readonly subscribe: (listener: () => void) => Unsubscribe;
}

interface Run<Value> {
  readonly state: unknown;
  readonly outcome: () => Value;
  readonly reads: KnownReads;
}

/** Follows what `read` gives, by whichever way it reads `source`. */
export function createReading<Value>(source: Source, read: () => Value): Reading<Value> {
  const world = watchableOf(source);
  const watch = world && watchOf(world);
  let last: Run<Value> | undefined;

  function run(state: unknown): Run<Value> {
    let value: Value;
    const work = (): void => void (value = read());
    try {
      const reads = watch?.record(work);
      if (!watch) work();
      return { state, reads, outcome: () => value };
    } catch (error) {
      const outcome = (): never => {
        throw error;
      };
      return { state, reads: undefined, outcome };
    }
  }

  function refresh(): Run<Value> {
    const state = source.getState();
    return last && last.state === state ? last : (last = run(state));
  }

  return {
    get: () => refresh().outcome(),
    subscribe(listener) {
      if (!watch) return source.subscribe(() => listener());
      const wake = (): void => {
        const stopOld = stop;
        // Its branches may lead to other reads this time.
        stop = watch.add(refresh().reads, wake);
        stopOld();
        listener();
      };
      let stop = watch.add(refresh().reads, wake);
      return () => stop();
    },
  };
}
