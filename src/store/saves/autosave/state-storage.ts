import type { StateStorage } from "zustand/middleware";
import { writeWithBackup, type Replacement } from "../storages/storage.js";
import type { StorageTimeout } from "../storages/timeout.js";
import type { PlainStorage } from "./slot-storage.js";

const queuesByStorage = /* @__PURE__ */ new WeakMap<object, Map<string, Promise<unknown>>>();

/** A mutex for one key of a storage, within this page or process. Jobs run in order. */
function runExclusive<Value>(
  storage: object,
  key: string,
  job: () => Promise<Value>,
): Promise<Value> {
  const tails = queuesByStorage.get(storage) ?? new Map<string, Promise<unknown>>();
  const result = (tails.get(key) ?? Promise.resolve()).then(job, job);
  const forget = (): unknown => tails.get(key) === result && tails.delete(key);
  queuesByStorage.set(storage, tails.set(key, result));
  result.then(forget, forget);
  return result;
}

/** A mutex across tabs. Where Web Locks are missing or forbidden, `job` runs without a lock. */
async function withWebLock<Value>(key: string, job: () => Promise<Value>): Promise<Value> {
  let hasStarted = false;
  try {
    return await navigator.locks.request(`inkpost:${key}`, () => {
      hasStarted = true;
      return job();
    });
  } catch (error) {
    if (hasStarted) throw error;
    return job();
  }
}

/** A `StateStorage` has no compare-and-swap, so this emulates one: read and write under a lock. */
export function adaptStateStorage(
  storage: Pick<StateStorage, "getItem" | "setItem"> & Partial<StateStorage>,
  timeout: StorageTimeout,
): PlainStorage {
  let isSynchronous = false;
  const read = async (key: string): Promise<string | null> => {
    const text = storage.getItem(key);
    isSynchronous = typeof text !== "object" || text === null;
    return (await text) ?? null;
  };
  const replace = async (change: Replacement, throwIfTimedOut: () => void): Promise<boolean> => {
    const { key, expected, text, backupKey } = change;
    if ((await read(key)) !== expected) return false;
    // After a timeout the comparison is out of date, and a write could overwrite a later save.
    const set = (key: string, text: string): unknown => {
      throwIfTimedOut();
      return storage.setItem(key, text);
    };
    await writeWithBackup(change, {
      backUp: () => set(backupKey, expected!),
      write: () => set(key, text),
      dropBackup: () => (storage.removeItem ? storage.removeItem(backupKey) : set(backupKey, "")),
    });
    return true;
  };
  const replaceUnqueued = (change: Replacement): Promise<boolean> =>
    timeout.run((throwIfTimedOut) =>
      // An unloading page is never granted a lock. A synchronous storage needs none, because no
      // other task runs between the read and the write.
      change.isLeaving || isSynchronous
        ? replace(change, throwIfTimedOut)
        : withWebLock(change.key, () => replace(change, throwIfTimedOut)),
    );
  return {
    // Reads queue too, so that a restarted autosave reads what the stopped one is still writing.
    read: (key) => runExclusive(storage, key, () => timeout.run(() => read(key))),
    replace: (change) => runExclusive(storage, change.key, () => replaceUnqueued(change)),
    replaceUnqueued,
    mayReorderWrites: true,
  };
}
