import type { Ledger } from "../state/ledger.js";
import type { WorldObserver } from "../transaction/notifier.js";
import type { WorldReader } from "../world.js";

/** The inside of a store or replica, as far as a watch needs it. */
export interface Watchable {
  readonly ledger: Ledger;
  readonly observer: WorldObserver;
  /** Whether a transaction is open, whose writes may yet be undone without a commit. */
  readonly isChanging?: () => boolean;
  /** Calls a listener, and reports what it throws. */
  readonly guard: (call: () => void) => void;
}

/** What a reading needs of a store, a replica, or a game's wrapper of one. */
export type Source = Pick<WorldObserver, "getState" | "subscribe">;

const WATCHABLE = /* @__PURE__ */ Symbol("watchable");

// Shared by all worlds, since nothing else can tell one that a function has also read another.
// It is set only during a synchronous call.
let running: { readonly ledger: Ledger; hasStrayed: boolean } | undefined;

/** Runs `read`, and says whether it has read state that the recorder of `ledger` does not see. */
export function strays(ledger: Ledger, read: () => void): boolean {
  const outer = running;
  if (outer) outer.hasStrayed = true;
  const own = (running = { ledger, hasStrayed: false });
  try {
    read();
  } finally {
    running = outer;
  }
  return own.hasStrayed;
}

/** Marks a read that no recorder follows, such as of the whole state. */
export function unrecorded<Value>(read: () => Value): () => Value {
  return () => {
    if (running) running.hasStrayed = true;
    return read();
  };
}

/** A world's public ways to read and listen, made so that a reading can follow them. */
export function expose(reader: WorldReader, world: Watchable): WorldReader & WorldObserver {
  const { ledger, observer } = world;
  const noted =
    (read: (...args: unknown[]) => unknown) =>
    (...args: unknown[]): unknown => {
      if (running && running.ledger !== ledger) running.hasStrayed = true;
      return read(...args);
    };
  const { platform, ...methods } = reader;
  const reads = Object.entries(methods).map(([name, read]) => [name, noted(read as never)]);
  const getState = unrecorded(observer.getState);
  // On the function, so that a copy of the store has it, and a wrapper with its own notices does not.
  const subscribe = Object.assign(observer.subscribe, { [WATCHABLE]: { getState, world } });
  return {
    ...observer,
    ...(Object.fromEntries(reads) as typeof methods),
    platform,
    getState,
    subscribe,
  };
}

/** The world behind `source`, unless that has a state or notices of its own. */
export function watchableOf({ getState, subscribe }: Source): Watchable | undefined {
  const found = (subscribe as { [WATCHABLE]?: { getState: unknown; world: Watchable } })[WATCHABLE];
  return found?.getState === getState ? found.world : undefined;
}
