import { fingerprint } from "./fingerprint.js";
import { fits, isFull, type Replacement, type SaveStorage } from "./storage.js";

const TABLE = "saves";

/** A replacement that a closing page left. It has the text that it expects, or a fingerprint of it. */
interface LeftReplacement extends Pick<Replacement, "text" | "backupKey"> {
  readonly expected?: string | null;
  readonly expectedPrint?: string;
}

/** A key's text once the replacements left for it are made, and what they have replaced. */
interface Contents {
  text: string | null;
  readonly backups: Map<string, string>;
  isChanged: boolean;
  /** The keys of what was left, and of the one among them that holds `text`. */
  readonly places: IDBValidKey[];
  source?: IDBValidKey | undefined;
}

/** Orders this program's replacements within one millisecond. */
let serial = 0;

/** The keys of the replacements that closing pages have left for `key`, oldest first. */
const leftFor = (key: string): IDBKeyRange => IDBKeyRange.bound([key], [key, Infinity]);

/** Makes a replacement in memory, unless it conflicts. */
function apply(contents: Contents, change: LeftReplacement): boolean {
  const { text } = contents;
  const isExpected = change.expectedPrint
    ? text !== null && fingerprint(text) === change.expectedPrint
    : text === change.expected;
  if (!isExpected) return false;
  if (text !== null) contents.backups.set(change.backupKey, text);
  contents.text = change.text;
  return (contents.isChanged = true);
}

/** `stored` is a text, or the key of the left replacement that holds it. */
function gather(
  stored: IDBValidKey | undefined,
  places: IDBValidKey[],
  left: LeftReplacement[],
): Contents {
  const at = Array.isArray(stored)
    ? places.findIndex((place) => !indexedDB.cmp(place, stored))
    : -1;
  const text = typeof stored === "string" ? stored : (left[at]?.text ?? null);
  const contents = { text, backups: new Map(), isChanged: false, places, source: places[at] };
  for (const [n, change] of left.entries())
    if (n !== at && apply(contents, change)) contents.source = places[n];
  return contents;
}

function whenDone(transaction: IDBTransaction): Promise<unknown> {
  return new Promise((resolve, reject) => {
    transaction.oncomplete = resolve;
    transaction.onabort = () =>
      reject(transaction.error ?? new Error("IndexedDB aborted the transaction."));
  });
}

/** Opens a database. Without `mayCreate`, one that does not exist gives `undefined`. */
function open(name: string, mayCreate: boolean): Promise<IDBDatabase | undefined> {
  return new Promise((resolve, reject) => {
    const opening = indexedDB.open(name);
    let isAbsent = false;
    opening.onupgradeneeded = () => {
      isAbsent = !mayCreate;
      if (isAbsent) opening.transaction!.abort();
      else opening.result.createObjectStore(TABLE);
    };
    opening.onerror = (event) => {
      event.preventDefault(); // Firefox would raise it on the window too.
      if (isAbsent) resolve(undefined);
      else reject(opening.error);
    };
    opening.onsuccess = () => resolve(opening.result);
  });
}

const hasOurTable = (database: IDBDatabase): boolean =>
  database.objectStoreNames.contains(TABLE) &&
  database.transaction(TABLE).objectStore(TABLE).keyPath === null;

/** To add a table to someone else's database would raise its version, and lock its owner out. */
async function openOwn(name: string): Promise<IDBDatabase> {
  const spare = `${name}.inkpost`;
  // The spare stays in use after the other database has been deleted.
  const database =
    (await open(name, false)) ?? (await open(spare, false)) ?? (await open(name, true))!;
  if (hasOurTable(database)) return database;
  database.close();
  return (await open(spare, true))!;
}

/** Keeps saves in the IndexedDB database of that name. It works in a Worker too. */
export function createIndexedDbStorage(name = "inkpost"): SaveStorage {
  // Kept open, because a closing page has no time to open one.
  let connection: IDBDatabase | undefined;

  function disconnect(database: IDBDatabase): void {
    database.close();
    if (connection === database) connection = undefined;
  }

  async function begin(mode: IDBTransactionMode): Promise<IDBObjectStore> {
    if (!connection) {
      const opened = await openOwn(name);
      // An idle tab must not block another that deletes or upgrades the database.
      opened.onversionchange = opened.onclose = () => disconnect(opened);
      if ((connection ??= opened) !== opened) opened.close();
    }
    try {
      return connection.transaction(TABLE, mode, { durability: "strict" }).objectStore(TABLE);
    } catch (error) {
      disconnect(connection);
      throw error;
    }
  }

  async function withContents<Value>(
    key: string,
    mode: IDBTransactionMode,
    work: (contents: Contents, table: IDBObjectStore) => Value,
  ): Promise<Value> {
    const table = await begin(mode);
    const reading: IDBRequest<IDBValidKey | undefined> = table.get(key);
    const places = table.getAllKeys(leftFor(key));
    const left: IDBRequest<LeftReplacement[]> = table.getAll(leftFor(key));
    return new Promise((resolve, reject) => {
      let value: Value;
      left.onsuccess = () => {
        try {
          value = work(gather(reading.result, places.result, left.result), table);
        } catch (error) {
          // The transaction would only say that it was aborted.
          reject(error);
          table.transaction.abort();
        }
      };
      whenDone(table.transaction).then(() => resolve(value), reject);
    });
  }

  /** Stores the replacements that were left for `key`, and then `change` unless it conflicts. */
  const write = (key: string, change?: Replacement, skippedBackup?: string): Promise<boolean> =>
    withContents(key, "readwrite", (contents, table) => {
      const isMade = !!change && apply(contents, change);
      table.delete(leftFor(key));
      // First, so that the backup can take the room of the old text.
      if (contents.isChanged || contents.source) table.put(contents.text, key);
      for (const [backupKey, text] of contents.backups)
        if (backupKey !== skippedBackup) table.put(text, backupKey);
      return isMade;
    });

  async function writeAlone(work: (table: IDBObjectStore) => void): Promise<void> {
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
      if (!mayDropBackup || !isFull(error)) throw error;
    }
    await writeAlone((table) => table.delete(backupKey));
    return write(key, change, backupKey);
  }

  /** Moves what was left into place. With no room for a copy, it points to it and frees the rest. */
  async function tidy(key: string): Promise<void> {
    if (await fits(() => write(key))) return;
    await withContents(key, "readwrite", ({ source, places, backups }, table) => {
      if (!source || backups.has(`${key}.rejected`)) return;
      table.put(source, key);
      for (const place of places) if (place !== source) table.delete(place);
    });
  }

  async function read(key: string): Promise<string | null> {
    const { text, isChanged } = await withContents(key, "readonly", (contents) => contents);
    // Only tidying: what was left is as safe where it lies.
    if (isChanged) await tidy(key).catch(() => {});
    return text;
  }

  return {
    read,
    async replace(change) {
      if (!change.isLeaving) return replace(change);
      // A closing page never hears a read's answer, so the comparing is left to whoever comes next.
      const { key, expected, text, backupKey } = change;
      const left: LeftReplacement = {
        text,
        backupKey,
        ...(expected === null ? { expected } : { expectedPrint: fingerprint(expected) }),
      };
      const place = [key, Date.now(), serial++, Math.random()];
      if (!(await fits(() => writeAlone((table) => table.put(left, place)))))
        return replace(change);
      await tidy(key).catch(() => {});
      return withContents(key, "readonly", (contents) => contents.text === text);
    },
  };
}
