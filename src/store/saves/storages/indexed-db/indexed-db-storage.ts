import {
  defineChunkedStorage,
  type SaveCommit,
  type StoredChunk,
  type StoredSave,
} from "../chunked-storage.js";
import { isStorageFull, runUnlessFull } from "../errors.js";
import { fingerprint } from "../fingerprint.js";
import type { SaveStorage } from "../storage.js";
import { createTransactionOpener, whenDone } from "./database.js";
import {
  deleteUnusedChunks,
  isManifest,
  isSameStoredText,
  putChunk,
  putText,
  recordOf,
  requestSave,
  type ChunkManifest,
} from "./stored-text.js";
import {
  compareAndSwap,
  journalRange,
  newJournalKey,
  replayJournal,
  type JournalEntry,
  type KeyContents,
} from "./unload-journal.js";

function toEntry({ key, expected, next, backupKey }: SaveCommit): JournalEntry {
  return { text: recordOf(key, next), expected: expected && recordOf(key, expected), backupKey };
}

/** A save that was opened under its backup's key has its chunks under another owner. */
function chunksToPut({ key, expected, next, changed }: SaveCommit): readonly StoredChunk[] {
  const base = expected && recordOf(key, expected);
  return isManifest(base) && base.owner === key ? changed : next.chunks;
}

/**
 * Keeps saves in the IndexedDB database `name`, by default `"inkpost"`, in a page or a Worker. If
 * other code owns that database, saves go to `<name>.inkpost`. A write is a compare-and-swap of the
 * changed chunks, in one transaction.
 *
 * - An unloading page writes to a journal, which the next read or write replays. A busy browser may
 *   drop that write, most often a large one, and the save before it then loads.
 * - A write needs room for the changed chunks beside the old ones. A save that changes throughout
 *   must stay under half of the quota, or a quarter to keep its backup current. A private window of
 *   Chromium fills sooner, because it goes on counting freed room.
 */
export function createIndexedDbStorage(name = "inkpost"): SaveStorage {
  const begin = createTransactionOpener(name);

  /** Opens a transaction, replays the journal of `key` in memory, and runs `work` on the result. */
  async function withContents<Value>(
    key: string,
    mode: IDBTransactionMode,
    work: (
      contents: KeyContents,
      table: IDBObjectStore,
      abortOnError: (step: () => void) => () => void,
    ) => Value,
  ): Promise<Value> {
    const table = await begin(mode);
    const record: IDBRequest<IDBValidKey | ChunkManifest | undefined> = table.get(key);
    const journalKeys = table.getAllKeys(journalRange(key));
    const journal: IDBRequest<JournalEntry[]> = table.getAll(journalRange(key));
    return new Promise((resolve, reject) => {
      let value: Value;
      const abortOnError = (step: () => void) => () => {
        try {
          step();
        } catch (error) {
          try {
            table.transaction.abort();
            // Reject with the cause. The transaction's own error only says that it was aborted.
            reject(error);
          } catch {
            // The transaction was already aborted, and `whenDone` reports why.
          }
        }
      };
      journal.onsuccess = abortOnError(() => {
        value = work(
          replayJournal(record.result, journalKeys.result, journal.result),
          table,
          abortOnError,
        );
      });
      whenDone(table.transaction).then(() => resolve(value), reject);
    });
  }

  /** Commits the journal of `key`, and then `change` unless it conflicts. */
  const write = (key: string, change?: SaveCommit, skippedBackup?: string): Promise<boolean> =>
    withContents(key, "readwrite", (contents, table, abortOnError) => {
      const isSwapped = !!change && compareAndSwap(contents, toEntry(change));
      table.delete(journalRange(key));
      // The text is written first, so that the backup can take the room that the old text frees.
      if (contents.isChanged || contents.sourceKey) putText(table, key, key, contents.text);
      for (const [backupKey, text] of contents.backups)
        if (backupKey !== skippedBackup) putText(table, key, backupKey, text);
      // One chunk is put in each task, so as not to block the thread. All are in this transaction.
      const chunks = isSwapped ? [...chunksToPut(change)] : [];
      const putNext = (): void => {
        const chunk = chunks.pop();
        if (chunk) putChunk(table, key, chunk).onsuccess = abortOnError(putNext);
        else deleteUnusedChunks(table, key);
      };
      putNext();
      return isSwapped;
    });

  async function writeWithoutReading(work: (table: IDBObjectStore) => void): Promise<void> {
    const table = await begin("readwrite");
    work(table);
    table.transaction.commit?.();
    await whenDone(table.transaction);
  }

  async function commit(change: SaveCommit): Promise<boolean> {
    const { key, backupKey, mayDropBackup } = change;
    try {
      return await write(key, change);
    } catch (error) {
      if (!mayDropBackup || !isStorageFull(error)) throw error;
    }
    await writeWithoutReading((table) => putText(table, key, backupKey, null));
    return write(key, change, backupKey);
  }

  /**
   * Moves the journal's result to `key`. If there is no room for that copy, it stores a pointer to
   * the entry that holds the text, and deletes the other entries.
   */
  async function checkpoint(key: string): Promise<void> {
    if (await runUnlessFull(() => write(key))) return;
    await withContents(key, "readwrite", ({ sourceKey, journalKeys, backups }, table) => {
      if (!sourceKey || backups.has(`${key}.rejected`)) return;
      table.put(sourceKey, key);
      for (const journalKey of journalKeys) if (journalKey !== sourceKey) table.delete(journalKey);
    });
  }

  async function read(key: string): Promise<StoredSave | null> {
    const [{ isChanged }, getSave] = await withContents(
      key,
      "readonly",
      (contents, table) =>
        [contents, contents.text === null ? undefined : requestSave(table, contents.text)] as const,
    );
    // A failed checkpoint loses nothing: the entries stay in the journal.
    if (isChanged) await checkpoint(key).catch(() => {});
    return getSave?.() ?? null;
  }

  /** Appends `change` to the journal. If the page lives on, this then finds out whether it applied. */
  async function commitViaJournal(change: SaveCommit): Promise<boolean> {
    const { key } = change;
    const { expected, ...entry } = toEntry(change);
    const condition =
      typeof expected === "string" ? { expectedPrint: fingerprint(expected) } : { expected };
    const journalKey = newJournalKey(key);
    const put = (table: IDBObjectStore): void => {
      for (const chunk of chunksToPut(change)) putChunk(table, key, chunk);
      table.put({ ...entry, ...condition }, journalKey);
    };
    if (!(await runUnlessFull(() => writeWithoutReading(put)))) return commit(change);
    await checkpoint(key).catch(() => {});
    return isSameStoredText(await withContents(key, "readonly", ({ text }) => text), entry.text);
  }

  return defineChunkedStorage({
    read,
    commit: (change) => (change.isLeaving ? commitViaJournal(change) : commit(change)),
  });
}
