import { fingerprint } from "./fingerprint.js";
import { connectTo, whenDone } from "./indexed-db/database.js";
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
} from "./indexed-db/kept-text.js";
import {
  apply,
  gather,
  leftFor,
  placeToLeave,
  type Contents,
  type LeftReplacement,
} from "./indexed-db/left-replacements.js";
import { LONGEST_PIECE, piecesOf, type Piece, type PiecedText } from "./pieces.js";
import { startSlices } from "./slices.js";
import { fits, isFull, type Replacement, type SaveStorage } from "./storage.js";

/** A replacement in the table's terms, with the pieces of its text if that is long. */
interface Plan extends LeftReplacement {
  readonly expected: Kept | null;
  readonly pieces: readonly Piece[];
}

/** A short text is stored whole. */
const ifLong = (text: string | null, pieces: PiecedText["pieces"]): PiecedText["pieces"] =>
  text !== null && text.length > LONGEST_PIECE ? pieces : undefined;

const isText = (kept: Kept | null, text: string | null): boolean =>
  isList(kept) && text !== null ? spells(kept, text) : kept === text;

/** A rejected text may have lost a piece, so none of its pieces is relied on. */
const piecesToPut = (key: string, { pieces, backupKey }: Plan, base: Kept | null): Piece[] =>
  newPieces(key, pieces, backupKey === `${key}.rejected` ? null : base);

/** Keeps saves in the IndexedDB database of that name. It works in a Worker too. */
export function createIndexedDbStorage(name = "inkpost"): SaveStorage {
  const begin = connectTo(name);
  /** The long texts that were read last, to know their pieces when they are expected. */
  const lastRead = new Map<string, { text: string | null; list: PieceList }>();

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
    const place = placeToLeave(key);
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
