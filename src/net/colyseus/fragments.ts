import { MAX_REQUEST_LENGTH } from "../protocol.js";

/** The type of a whole message, and of the last fragment of a long one. */
export const MESSAGE_TYPE = "inkpost";
/** The type of every fragment but the last. */
export const FRAGMENT_TYPE = "inkpost+";

/** Colyseus closes a socket that sends over 4,096 bytes at once, its own header included. */
const FRAGMENT_BYTES = 4000;

/** Sends a text in as many fragments as its UTF-8 needs. No fragment ends inside a code point. */
export function sendInFragments(
  text: string,
  send: (type: string, fragment: string) => void,
): void {
  let rest = text;
  while (rest.length * 3 > FRAGMENT_BYTES) {
    const { read } = new TextEncoder().encodeInto(rest, new Uint8Array(FRAGMENT_BYTES));
    if (read === rest.length) break;
    send(FRAGMENT_TYPE, rest.slice(0, read));
    rest = rest.slice(read);
  }
  send(MESSAGE_TYPE, rest);
}

/** Reassembles one client's fragments. */
export class FragmentBuffer {
  /** `null` once a fragment was not a string. */
  #text: string | null = "";

  add(fragment: unknown): void {
    if (this.#text === null || typeof fragment !== "string") this.#text = null;
    // One character too many is all that the host needs to refuse it as too large.
    else this.#text += fragment.slice(0, MAX_REQUEST_LENGTH + 1 - this.#text.length);
  }

  finish(lastFragment: unknown): string | null {
    this.add(lastFragment);
    const text = this.#text;
    this.#text = "";
    return text;
  }
}
