import { wholeSave, type StoredChunk, type StoredSave } from "../chunked-storage.js";

// The table's layout, which tabs of earlier releases read too. It holds:
// - under `key`, a manifest, or from an earlier release a whole text;
// - under `[owner, id]`, each chunk, which a save and its backups share;
// - under `[owner, [key]]`, the ids that `key` uses, for garbage collection.

/** Its field names are part of the saved format. */
export interface ChunkManifest {
  /** The key of the save that the chunks were written for. */
  readonly owner: string;
  /** The ids of the chunks, in order. */
  readonly prints: readonly string[];
  /** An earlier release wrote none. */
  readonly revision?: string;
}

/** A save as the table holds it. */
export type StoredText = string | ChunkManifest;

/** A save that was read, with the record that a write on top of it must expect. */
interface ReadSave extends StoredSave {
  readonly record?: StoredText;
}

export const isManifest = (stored: unknown): stored is ChunkManifest =>
  Array.isArray((stored as ChunkManifest | null | undefined)?.prints);

export const recordOf = (key: string, { record, revision, chunks }: ReadSave): StoredText =>
  record ?? { owner: key, prints: chunks.map(({ id }) => id), revision };

export const isSameStoredText = (
  a: StoredText | null | undefined,
  b: StoredText | null | undefined,
): boolean =>
  isManifest(a) && isManifest(b)
    ? a.owner === b.owner && a.revision === b.revision && a.prints.join() === b.prints.join()
    : a === b;

export const putChunk = (table: IDBObjectStore, owner: string, chunk: StoredChunk): IDBRequest =>
  table.put(chunk.text, [owner, chunk.id]);

/**
 * Requests a save's chunks. Call the returned function for the save once the transaction is done. A
 * missing chunk becomes a NUL, which makes the save invalid JSON.
 */
export function requestSave(table: IDBObjectStore, record: StoredText): () => ReadSave {
  if (!isManifest(record)) return () => ({ ...wholeSave("whole", record), record });
  const requests = record.prints.map((id) => [id, table.get([record.owner, id])] as const);
  return () => ({
    revision: record.revision ?? "",
    chunks: requests.map(([id, { result }]) => ({ id, text: String(result ?? "\0") })),
    record,
  });
}

/** Stores a text under `key`, or deletes it for `null`, and records which chunks `key` uses. */
export function putText(
  table: IDBObjectStore,
  owner: string,
  key: string,
  stored: StoredText | null,
): void {
  if (stored === null) table.delete(key);
  else table.put(stored, key);
  table.delete([owner, [key]]);
  if (isManifest(stored)) table.put(stored.prints, [stored.owner, [key]]);
}

/** Garbage collection: deletes the chunks of `owner` that no key uses. */
export function deleteUnusedChunks(table: IDBObjectStore, owner: string): void {
  const chunkKeys = table.getAllKeys(IDBKeyRange.bound([owner, ""], [owner, []]));
  const uses = table.getAll(IDBKeyRange.bound([owner, []], [owner, [[]]]));
  uses.onsuccess = () => {
    const used = new Set<unknown>(uses.result.flat());
    for (const chunkKey of chunkKeys.result as string[][])
      if (!used.has(chunkKey[1])) table.delete(chunkKey);
  };
}
