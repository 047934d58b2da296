import { MAX_REQUEST_LENGTH } from "../protocol.js";

/** The type of a whole message, and of the last piece of a long one. */
export const MESSAGE_TYPE = "inkpost";
/** The type of every piece but the last. */
export const PIECE_TYPE = "inkpost+";

/** Colyseus closes a socket that sends over 4,096 bytes at once, its own header included. */
const PIECE_BYTES = 4000;

/** Sends a text in as many pieces as its UTF-8 needs. No piece ends inside a code point. */
export function sendInPieces(text: string, send: (type: string, piece: string) => void): void {
  let rest = text;
  while (rest.length * 3 > PIECE_BYTES) {
    const { read } = new TextEncoder().encodeInto(rest, new Uint8Array(PIECE_BYTES));
    if (read === rest.length) break;
    send(PIECE_TYPE, rest.slice(0, read));
    rest = rest.slice(read);
  }
  send(MESSAGE_TYPE, rest);
}

/** Puts one client's pieces together again. */
export class Pieces {
  /** `null` once a piece was no text. */
  #text: string | null = "";

  add(piece: unknown): void {
    if (this.#text === null || typeof piece !== "string") this.#text = null;
    // One character too many is all that the host needs to refuse it as too large.
    else this.#text += piece.slice(0, MAX_REQUEST_LENGTH + 1 - this.#text.length);
  }

  finish(lastPiece: unknown): string | null {
    this.add(lastPiece);
    const text = this.#text;
    this.#text = "";
    return text;
  }
}
