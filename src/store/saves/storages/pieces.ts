import type { Replacement } from "./storage.js";

/** The most characters that are encoded, hashed or cloned in one step. */
export const LONGEST_PIECE = 2 ** 17;

/** A part of a save's text. A part that has not changed is the same object in the next save. */
export interface Piece {
  readonly text: string;
  /** Its fingerprint, once a storage has needed it. */
  print?: string;
}

/** A text, and its pieces where they are known. To look into the whole makes the engine copy it. */
export interface PiecedText {
  readonly text: string;
  readonly pieces?: readonly Piece[] | undefined;
}

/** The pieces of a replacement's two texts. */
interface Pieces {
  readonly text: PiecedText["pieces"];
  readonly expected: PiecedText["pieces"];
}

/** By identity, so that a game's wrapper that alters a replacement leaves the pieces behind. */
export const piecesOf = /* @__PURE__ */ new WeakMap<Replacement, Pieces>();

/** Cuts a text into pieces, never within a surrogate pair. */
export function cut(text: string): Piece[] {
  const pieces: Piece[] = [];
  for (let start = 0, end; start < text.length; start = end) {
    end = start + LONGEST_PIECE;
    if (text.codePointAt(end - 1)! > 0xffff) end--;
    pieces.push({ text: text.slice(start, end) });
  }
  return pieces;
}

/** With `+`, which only links the parts, where `join` would copy them. */
export const link = (pieces: readonly Piece[]): string =>
  pieces.reduce((whole, { text }) => whole + text, "");
