import type { Ledger } from "../state/ledger.js";
import type { WorldObserver } from "../transaction/notifier.js";
import type { WorldReader } from "../world.js";

/** The internals of a store or replica that dependency tracking needs. */
export interface Watchable {
  readonly ledger: Ledger;
  readonly observer: WorldObserver;
  /** Whether a transaction is open, whose writes may yet be undone without a commit. */
  readonly isChanging?: () => boolean;
  /** Calls a listener, and reports what it throws. */
  readonly guard: (call: () => void) => void;
}

/** What a computed value needs from a store, a replica, or a game's wrapper of either. */
export type Subscribable = Pick<WorldObserver, "getState" | "subscribe">;

const WATCHABLE = /* @__PURE__ */ Symbol("watchable");

// The tracked function that is running. This is shared by all worlds, because that is the only way
// to notice that the function reads a second world. It is set only during a synchronous call.
let activeRead: { readonly ledger: Ledger; hasUntrackedReads: boolean } | undefined;

/** Runs `read`, and says whether it has read state that the recorder of `ledger` does not see. */
export function detectUntrackedReads(ledger: Ledger, read: () => void): boolean {
  const outer = activeRead;
  if (outer) outer.hasUntrackedReads = true;
  const own = (activeRead = { ledger, hasUntrackedReads: false });
  try {
    read();
  } finally {
    activeRead = outer;
  }
  return own.hasUntrackedReads;
}

/**
 * Wraps a read that cannot be tracked, such as `getState`. Its caller then depends on everything.
 */
export function untracked<Value>(read: () => Value): () => Value {
  return () => {
    if (activeRead) activeRead.hasUntrackedReads = true;
    return read();
  };
}

/** A world's public methods for reading and listening, wrapped for dependency tracking. */
export function withReadTracking(
  reader: WorldReader,
  world: Watchable,
): WorldReader & WorldObserver {
  const { ledger, observer } = world;
  const detectingForeignReads =
    (read: (...args: unknown[]) => unknown) =>
    (...args: unknown[]): unknown => {
      if (activeRead && activeRead.ledger !== ledger) activeRead.hasUntrackedReads = true;
      return read(...args);
    };
  const { platform, ...methods } = reader;
  const reads = Object.entries(methods).map(([name, read]) => [
    name,
    detectingForeignReads(read as never),
  ]);
  const getState = untracked(observer.getState);
  // The link to the internals is on `subscribe`, so that a spread copy of the store keeps it, and a
  // wrapper with its own `subscribe` does not.
  const subscribe = Object.assign(observer.subscribe, { [WATCHABLE]: { getState, world } });
  return {
    ...observer,
    ...(Object.fromEntries(reads) as typeof methods),
    platform,
    getState,
    subscribe,
  };
}

/** The internals behind `source`, unless it is a wrapper with its own `getState` or `subscribe`. */
export function watchableOf({ getState, subscribe }: Subscribable): Watchable | undefined {
  const found = (subscribe as { [WATCHABLE]?: { getState: unknown; world: Watchable } })[WATCHABLE];
  return found?.getState === getState ? found.world : undefined;
}
