import { endOfWord, wordStartsIn, type TextAndCaret } from "../characters.js";
import { fold } from "../fold.js";
import type { WordOrder } from "../matcher/order.js";
import { readLuaLine } from "./lua-line.js";

const CLOSING_BRACKETS: Readonly<Record<string, string>> = {
  "(": ")",
  "[": "]",
  "{": "}",
  "<": ">",
};

/** The words that a completer suggests, and what triggers the suggestions. */
export interface SuggestionData {
  /** What comes before a delimiter, as `give` does in `give"axe"`, or starts a word, as `item_` does. */
  readonly prefixes?: readonly string[];
  /** The words to suggest. */
  readonly words?: readonly string[];
  /**
   * What opens a suggested word, as literal text. A bracket closes with its partner. A delimiter
   * that is empty, blank, or has a letter or digit throws an error.
   */
  readonly delimiters?: readonly string[];
  /**
   * How words that match at the same position are ranked.
   * @default "shortest"
   */
  readonly order?: WordOrder;
}

/** Where a suggestion goes: the start of the text that it replaces, and the closing delimiter. */
export interface SuggestionSite {
  readonly start: number;
  readonly closer: string;
}

const escapeRegExp = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
const anyOf = (texts: readonly string[]): string =>
  [...texts]
    .sort((a, b) => b.length - a.length)
    .map(escapeRegExp)
    .join("|");
const closerOf = (delimiter: string): string =>
  Array.from(delimiter, (one) => CLOSING_BRACKETS[one] ?? one)
    .reverse()
    .join("");

/** The suffixes of a run of letters that may be words, in a script without spaces. */
const wordSuffixesOf = (run: string): string[] => wordStartsIn(run).map((at) => run.slice(at));

export function assertDelimiters({ delimiters = [] }: SuggestionData): void {
  const bad = delimiters.find(
    (delimiter) => delimiter.trim() === "" || /[\p{L}\p{N}]/u.test(delimiter),
  );
  if (bad !== undefined)
    throw new TypeError(`"${bad}" cannot be a delimiter. Use punctuation, such as a quote.`);
}

export function findSuggestionSite(
  before: string,
  data: SuggestionData,
  isLua: boolean,
): SuggestionSite | null {
  const { prefixes = [], delimiters = [] } = data;
  if (prefixes.length > 0 && delimiters.length > 0) {
    const opening = new RegExp(
      `(?:${anyOf(prefixes)})${isLua ? " ?(?:\\( *)?" : ""}(${anyOf(delimiters)})`,
      "giu",
    );
    for (let match; (match = opening.exec(before));) {
      const [start, closer] = [opening.lastIndex, closerOf(match[1] ?? "")];
      const end = before.indexOf(closer, start);
      if (end < 0) return start < before.length ? { start, closer } : null;
      opening.lastIndex = end + closer.length;
    }
  }
  const word = before.split(/[^\p{L}\p{N}\p{M}_]/u).at(-1) ?? "";
  const token = before.split(/\s/).at(-1) ?? "";
  // A prefix such as "/" is no part of a word, so the whole token is tried too.
  const typed = [word, token, ...[word, token].flatMap(wordSuffixesOf)].find(
    (each) => each && prefixes.some((prefix) => fold(each).startsWith(fold(prefix))),
  );
  return typed ? { start: before.length - typed.length, closer: "" } : null;
}

export function completeSite(
  { text, caret }: TextAndCaret,
  { start, closer }: SuggestionSite,
  word: string,
  isLua: boolean,
): TextAndCaret {
  const end = endOfWord(text, caret);
  const head = text.slice(0, start) + word + closer;
  const tail = text.slice(text.startsWith(closer, end) ? end + closer.length : end);
  const parentheses = isLua && closer ? ")".repeat(readLuaLine(head + tail).openParentheses) : "";
  const completed = head + tail + parentheses;
  return { text: completed, caret: /^\)*$/.test(tail) ? completed.length : head.length };
}
