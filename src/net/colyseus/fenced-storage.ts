import type { StateStorage } from "zustand/middleware";
import { defineChunkedStorage, type AnyStorage, type Replacement } from "../../store/index.js";
import { chunkedStorageOf } from "../../store/net-seam.js";

/** Fencing: the same storage, but a write throws unless `mayWrite` says that the lease is still held. */
export function fenceStorage(storage: AnyStorage, mayWrite: (key: string) => boolean): AnyStorage {
  function fenced<Value>(key: string, write: () => Value): Value {
    if (mayWrite(key)) return write();
    throw new Error("This room does not own the world.");
  }

  const chunked = chunkedStorageOf(storage);
  if (chunked) {
    return defineChunkedStorage({
      read: (key) => chunked.read(key),
      commit: async (commit) => fenced(commit.key, () => chunked.commit(commit)),
    });
  }
  if (!("getItem" in storage)) {
    return {
      read: (key: string) => storage.read(key),
      replace: async (change: Replacement) => fenced(change.key, () => storage.replace(change)),
    };
  }
  const removeItem = (storage as Partial<StateStorage>).removeItem?.bind(storage);
  return {
    getItem: (key) => storage.getItem(key),
    setItem: (key, text) => fenced(key, () => storage.setItem(key, text)),
    ...(removeItem && { removeItem: (key: string) => fenced(key, () => removeItem(key)) }),
  };
}
