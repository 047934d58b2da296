import { fingerprint } from "../fingerprint.js";
import {
  isManifest,
  isSameStoredText,
  type StoredText,
  type ChunkManifest,
} from "./stored-text.js";

// The unload journal. A compare-and-swap must read before it writes, and an unloading page is gone
// before the read answers. So that page only appends its replacement to a journal. The next reader
// or writer replays the journal, and does the comparison.

/**
 * A replacement in the journal. It has either the expected text or that text's fingerprint. Its
 * field names are part of the saved format.
 */
export interface JournalEntry {
  readonly text: StoredText;
  readonly backupKey: string;
  readonly expected?: StoredText | null;
  readonly expectedPrint?: string;
  /** Only the first release wrote this. */
  readonly isLeaving?: boolean;
}

/** What a key holds after its journal is replayed. */
export interface KeyContents {
  text: StoredText | null;
  /** The texts that were replaced, by the key of their backup. */
  readonly backups: Map<string, StoredText>;
  isChanged: boolean;
  /** The keys of the journal's entries. */
  readonly journalKeys: IDBValidKey[];
  /** The key of the journal entry that holds `text`, if an entry does. */
  sourceKey?: IDBValidKey | undefined;
}

/** Orders the entries that this page writes within one millisecond. */
let serial = 0;

/** A unique key for a new entry in the journal of `key`. */
export const newJournalKey = (key: string): IDBValidKey => [
  key,
  Date.now(),
  serial++,
  Math.random(),
];

/** The key range of the journal of `key`. Its entries sort oldest first. */
export const journalRange = (key: string): IDBKeyRange => IDBKeyRange.bound([key], [key, Infinity]);

/** Applies a replacement to `contents`, in memory. Gives `false` if the expected text differs. */
export function compareAndSwap(contents: KeyContents, change: JournalEntry): boolean {
  const { text } = contents;
  // A tab of the first release takes a manifest for a damaged save, and must not replace it.
  if (change.isLeaving && isManifest(text)) return false;
  const isExpected = change.expectedPrint
    ? typeof text === "string" && fingerprint(text) === change.expectedPrint
    : isSameStoredText(text, change.expected);
  if (!isExpected) return false;
  if (text !== null) contents.backups.set(change.backupKey, text);
  contents.text = change.text;
  contents.isChanged = true;
  return true;
}

/**
 * Applies the journal's entries in order, and skips those that conflict. `stored` is the key's own
 * record: a text, a manifest, or the key of the journal entry that holds the text.
 */
export function replayJournal(
  stored: IDBValidKey | ChunkManifest | undefined,
  journalKeys: IDBValidKey[],
  entries: JournalEntry[],
): KeyContents {
  const sourceIndex = Array.isArray(stored)
    ? journalKeys.findIndex((journalKey) => !indexedDB.cmp(journalKey, stored))
    : -1;
  const text =
    typeof stored === "string" || isManifest(stored)
      ? stored
      : (entries[sourceIndex]?.text ?? null);
  const contents = {
    text,
    backups: new Map(),
    isChanged: false,
    journalKeys,
    sourceKey: journalKeys[sourceIndex],
  };
  for (const [n, change] of entries.entries())
    if (n !== sourceIndex && compareAndSwap(contents, change)) contents.sourceKey = journalKeys[n];
  return contents;
}
