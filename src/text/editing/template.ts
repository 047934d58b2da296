import { splitGraphemes } from "../length.js";
import { blocksOf } from "./sanitize.js";

const ALPHANUMERIC = /[\p{L}\p{N}]/u;

/**
 * A parsed input mask: the literal before each slot. A literal after the last slot is never shown.
 */
export type Template = readonly string[];

export interface FilledSlot {
  readonly character: string;
  /** The character's offset in the text that was read. */
  readonly at: number;
}

export function parseTemplate(format: string): Template {
  if (!format.includes("*"))
    throw new TypeError(`The format "${format}" has no slot. Mark each with *.`);
  return format.split("*").slice(0, -1);
}

export function fillTemplate(template: Template, characters: readonly string[]): string {
  return characters.map((character, slot) => (template[slot] ?? "") + character).join("");
}

/**
 * Reads `text` into the slots from `firstSlot` on, skipping the literals that it already has. It
 * stops at one character more than fits.
 */
export function readSlots(
  template: Template,
  text: string,
  firstSlot = 0,
  clean: (text: string) => string = (same) => same,
): FilledSlot[] {
  const slots: FilledSlot[] = [];
  let at = 0;
  let literal = template[firstSlot] ?? "";
  for (const block of blocksOf(text)) {
    const blockEnd = at + block.length;
    const pieces = clean(block) === "" ? [] : splitGraphemes(block);
    for (let next = 0; next < pieces.length; next++) {
      const piece = pieces[next]!;
      // A letter or digit counts as a literal only if the whole literal is here and more text
      // follows. Otherwise the player could never type that character into a slot.
      if (literal && text.startsWith(literal, at) && at + literal.length < text.length) {
        const run = splitGraphemes(literal).length;
        const width = pieces.slice(next, next + run).join("").length;
        if (width === literal.length) {
          [at, next, literal] = [at + width, next + run - 1, ""];
          continue;
        }
      }
      const mark = literal.includes(piece) ? piece : piece.normalize("NFKC");
      if (literal.includes(mark) && !ALPHANUMERIC.test(mark)) {
        literal = literal.slice(literal.indexOf(mark) + mark.length);
      } else {
        for (const character of splitGraphemes(clean(piece))) {
          if (firstSlot + slots.push({ character, at }) > template.length) return slots;
          literal = template[firstSlot + slots.length] ?? "";
        }
      }
      at += piece.length;
    }
    at = blockEnd;
  }
  return slots;
}
