import { cutToLength, graphemesOf, isPrintable } from "../length.js";

const BLOCK_LENGTH = 2048;

/** Characters, listed in a string or matched one at a time by a pattern. */
export type CharacterSet = string | RegExp;

/**
 * How each character is converted and filtered as it enters a field. The rules apply in this order.
 */
export interface CharacterRules {
  /** Replacements for single characters, such as `{ " ": "_" }`. */
  readonly conversions?: Readonly<Record<string, string>> | null;
  /**
   * Turns letters into capitals.
   * @default false
   */
  readonly upperCase?: boolean | null;
  /** The language whose capitals `upperCase` uses, as a BCP 47 tag. An invalid one counts as none. */
  readonly locale?: string | null;
  /** The only characters that are let in. A refused one is tried again in its NFKC form. */
  readonly validChars?: CharacterSet | null;
  /** Characters that are kept out. Control characters always are. */
  readonly invalidChars?: CharacterSet | null;
  /**
   * Allows newlines. Otherwise a pasted newline becomes a space, as a tab always does.
   * @default false
   */
  readonly allowNewline?: boolean | null;
}

const setIncludes = (set: CharacterSet, character: string): boolean =>
  typeof set === "string" ? set.includes(character) : character.search(set) >= 0;

/** Whether the filters let one code point in, conversions aside. */
function isAllowed(character: string, rules: CharacterRules): boolean {
  const { validChars, invalidChars, allowNewline } = rules;
  if (!isPrintable(character, !!allowNewline)) return false;
  if (invalidChars && setIncludes(invalidChars, character)) return false;
  return character === "\n" || setIncludes(validChars ?? character, character);
}

/** Cuts `text` between graphemes, so that a huge paste is read only as far as it is needed. */
export function* blocksOf(text: string): Generator<string> {
  for (let at = 0; at < text.length;) {
    const window = text.slice(at, at + 2 * BLOCK_LENGTH + 2);
    // A grapheme longer than a whole block is not real text, and is cut at any code point.
    const block = cutToLength(window, BLOCK_LENGTH) || [...window].slice(0, BLOCK_LENGTH).join("");
    at += block.length;
    yield block;
  }
}

/** `text` in the capitals of a language: in Turkish, `i` becomes `İ`. */
export function toUpperCaseIn(text: string, locale?: string | null): string {
  try {
    if (locale) return text.toLocaleUpperCase(locale);
  } catch {
    // The locale may be invalid, since a page's `lang` can be any text.
  }
  return text.toUpperCase();
}

function convert(text: string, rules: CharacterRules): string {
  const { conversions, upperCase, locale, allowNewline } = rules;
  let converted = text.replace(/\r\n?|[\u2028\u2029]/g, "\n");
  if (conversions) converted = Array.from(converted, (one) => conversions[one] ?? one).join("");
  converted = converted.replace(allowNewline ? /\t/g : /[\t\n]/g, " ");
  return upperCase ? toUpperCaseIn(converted, locale) : converted;
}

/** Converts and filters a short text. A grapheme with a forbidden part is dropped whole. */
export function sanitize(text: string, rules: CharacterRules): string {
  const converted = convert(text, rules);
  const distinct = new Set(converted);
  const forbidden = new Set([...distinct].filter((character) => !isAllowed(character, rules)));
  if (forbidden.size === 0) return converted;
  if (forbidden.size === distinct.size && converted === converted.normalize("NFKC")) return "";
  let kept = "";
  for (const { segment } of graphemesOf(converted)) {
    if (![...segment].some((character) => forbidden.has(character))) kept += segment;
    else {
      // Retry in the NFKC form, so that an IME's full-width digits count as digits.
      const plain = segment.normalize("NFKC");
      const retried = plain === segment.normalize() ? "" : convert(plain, rules);
      if ([...retried].every((character) => isAllowed(character, rules))) kept += retried;
    }
  }
  return kept;
}
