import {
  chunkedStorageOf,
  textOf,
  wholeSave,
  type ChunkedStorage,
  type SaveCommit,
  type StoredSave,
} from "../storages/chunked-storage.js";
import { fingerprint } from "../storages/fingerprint.js";
import type { AnyStorage, SaveStorage } from "../storages/storage.js";
import type { StorageTimeout } from "../storages/timeout.js";
import { adaptStateStorage } from "./state-storage.js";

/** How many texts of writes with an unknown outcome a plain storage is recognized to hold. */
const MAX_UNCONFIRMED_WRITES = 100;

/** Any storage as a chunked one, with a timeout on each call. */
export interface SlotStorage extends ChunkedStorage {
  /** Like `commit`, but it waits for no earlier call, and its caller will not hear the outcome. */
  readonly commitUnqueued: ChunkedStorage["commit"];
  /** Whether a write that is applied late may overwrite a newer one. */
  readonly mayReorderWrites: boolean;
}

/** A storage of whole texts, with a timeout on each call. */
export interface PlainStorage extends SaveStorage, Pick<SlotStorage, "mayReorderWrites"> {
  readonly replaceUnqueued: SaveStorage["replace"];
}

/** A plain storage holds the text alone, so a write's revision is found again by the text's fingerprint. */
function adaptPlainStorage(storage: PlainStorage): SlotStorage {
  const revisionsByFingerprint = new Map<string, string>();
  const inFlight = new Set<SaveCommit>();
  let hasJustFailed = false;

  // A storage compares the text that it was given with the next `expected`. If that is the same string,
  // and not just an equal one, a large save takes it no time rather than 40 ms.
  const texts = new WeakMap<StoredSave, string>();
  function joined(save: StoredSave): string {
    if (!texts.has(save)) texts.set(save, textOf(save));
    return texts.get(save)!;
  }

  function markUnconfirmed({ next }: SaveCommit): void {
    const known = revisionsByFingerprint.set(fingerprint(textOf(next)), next.revision);
    if (known.size > MAX_UNCONFIRMED_WRITES) known.delete(known.keys().next().value!);
  }

  async function send(commit: SaveCommit, replace: SaveStorage["replace"]): Promise<boolean> {
    const { expected, next, changed: _changed, ...options } = commit;
    inFlight.add(commit);
    try {
      const text = joined(next);
      const isSwapped = await replace({ ...options, expected: expected && joined(expected), text });
      hasJustFailed = false;
      return isSwapped;
    } catch (error) {
      hasJustFailed = true;
      markUnconfirmed(commit);
      throw error;
    } finally {
      inFlight.delete(commit);
    }
  }

  return {
    mayReorderWrites: storage.mayReorderWrites,
    async read(key) {
      const text = await storage.read(key);
      if (text === null) return null;
      const isKnowable = revisionsByFingerprint.size > 0;
      return wholeSave((isKnowable && revisionsByFingerprint.get(fingerprint(text))) || "", text);
    },
    async commit(commit) {
      const { key, expected, isLeaving } = commit;
      // No write is sent while reads fail too, so a long outage does not add to the unconfirmed ones.
      if (
        hasJustFailed &&
        !isLeaving &&
        (await storage.read(key)) !== (expected && textOf(expected))
      )
        return false;
      return send(commit, storage.replace);
    },
    commitUnqueued(commit) {
      for (const each of [...inFlight, commit]) markUnconfirmed(each);
      return send(commit, storage.replaceUnqueued);
    },
  };
}

export function adaptStorage(storage: AnyStorage, timeout: StorageTimeout): SlotStorage {
  if ("getItem" in storage) return adaptPlainStorage(adaptStateStorage(storage, timeout));
  const chunked = chunkedStorageOf(storage);
  if (chunked) {
    const commit: SlotStorage["commit"] = (change) => timeout.run(() => chunked.commit(change));
    const read: SlotStorage["read"] = (key) => timeout.run(() => chunked.read(key));
    return { read, commit, commitUnqueued: commit, mayReorderWrites: false };
  }
  const replace: PlainStorage["replace"] = (change) => timeout.run(() => storage.replace(change));
  const read: PlainStorage["read"] = (key) => timeout.run(() => storage.read(key));
  return adaptPlainStorage({ read, replace, replaceUnqueued: replace, mayReorderWrites: false });
}
