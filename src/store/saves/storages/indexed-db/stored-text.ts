import { fingerprint } from "../fingerprint.js";
import type { Chunk } from "../chunks.js";

// A long text is stored as content-addressed chunks, so a save and its backups share those that are
// equal. The table holds:
// - under `key`, the text or its manifest;
// - under `[owner, fingerprint]`, each chunk;
// - under `[owner, [key]]`, the fingerprints that `key` uses, for garbage collection.

/** Stored in place of a long text. Its field names are part of the saved format. */
export interface ChunkManifest {
  /** The key of the save that the chunks were written for. */
  readonly owner: string;
  /** The fingerprints of the chunks, in order. */
  readonly prints: readonly string[];
}

/** A text as the table holds it. */
export type StoredText = string | ChunkManifest;

export const isManifest = (stored: unknown): stored is ChunkManifest =>
  Array.isArray((stored as ChunkManifest | null | undefined)?.prints);

export const fingerprintOf = (chunk: Chunk): string =>
  (chunk.fingerprint ??= fingerprint(chunk.text));

export const manifestOf = (owner: string, chunks: readonly Chunk[]): ChunkManifest => ({
  owner,
  prints: chunks.map(fingerprintOf),
});

export const isSameStoredText = (
  a: StoredText | null | undefined,
  b: StoredText | null | undefined,
): boolean =>
  isManifest(a) && isManifest(b)
    ? a.owner === b.owner && a.prints.join() === b.prints.join()
    : a === b;

/** Whether a manifest describes `text`. Each fingerprint starts with its chunk's length. */
export function manifestMatches({ prints }: ChunkManifest, text: string): boolean {
  let end = 0;
  const isNext = (print: string): boolean =>
    fingerprint(text.slice(end, (end += parseInt(print)))) === print;
  return prints.every(isNext) && end === text.length;
}

/** The chunks that must be written, given that the table already holds those of `base`. */
export function missingChunks(
  owner: string,
  chunks: readonly Chunk[],
  base?: StoredText | null,
): Chunk[] {
  const present = new Set(isManifest(base) && base.owner === owner ? base.prints : []);
  return chunks.filter((chunk) => !present.has(fingerprintOf(chunk)));
}

export const putChunk = (table: IDBObjectStore, owner: string, chunk: Chunk): IDBRequest =>
  table.put(chunk.text, [owner, fingerprintOf(chunk)]);

/**
 * Requests a text's chunks. Call the returned function for the text once the transaction is done. A
 * missing chunk becomes a NUL, which makes the save invalid JSON.
 */
export function requestText(table: IDBObjectStore, stored: StoredText | null): () => string | null {
  if (!isManifest(stored)) return () => stored;
  const requests = stored.prints.map((print) => table.get([stored.owner, print]));
  return () => requests.map(({ result }) => String(result ?? "\0")).join("");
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
