const TABLE = "saves";

export function whenDone(transaction: IDBTransaction): Promise<unknown> {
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

/**
 * Opens the database `name`, or `<name>.inkpost` if `name` belongs to other code. Adding our table
 * to that database would raise its version, and its owner could then not open it.
 */
async function openOwn(name: string): Promise<IDBDatabase> {
  const fallbackName = `${name}.inkpost`;
  // An existing fallback database stays in use even after the other code's database is deleted.
  const database =
    (await open(name, false)) ?? (await open(fallbackName, false)) ?? (await open(name, true))!;
  if (hasOurTable(database)) return database;
  database.close();
  return (await open(fallbackName, true))!;
}

/** Gives a function that begins a transaction on the saves, and opens the database if needed. */
export function createTransactionOpener(
  name: string,
): (mode: IDBTransactionMode) => Promise<IDBObjectStore> {
  // Kept open, because an unloading page has no time to open a database.
  let current: IDBDatabase | undefined;

  function disconnect(database: IDBDatabase): void {
    database.close();
    if (current === database) current = undefined;
  }

  return async function begin(mode: IDBTransactionMode): Promise<IDBObjectStore> {
    if (!current) {
      const opened = await openOwn(name);
      // An idle tab must not block another that deletes or upgrades the database.
      opened.onversionchange = opened.onclose = () => disconnect(opened);
      if ((current ??= opened) !== opened) opened.close();
    }
    try {
      return current.transaction(TABLE, mode, { durability: "strict" }).objectStore(TABLE);
    } catch (error) {
      disconnect(current);
      throw error;
    }
  };
}
