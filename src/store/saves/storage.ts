import type { StateStorage } from "zustand/middleware";

/** A request to replace the text under `key`, but only if it is still `expected`. */
export interface Replacement {
  readonly key: string;
  readonly expected: string | null;
  readonly text: string;
  /** Where the replaced text is to be kept. */
  readonly backupKey: string;
  /** The page may be closing, so a write that waits for anything may never happen. `stop` sets it too. */
  readonly isLeaving?: boolean;
}

/** Somewhere to keep saves. */
export interface SaveStorage {
  /** The text under `key`, or `null` if there is none. */
  readonly read: (key: string) => Promise<string | null>;
  /** Replaces a text whole or not at all. It gives `false` if someone else has written meanwhile. */
  readonly replace: (replacement: Replacement) => Promise<boolean>;
}

/** A {@link SaveStorage}, or anything with Zustand's `StateStorage` shape, such as `localStorage`. */
export type AnyStorage = SaveStorage | Pick<StateStorage, "getItem" | "setItem">;

const turns = /* @__PURE__ */ new WeakMap<object, Promise<unknown>>();

/** Runs one `job` at a time on a storage, within this program. */
function inTurn<Value>(storage: object, job: () => Promise<Value>): Promise<Value> {
  const turn = (turns.get(storage) ?? Promise.resolve()).then(job, job);
  turns.set(storage, turn);
  return turn;
}

/** Runs one `job` at a time across tabs, where there are Web Locks. */
function withLock<Value>(key: string, job: () => Promise<Value>): Promise<Value> {
  const locks = (globalThis.navigator as Navigator | undefined)?.locks;
  return locks ? (locks.request(`inkpost:${key}`, job) as Promise<Value>) : job();
}

export function toSaveStorage(storage: AnyStorage): SaveStorage {
  if (!("getItem" in storage)) return storage;
  let answersAtOnce = false;
  const read = async (key: string): Promise<string | null> => {
    const text = storage.getItem(key);
    answersAtOnce = typeof text !== "object" || text === null;
    return (await text) ?? null;
  };
  const replace = async ({ key, expected, text, backupKey }: Replacement): Promise<boolean> => {
    if ((await read(key)) !== expected) return false;
    if (expected !== null) await storage.setItem(backupKey, expected);
    await storage.setItem(key, text);
    return true;
  };
  return {
    // In turn too, so that a restarted autosave reads what the stopped one is still writing.
    read: (key) => inTurn(storage, () => read(key)),
    // A closing page never gets a lock, and a storage that answers at once leaves no gap to guard.
    replace: (change) =>
      inTurn(storage, () =>
        change.isLeaving || answersAtOnce
          ? replace(change)
          : withLock(change.key, () => replace(change)),
      ),
  };
}
