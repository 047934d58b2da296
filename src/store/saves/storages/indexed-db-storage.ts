import { fingerprint } from "./fingerprint.js";
import { createTransactionOpener, whenDone } from "./indexed-db/database.js";
import {
  requestText,
  isManifest,
  isSameStoredText,
  putText,
  manifestOf,
  missingChunks,
  fingerprintOf,
  putChunk,
  manifestMatches,
  deleteUnusedChunks,
  type StoredText,
  type ChunkManifest,
} from "./indexed-db/stored-text.js";
import {
  compareAndSwap,
  replayJournal,
  journalRange,
  newJournalKey,
  type KeyContents,
  type JournalEntry,
} from "./indexed-db/unload-journal.js";
import { MAX_CHUNK_LENGTH, chunksByReplacement, type Chunk, type ChunkedText } from "./chunks.js";
import { startTimeSlicing } from "./time-slicing.js";
import { runUnlessFull, isStorageFull, type Replacement, type SaveStorage } from "./storage.js";

/** A replacement in the form that the table stores, with the chunks of its text if that is long. */
interface PreparedReplacement extends JournalEntry {
  readonly expected: StoredText | null;
  readonly chunks: readonly Chunk[];
}

/** A short text is stored whole. */
const chunksIfLong = (text: string | null, chunks: ChunkedText["chunks"]): ChunkedText["chunks"] =>
  text !== null && text.length > MAX_CHUNK_LENGTH ? chunks : undefined;

const storedTextMatches = (stored: StoredText | null, text: string | null): boolean =>
  isManifest(stored) && text !== null ? manifestMatches(stored, text) : stored === text;

/** A save that failed to load may have lost a chunk, so none of its chunks is reused. */
const chunksToPut = (
  key: string,
  { chunks, backupKey }: PreparedReplacement,
  base: StoredText | null,
): Chunk[] => missingChunks(key, chunks, backupKey === `${key}.rejected` ? null : base);

/**
 * Keeps saves in the IndexedDB database of that name. A write is a compare-and-swap in one
 * transaction. An unloading page writes to a journal, which the next read or write replays. It
 * works in a Worker too.
 */
export function createIndexedDbStorage(name = "inkpost"): SaveStorage {
  const begin = createTransactionOpener(name);
  /**
   * The long text last read under each key, so that its manifest is known when a write expects it.
   */
  const lastRead = new Map<string, { text: string | null; manifest: ChunkManifest }>();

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

  function prepare(change: Replacement): PreparedReplacement {
    const { key, text, expected, backupKey } = change;
    const known = chunksByReplacement.get(change);
    const [chunks, expectedChunks] = [
      chunksIfLong(text, known?.text),
      chunksIfLong(expected, known?.expected),
    ];
    if (expectedChunks) lastRead.delete(key);
    const read = lastRead.get(key);
    return {
      text: chunks ? manifestOf(key, chunks) : text,
      expected: expectedChunks
        ? manifestOf(key, expectedChunks)
        : read?.text === expected
          ? read.manifest
          : expected,
      backupKey,
      chunks: chunks ?? [],
    };
  }

  /** Commits the journal of `key`, and then `change` unless it conflicts. */
  const write = (key: string, change?: Replacement, skippedBackup?: string): Promise<boolean> =>
    withContents(key, "readwrite", (contents, table, abortOnError) => {
      const stored = contents.text;
      const prepared = change && prepare(change);
      const isSwapped =
        !!prepared &&
        (compareAndSwap(contents, prepared) ||
          // The same text may be stored whole, or split into different chunks.
          (storedTextMatches(stored, change.expected) &&
            compareAndSwap(contents, { ...prepared, expected: stored })));
      table.delete(journalRange(key));
      // Write the text first, so that the backup can take the room that the old text frees.
      if (contents.isChanged || contents.sourceKey) putText(table, key, key, contents.text);
      for (const [backupKey, text] of contents.backups)
        if (backupKey !== skippedBackup) putText(table, key, backupKey, text);
      // Put one chunk per task, so as not to block the thread. All are in this one transaction.
      const missing = isSwapped ? chunksToPut(key, prepared, stored) : [];
      const putNext = (): void => {
        const chunk = missing.pop();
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

  async function replace(change: Replacement): Promise<boolean> {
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

  async function read(key: string): Promise<string | null> {
    const [{ text: stored, isChanged }, textOf] = await withContents(
      key,
      "readonly",
      (contents, table) => [contents, requestText(table, contents.text)] as const,
    );
    const text = textOf();
    if (isManifest(stored)) lastRead.set(key, { text, manifest: stored });
    else lastRead.delete(key);
    // A failed checkpoint loses nothing: the entries stay in the journal.
    if (isChanged) await checkpoint(key).catch(() => {});
    return text;
  }

  /**
   * Appends `change` to the journal. If the page lives on, this then finds out whether it applied.
   */
  async function replaceViaJournal(change: Replacement): Promise<boolean> {
    const { key } = change;
    const prepared = prepare(change);
    const { text, expected, backupKey } = prepared;
    const entry: JournalEntry = {
      text,
      backupKey,
      ...(typeof expected === "string" ? { expectedPrint: fingerprint(expected) } : { expected }),
    };
    const journalKey = newJournalKey(key);
    const put = (table: IDBObjectStore): void => {
      for (const chunk of chunksToPut(key, prepared, expected)) putChunk(table, key, chunk);
      table.put(entry, journalKey);
    };
    if (!(await runUnlessFull(() => writeWithoutReading(put)))) return replace(change);
    await checkpoint(key).catch(() => {});
    const stored = await withContents(key, "readonly", (contents) => contents.text);
    // A journal entry does not match an equal text that is chunked differently. `replace` does.
    return (
      isSameStoredText(stored, text) ||
      ((isManifest(stored) || isManifest(expected)) && replace(change))
    );
  }

  return {
    read,
    async replace(change) {
      if (change.isLeaving) return replaceViaJournal(change);
      const yieldIfDue = startTimeSlicing();
      for (const chunk of chunksIfLong(change.text, chunksByReplacement.get(change)?.text) ?? []) {
        fingerprintOf(chunk);
        await yieldIfDue();
      }
      return replace(change);
    },
  };
}
