import type { Replacement, SaveStorage } from "./storage.js";

const TABLE = "saves";

/** Orders this program's replacements within one millisecond. */
let serial = 0;

/** The keys of the replacements that closing pages have left for `key`, oldest first. */
const leftFor = (key: string): IDBKeyRange => IDBKeyRange.bound([key], [key, Infinity]);

/** Makes a replacement unless it conflicts, and gives the text that is stored afterwards. */
function apply(table: IDBObjectStore, stored: string | null, change: Replacement): string | null {
  if (stored !== change.expected) return stored;
  if (stored !== null) table.put(stored, change.backupKey);
  table.put(change.text, change.key);
  return change.text;
}

function whenDone(transaction: IDBTransaction): Promise<unknown> {
  return new Promise((resolve, reject) => {
    transaction.oncomplete = resolve;
    transaction.onabort = () => reject(transaction.error);
  });
}

/** Keeps saves in the IndexedDB database of that name. It works in a Worker too. */
export function createIndexedDbStorage(name = "inkpost"): SaveStorage {
  // Kept open, because a closing page has no time to open one.
  let connection: IDBDatabase | undefined;

  function connect(): Promise<IDBDatabase> {
    return new Promise((resolve, reject) => {
      const opening = indexedDB.open(name);
      opening.onupgradeneeded = () => opening.result.createObjectStore(TABLE);
      opening.onerror = () => reject(opening.error);
      opening.onsuccess = () => {
        const database = opening.result;
        // An idle tab must not block another that deletes or upgrades the database.
        database.onversionchange = database.onclose = () => {
          database.close();
          connection = undefined;
        };
        resolve(database);
      };
    });
  }

  async function begin(): Promise<IDBObjectStore> {
    connection ??= await connect();
    return connection.transaction(TABLE, "readwrite", { durability: "strict" }).objectStore(TABLE);
  }

  /** Makes the replacements that were left for `key`, and then does `work` on its text. */
  async function withText<Value>(
    key: string,
    work: (text: string | null, table: IDBObjectStore) => Value,
  ): Promise<Value> {
    const table = await begin();
    const reading: IDBRequest<string | undefined> = table.get(key);
    const left: IDBRequest<Replacement[]> = table.getAll(leftFor(key));
    table.delete(leftFor(key));
    let value!: Value;
    left.onsuccess = () => {
      let text = reading.result ?? null;
      for (const change of left.result) text = apply(table, text, change);
      value = work(text, table);
    };
    await whenDone(table.transaction);
    return value;
  }

  return {
    read: (key) => withText(key, (text) => text),
    async replace(change) {
      const { key, expected, text } = change;
      if (!change.isLeaving) {
        return withText(key, (stored, table) => {
          apply(table, stored, change);
          return stored === expected;
        });
      }
      // A closing page never hears a read's answer, so the comparing is left to whoever comes next.
      const table = await begin();
      table.put(change, [key, Date.now(), serial++, Math.random()]);
      table.transaction.commit();
      await whenDone(table.transaction);
      return withText(key, (stored) => stored === text);
    },
  };
}
