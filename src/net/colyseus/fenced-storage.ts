import type { StateStorage } from "zustand/middleware";
import type { AnyStorage, Replacement } from "../../store/index.js";

/** Fencing: the same storage, but a write throws unless `mayWrite` says that the lease is still held. */
export function fenceStorage(storage: AnyStorage, mayWrite: () => boolean): AnyStorage {
  function guarded<Value>(write: () => Value): Value {
    if (mayWrite()) return write();
    throw new Error("This room does not own the world.");
  }

  if (!("getItem" in storage)) {
    return {
      read: (key: string) => storage.read(key),
      replace: async (change: Replacement) => guarded(() => storage.replace(change)),
    };
  }
  const removeItem = (storage as Partial<StateStorage>).removeItem?.bind(storage);
  return {
    getItem: (key) => storage.getItem(key),
    setItem: (key, text) => guarded(() => storage.setItem(key, text)),
    ...(removeItem && { removeItem: (key: string) => guarded(() => removeItem(key)) }),
  };
}
