// What a SQL storage does, as generators of statements that both SQLite and Postgres understand. A
// generator can be run synchronously or not, as the driver needs.
import type { SaveCommit, StoredSave } from "../store/index.js";

/** SQL with a `?` for each parameter. */
export interface Statement {
  readonly sql: string;
  readonly parameters: readonly string[];
}

export interface Outcome {
  readonly rows: readonly unknown[];
  /** How many rows were written. */
  readonly changes: number;
}

/** Yields statements, and is resumed with the outcome of each. */
export type Steps<Value> = Generator<Statement, Value, Outcome>;

interface Manifest {
  /** The key of the save that the chunks were written for. A save and its backups share chunks. */
  readonly owner: string;
  readonly revision: string;
  /** A JSON array of the chunks' ids, in order. */
  readonly chunk_ids: string;
}

export const SCHEMA = `
  CREATE TABLE IF NOT EXISTS inkpost_saves (
    key TEXT NOT NULL PRIMARY KEY, owner TEXT NOT NULL, revision TEXT NOT NULL, chunk_ids TEXT NOT NULL
  );
  CREATE INDEX IF NOT EXISTS inkpost_saves_by_owner ON inkpost_saves (owner);
  CREATE TABLE IF NOT EXISTS inkpost_chunks (
    owner TEXT NOT NULL, id TEXT NOT NULL, text TEXT NOT NULL, PRIMARY KEY (owner, id)
  );`;

/** About half a megabyte, which `pg` encodes without a long block. */
const CHUNKS_PER_INSERT = 10;
/** Well within 999, the lowest limit on parameters that SQLite is built with. */
const IDS_PER_STATEMENT = 500;
/** Stands for a lost chunk. It makes the save invalid JSON, so that the backup is loaded. */
const MISSING = "\0";

/**
 * Postgres refuses a NUL, and drivers replace a lone surrogate. A string with either is stored as JSON,
 * and so is one that starts with a quote, which would be mistaken for such JSON.
 */
const encode = (text: string): string =>
  /^"|[\0\p{Surrogate}]/u.test(text) ? JSON.stringify(text) : text;

function decode(stored: string): string {
  const text = stored.startsWith('"') ? tryParse(stored) : stored;
  return typeof text === "string" ? text : MISSING;
}

function tryParse(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    return undefined;
  }
}

/** A damaged manifest reads as one whose chunk is missing. */
function chunkIdsOf({ chunk_ids }: Pick<Manifest, "chunk_ids">): string[] {
  const ids = tryParse(chunk_ids);
  return Array.isArray(ids) ? ids.map(String) : [""];
}

function* batches<Item>(items: readonly Item[], size: number): Generator<Item[]> {
  for (let at = 0; at < items.length; at += size) yield items.slice(at, at + size);
}

const placeholders = (items: readonly unknown[], each = "?"): string =>
  items.map(() => each).join(", ");

function* select<Row>(sql: string, ...parameters: string[]): Steps<readonly Row[]> {
  return (yield { sql, parameters }).rows as Row[];
}

/** Gives whether any row was written. */
function* change(sql: string, ...parameters: string[]): Steps<boolean> {
  return (yield { sql, parameters }).changes > 0;
}

function* readManifest(key: string): Steps<Manifest | undefined> {
  const sql = "SELECT owner, revision, chunk_ids FROM inkpost_saves WHERE key = ?";
  return (yield* select<Manifest>(sql, key))[0];
}

function* listChunks(owner: string): Steps<string[]> {
  const sql = "SELECT id FROM inkpost_chunks WHERE owner = ?";
  return (yield* select<{ id: string }>(sql, owner)).map(({ id }) => id);
}

/** `ids` must be listed before this reads the manifests, or another writer's new chunk could seem unused. */
function* deleteUnusedChunks(owner: string, ids: readonly string[]): Steps<void> {
  const sql = "SELECT chunk_ids FROM inkpost_saves WHERE owner = ?";
  const used = new Set((yield* select<Manifest>(sql, owner)).flatMap(chunkIdsOf));
  const unused = ids.filter((id) => !used.has(id));
  for (const batch of batches(unused, IDS_PER_STATEMENT))
    yield* change(
      `DELETE FROM inkpost_chunks WHERE owner = ? AND id IN (${placeholders(batch)})`,
      owner,
      ...batch,
    );
}

/** Compare-and-swap. In Postgres a rival waits for the row, and then finds another revision. */
function swapManifest(key: string, stored: Manifest | undefined, next: StoredSave): Steps<boolean> {
  const values = [key, next.revision, JSON.stringify(next.chunks.map(({ id }) => id)), key];
  return stored
    ? change(
        "UPDATE inkpost_saves SET owner = ?, revision = ?, chunk_ids = ? WHERE key = ? AND revision = ?",
        ...values,
        stored.revision,
      )
    : change(
        "INSERT INTO inkpost_saves (owner, revision, chunk_ids, key) VALUES (?, ?, ?, ?) ON CONFLICT DO NOTHING",
        ...values,
      );
}

/** Stores `manifest` under `key`, and gives the one that was there. */
function* replaceManifest(key: string, manifest: Manifest): Steps<Manifest | undefined> {
  const replaced = yield* readManifest(key);
  yield* change(
    `INSERT INTO inkpost_saves (key, owner, revision, chunk_ids) VALUES (?, ?, ?, ?) ON CONFLICT (key)
     DO UPDATE SET owner = excluded.owner, revision = excluded.revision, chunk_ids = excluded.chunk_ids`,
    key,
    manifest.owner,
    manifest.revision,
    manifest.chunk_ids,
  );
  return replaced;
}

export function* readSave(key: string): Steps<StoredSave | null> {
  const manifest = yield* readManifest(encode(key));
  if (!manifest) return null;
  const ids = chunkIdsOf(manifest);
  const texts = new Map<string, string>();
  for (const batch of batches(ids, IDS_PER_STATEMENT)) {
    const sql = `SELECT id, text FROM inkpost_chunks WHERE owner = ? AND id IN (${placeholders(batch)})`;
    const rows = yield* select<{ id: string; text: string }>(sql, manifest.owner, ...batch);
    for (const { id, text } of rows) texts.set(id, decode(text));
  }
  const chunks = ids.map((id) => ({ id, text: texts.get(id) ?? MISSING }));
  return { revision: manifest.revision, chunks };
}

/** Gives `false` on a conflict, and the transaction must then be rolled back. */
export function* writeSave({ expected, next, ...keys }: SaveCommit): Steps<boolean> {
  const [key, backupKey] = [encode(keys.key), encode(keys.backupKey)];
  const stored = yield* readManifest(key);
  if (stored?.revision !== expected?.revision) return false;

  // The table says what to write, rather than `changed`: a backup that is opened under its own key
  // has its chunks under another owner. Chunks go first, so that the save's row is locked only briefly.
  const storedIds = yield* listChunks(key);
  const isStored = new Set(storedIds);
  const missing = next.chunks.filter(({ id }) => !isStored.has(id));
  for (const batch of batches(missing, CHUNKS_PER_INSERT))
    yield* change(
      `INSERT INTO inkpost_chunks (owner, id, text) VALUES ${placeholders(batch, "(?, ?, ?)")} ON CONFLICT DO NOTHING`,
      ...batch.flatMap(({ id, text }) => [key, id, encode(text)]),
    );

  if (!(yield* swapManifest(key, stored, next))) return false;
  const oldBackup = stored && (yield* replaceManifest(backupKey, stored));
  yield* deleteUnusedChunks(key, storedIds);
  if (oldBackup && oldBackup.owner !== key)
    yield* deleteUnusedChunks(oldBackup.owner, yield* listChunks(oldBackup.owner));
  return true;
}

/** Makes room for a commit that would still apply. Gives whether there was a backup to drop. */
export function* dropBackup({ key, backupKey, expected }: SaveCommit): Steps<boolean> {
  const stored = yield* readManifest(encode(key));
  const backup = yield* readManifest(encode(backupKey));
  if (!stored || !backup || stored.revision !== expected?.revision) return false;
  const sql = "DELETE FROM inkpost_saves WHERE key = ? AND revision = ?";
  yield* change(sql, encode(backupKey), backup.revision);
  yield* deleteUnusedChunks(backup.owner, yield* listChunks(backup.owner));
  return true;
}
