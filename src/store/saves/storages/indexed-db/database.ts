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

/** Gives a function that begins a transaction on the saves, and opens the database when it must. */
export function connectTo(name: string): (mode: IDBTransactionMode) => Promise<IDBObjectStore> {
  // Kept open, because a closing page has no time to open one.
  let connection: IDBDatabase | undefined;

  function disconnect(database: IDBDatabase): void {
    database.close();
    if (connection === database) connection = undefined;
  }

  return async function begin(mode: IDBTransactionMode): Promise<IDBObjectStore> {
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
  };
}
