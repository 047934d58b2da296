import { fingerprint } from "./fingerprint.js";
import {
  getText,
  isList,
  isSame,
  keep,
  listOf,
  newPieces,
  printOf,
  putPiece,
  spells,
  sweep,
  type Kept,
  type PieceList,
} from "./indexed-db-pieces.js";
import { LONGEST_PIECE, piecesOf, type Piece, type PiecedText } from "./pieces.js";
import { startSlices } from "./slices.js";
import { fits, isFull, type Replacement, type SaveStorage } from "./storage.js";

const TABLE = "saves";

/** A replacement that a closing page left. It has the text that it expects, or a fingerprint of it. */
interface LeftReplacement {
  readonly text: Kept;
  readonly backupKey: string;
  readonly expected?: Kept | null;
  readonly expectedPrint?: string;
}

/** A replacement in the table's terms, with the pieces of its text if that is long. */
interface Plan extends LeftReplacement {
  readonly expected: Kept | null;
  readonly pieces: readonly Piece[];
}

/** A short text is stored whole. */
const ifLong = (text: string | null, pieces: PiecedText["pieces"]): PiecedText["pieces"] =>
  text !== null && text.length > LONGEST_PIECE ? pieces : undefined;

/** A key's text once the replacements left for it are made, and what they have replaced. */
interface Contents {
  text: Kept | null;
  readonly backups: Map<string, Kept>;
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
    ? typeof text === "string" && fingerprint(text) === change.expectedPrint
    : isSame(text, change.expected);
  if (!isExpected) return false;
  if (text !== null) contents.backups.set(change.backupKey, text);
  contents.text = change.text;
  return (contents.isChanged = true);
}

/** `stored` is a text, or the key of the left replacement that holds it. */
function gather(
  stored: IDBValidKey | PieceList | undefined,
  places: IDBValidKey[],
  left: LeftReplacement[],
): Contents {
  const at = Array.isArray(stored)
    ? places.findIndex((place) => !indexedDB.cmp(place, stored))
    : -1;
  const text = typeof stored === "string" || isList(stored) ? stored : (left[at]?.text ?? null);
  const contents = { text, backups: new Map(), isChanged: false, places, source: places[at] };
  for (const [n, change] of left.entries())
    if (n !== at && apply(contents, change)) contents.source = places[n];
  return contents;
}

const isText = (kept: Kept | null, text: string | null): boolean =>
  isList(kept) && text !== null ? spells(kept, text) : kept === text;

/** A rejected text may have lost a piece, so none of its pieces is relied on. */
const piecesToPut = (key: string, { pieces, backupKey }: Plan, base: Kept | null): Piece[] =>
  newPieces(key, pieces, backupKey === `${key}.rejected` ? null : base);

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
  /** The long texts that were read last, to know their pieces when they are expected. */
  const lastRead = new Map<string, { text: string | null; list: PieceList }>();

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
    work: (
      contents: Contents,
      table: IDBObjectStore,
      guard: (step: () => void) => () => void,
    ) => Value,
  ): Promise<Value> {
    const table = await begin(mode);
    const reading: IDBRequest<IDBValidKey | PieceList | undefined> = table.get(key);
    const places = table.getAllKeys(leftFor(key));
    const left: IDBRequest<LeftReplacement[]> = table.getAll(leftFor(key));
    return new Promise((resolve, reject) => {
      let value: Value;
      const guard = (step: () => void) => () => {
        try {
          step();
        } catch (error) {
          try {
            table.transaction.abort();
            // The transaction would only say that it was aborted.
            reject(error);
          } catch {
            // It was aborted before, which is the cause.
          }
        }
      };
      left.onsuccess = guard(() => {
        value = work(gather(reading.result, places.result, left.result), table, guard);
      });
      whenDone(table.transaction).then(() => resolve(value), reject);
    });
  }

  function plan(change: Replacement): Plan {
    const { key, text, expected, backupKey } = change;
    const known = piecesOf.get(change);
    const [pieces, old] = [ifLong(text, known?.text), ifLong(expected, known?.expected)];
    if (old) lastRead.delete(key);
    const read = lastRead.get(key);
    return {
      text: pieces ? listOf(key, pieces) : text,
      expected: old ? listOf(key, old) : read?.text === expected ? read.list : expected,
      backupKey,
      pieces: pieces ?? [],
    };
  }

  /** Stores the replacements that were left for `key`, and then `change` unless it conflicts. */
  const write = (key: string, change?: Replacement, skippedBackup?: string): Promise<boolean> =>
    withContents(key, "readwrite", (contents, table, guard) => {
      const stored = contents.text;
      const planned = change && plan(change);
      const isMade =
        !!planned &&
        (apply(contents, planned) ||
          // The expected text may be stored in another shape.
          (isText(stored, change.expected) && apply(contents, { ...planned, expected: stored })));
      table.delete(leftFor(key));
      // First, so that the backup can take the room of the old text.
      if (contents.isChanged || contents.source) keep(table, key, key, contents.text);
      for (const [backupKey, text] of contents.backups)
        if (backupKey !== skippedBackup) keep(table, key, backupKey, text);
      // One piece a task, and all in this transaction.
      const missing = isMade ? piecesToPut(key, planned, stored) : [];
      const putNext = (): void => {
        const piece = missing.pop();
        if (piece) putPiece(table, key, piece).onsuccess = guard(putNext);
        else sweep(table, key);
      };
      putNext();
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
    await writeAlone((table) => keep(table, key, backupKey, null));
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
    const [{ text: kept, isChanged }, textOf] = await withContents(
      key,
      "readonly",
      (contents, table) => [contents, getText(table, contents.text)] as const,
    );
    const text = textOf();
    if (isList(kept)) lastRead.set(key, { text, list: kept });
    else lastRead.delete(key);
    // Only tidying: what was left is as safe where it lies.
    if (isChanged) await tidy(key).catch(() => {});
    return text;
  }

  /** A closing page never hears a read's answer, so the comparing is left to whoever comes next. */
  async function leave(change: Replacement): Promise<boolean> {
    const { key } = change;
    const planned = plan(change);
    const { text, expected, backupKey } = planned;
    const left: LeftReplacement = {
      text,
      backupKey,
      ...(typeof expected === "string" ? { expectedPrint: fingerprint(expected) } : { expected }),
    };
    const place = [key, Date.now(), serial++, Math.random()];
    const put = (table: IDBObjectStore): void => {
      for (const piece of piecesToPut(key, planned, expected)) putPiece(table, key, piece);
      table.put(left, place);
    };
    if (!(await fits(() => writeAlone(put)))) return replace(change);
    await tidy(key).catch(() => {});
    const stored = await withContents(key, "readonly", (contents) => contents.text);
    // What was left cannot tell the expected text in another shape.
    return isSame(stored, text) || ((isList(stored) || isList(expected)) && replace(change));
  }

  return {
    read,
    async replace(change) {
      if (change.isLeaving) return leave(change);
      const pauseIfDue = startSlices();
      for (const piece of ifLong(change.text, piecesOf.get(change)?.text) ?? []) {
        printOf(piece);
        await pauseIfDue();
      }
      return replace(change);
    },
  };
}
