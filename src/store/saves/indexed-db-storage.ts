import type { SaveStorage } from "./storage.js";

const TABLE = "saves";

/** Keeps saves in the IndexedDB database of that name. It works in a Worker too. */
export function createIndexedDbStorage(name = "inkpost"): SaveStorage {
  // Opened for each use, so that no idle tab blocks another that deletes or upgrades the database.
  function transact<Value>(
    mode: IDBTransactionMode,
    key: string,
    then: (text: string | null, table: IDBObjectStore) => Value,
  ): Promise<Value> {
    return new Promise((resolve, reject) => {
      const opening = indexedDB.open(name);
      opening.onupgradeneeded = () => opening.result.createObjectStore(TABLE);
      opening.onerror = () => reject(opening.error);
      opening.onsuccess = () => {
        const database = opening.result;
        try {
          const transaction = database.transaction(TABLE, mode, { durability: "strict" });
          const table = transaction.objectStore(TABLE);
          const reading = table.get(key);
          let value: Value;
          reading.onsuccess = () =>
            (value = then((reading.result as string | undefined) ?? null, table));
          transaction.oncomplete = () => resolve(value);
          transaction.onabort = () => reject(transaction.error);
        } catch (error) {
          reject(error);
        } finally {
          database.close(); // It waits for the transaction.
        }
      };
    });
  }

  return {
    read: (key) => transact("readonly", key, (text) => text),
    replace: ({ key, expected, text, backupKey }) =>
      transact("readwrite", key, (stored, table) => {
        if (stored !== expected) return false;
        if (stored !== null) table.put(stored, backupKey);
        table.put(text, key);
        return true;
      }),
  };
}
