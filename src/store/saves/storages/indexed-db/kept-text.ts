import { fingerprint } from "../fingerprint.js";
import type { Piece } from "../pieces.js";

// Beside a save's own records, the table holds each piece under `[owner, fingerprint]`, and under
// `[owner, [key]]` the fingerprints that `key` uses. A save and its backups share their pieces.

/** Stands for a long text: the fingerprints of its pieces, and the key that they were written for. */
export interface PieceList {
  readonly owner: string;
  readonly prints: readonly string[];
}

/** A text as the table holds it. */
export type Kept = string | PieceList;

export const isList = (kept: unknown): kept is PieceList =>
  Array.isArray((kept as PieceList | null | undefined)?.prints);

export const printOf = (piece: Piece): string => (piece.print ??= fingerprint(piece.text));

export const listOf = (owner: string, pieces: readonly Piece[]): PieceList => ({
  owner,
  prints: pieces.map(printOf),
});

export const isSame = (a: Kept | null | undefined, b: Kept | null | undefined): boolean =>
  isList(a) && isList(b) ? a.owner === b.owner && a.prints.join() === b.prints.join() : a === b;

/** Whether `list` stands for `text`. A fingerprint starts with its piece's length. */
export function spells({ prints }: PieceList, text: string): boolean {
  let end = 0;
  const isNext = (print: string): boolean =>
    fingerprint(text.slice(end, (end += parseInt(print)))) === print;
  return prints.every(isNext) && end === text.length;
}

/** The pieces that a table lacks if it holds `base`. */
export function newPieces(owner: string, pieces: readonly Piece[], base?: Kept | null): Piece[] {
  const held = new Set(isList(base) && base.owner === owner ? base.prints : []);
  return pieces.filter((piece) => !held.has(printOf(piece)));
}

export const putPiece = (table: IDBObjectStore, owner: string, piece: Piece): IDBRequest =>
  table.put(piece.text, [owner, printOf(piece)]);

/** Gives a function for the text, to call once the transaction is done. A lost piece leaves a gap. */
export function getText(table: IDBObjectStore, kept: Kept | null): () => string | null {
  if (!isList(kept)) return () => kept;
  const readings = kept.prints.map((print) => table.get([kept.owner, print]));
  return () => readings.map(({ result }) => String(result ?? "\0")).join("");
}

/** Stores a text under `key`, or removes it, and notes which pieces it uses. */
export function keep(table: IDBObjectStore, owner: string, key: string, kept: Kept | null): void {
  if (kept === null) table.delete(key);
  else table.put(kept, key);
  table.delete([owner, [key]]);
  if (isList(kept)) table.put(kept.prints, [kept.owner, [key]]);
}

/** Deletes the pieces that no key uses. */
export function sweep(table: IDBObjectStore, owner: string): void {
  const places = table.getAllKeys(IDBKeyRange.bound([owner, ""], [owner, []]));
  const uses = table.getAll(IDBKeyRange.bound([owner, []], [owner, [[]]]));
  uses.onsuccess = () => {
    const used = new Set<unknown>(uses.result.flat());
    for (const place of places.result as string[][]) if (!used.has(place[1])) table.delete(place);
  };
}
