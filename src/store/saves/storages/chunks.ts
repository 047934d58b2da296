import type { Replacement } from "./storage.js";

/** The most characters that are encoded, hashed or cloned in one step. */
export const MAX_CHUNK_LENGTH = 2 ** 17;

/** A part of a save's text. A part that has not changed is the same object in the next save. */
export interface Chunk {
  readonly text: string;
  /** A cache of the chunk's fingerprint, filled when a storage first needs it. */
  fingerprint?: string;
}

/**
 * A text, and its chunks if they are known. Prefer the chunks: `text` is a rope, and reading its
 * characters makes the engine copy it into one flat string.
 */
export interface ChunkedText {
  readonly text: string;
  readonly chunks?: readonly Chunk[] | undefined;
}

/** The chunks of a replacement's two texts. */
interface ReplacementChunks {
  readonly text: ChunkedText["chunks"];
  readonly expected: ChunkedText["chunks"];
}

/**
 * Passes chunks from autosave to the built-in storages. The key is the object's identity, so if a
 * game's wrapper passes on an altered copy, the chunks of the original are not used.
 */
export const chunksByReplacement = /* @__PURE__ */ new WeakMap<Replacement, ReplacementChunks>();

/** Splits a text into chunks, never within a surrogate pair. */
export function splitIntoChunks(text: string): Chunk[] {
  const chunks: Chunk[] = [];
  for (let start = 0, end; start < text.length; start = end) {
    end = start + MAX_CHUNK_LENGTH;
    if (text.codePointAt(end - 1)! > 0xffff) end--;
    chunks.push({ text: text.slice(start, end) });
  }
  return chunks;
}

/** Uses `+`, which builds a rope without copying. `join` would copy every chunk. */
export const concatChunks = (chunks: readonly Chunk[]): string =>
  chunks.reduce((whole, { text }) => whole + text, "");
