import type { StateStorage } from "zustand/middleware";
import {
  writeWithBackup,
  type AnyStorage,
  type Replacement,
  type SaveStorage,
} from "../storages/storage.js";
import type { TimeLimit } from "../storages/time-limit.js";

/** A storage of either kind, whose every call settles in time. */
export interface Connection extends SaveStorage {
  /** Like `replace`, but it does not wait for the calls before it. */
  readonly replaceAtOnce: SaveStorage["replace"];
}

const turns = /* @__PURE__ */ new WeakMap<object, Map<string, Promise<unknown>>>();

/** Runs one `job` at a time on a key of a storage, within this program. */
function inTurn<Value>(storage: object, key: string, job: () => Promise<Value>): Promise<Value> {
  const last = turns.get(storage) ?? new Map<string, Promise<unknown>>();
  const turn = (last.get(key) ?? Promise.resolve()).then(job, job);
  const forget = (): unknown => last.get(key) === turn && last.delete(key);
  turns.set(storage, last.set(key, turn));
  turn.then(forget, forget);
  return turn;
}

/** Runs one `job` at a time across tabs, where Web Locks exist and are allowed. */
async function withLock<Value>(key: string, job: () => Promise<Value>): Promise<Value> {
  let hasStarted = false;
  try {
    return await navigator.locks.request(`inkpost:${key}`, () => ((hasStarted = true), job()));
  } catch (error) {
    if (hasStarted) throw error;
    return job();
  }
}

function connectStateStorage(
  storage: Pick<StateStorage, "getItem" | "setItem"> & Partial<StateStorage>,
  limit: TimeLimit,
): Connection {
  let answersAtOnce = false;
  const read = async (key: string): Promise<string | null> => {
    const text = storage.getItem(key);
    answersAtOnce = typeof text !== "object" || text === null;
    return (await text) ?? null;
  };
  const replace = async (change: Replacement, checkTime: () => void): Promise<boolean> => {
    const { key, expected, text, backupKey } = change;
    if ((await read(key)) !== expected) return false;
    // Once its time is up, what it compared is old, and a later save may be in place.
    const set = (key: string, text: string): unknown => (checkTime(), storage.setItem(key, text));
    await writeWithBackup(change, {
      backUp: () => set(backupKey, expected!),
      write: () => set(key, text),
      dropBackup: () => (storage.removeItem ? storage.removeItem(backupKey) : set(backupKey, "")),
    });
    return true;
  };
  const replaceAtOnce = (change: Replacement): Promise<boolean> =>
    limit.run((checkTime) =>
      // A closing page never gets a lock, and a storage that answers at once leaves no gap to guard.
      change.isLeaving || answersAtOnce
        ? replace(change, checkTime)
        : withLock(change.key, () => replace(change, checkTime)),
    );
  return {
    // In turn too, so that a restarted autosave reads what the stopped one is still writing.
    read: (key) => inTurn(storage, key, () => limit.run(() => read(key))),
    replace: (change) => inTurn(storage, change.key, () => replaceAtOnce(change)),
    replaceAtOnce,
  };
}

export function connect(storage: AnyStorage, limit: TimeLimit): Connection {
  if ("getItem" in storage) return connectStateStorage(storage, limit);
  const replace: Connection["replace"] = (change) => limit.run(() => storage.replace(change));
  return { read: (key) => limit.run(() => storage.read(key)), replace, replaceAtOnce: replace };
}
