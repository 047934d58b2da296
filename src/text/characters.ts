// A letter of a script that is written without spaces, where a word may start or end at any letter.
// Script extensions (`scx`) include shared signs such as ー.
const UNSPACED_LETTER =
  /(?!ʼ)(?=\p{L}|\p{Nl})[\p{scx=Hani}\p{scx=Hira}\p{scx=Kana}\p{sc=Thai}\p{sc=Laoo}\p{sc=Khmr}\p{sc=Mymr}]\p{M}*/gu;
const LETTER_OR_DIGIT_AT_END = /[\p{L}\p{N}]\p{M}*$/u;
// Persian and the Indic scripts have joiners inside their words.
const LETTERS_AND_DIGITS = /^[\p{L}\p{N}\p{M}\p{Join_Control}]*/u;
/** How many of the last letters of a text without spaces are tried as the start of a word. */
const MAX_WORD_STARTS = 32;

/** Replaces the letters of scripts without spaces by spaces, and keeps every offset the same. */
const blankUnspacedLetters = (text: string): string =>
  text.replace(UNSPACED_LETTER, (one) => " ".repeat(one.length));

/**
 * The offsets where a word may start in a run of letters: its start, and after each letter of a
 * script without spaces. Only the last few are given.
 */
export function wordStartsIn(run: string): number[] {
  const afterLetters = Array.from(
    run.matchAll(UNSPACED_LETTER),
    (one) => one.index + one[0].length,
  );
  return [0, ...afterLetters].filter((at) => at < run.length).slice(-MAX_WORD_STARTS);
}

/** A text and a caret in it, as a UTF-16 offset. */
export interface TextAndCaret {
  readonly text: string;
  readonly caret: number;
}

export function followsLetterOrDigit(text: string, at: number): boolean {
  return LETTER_OR_DIGIT_AT_END.test(blankUnspacedLetters(text.slice(Math.max(0, at - 8), at)));
}

/** Where the run of letters and digits that starts at `from` ends. */
export function endOfWord(text: string, from: number): number {
  return from + (LETTERS_AND_DIGITS.exec(blankUnspacedLetters(text.slice(from)))?.[0].length ?? 0);
}

/** Where the word that ends at `caret` starts, looking back no further than `floor`. */
export function startOfWord(text: string, caret: number, floor: number): number {
  const last =
    text
      .slice(floor, caret)
      .split(/[^\p{L}\p{N}\p{M}\p{Join_Control}_'’-]/u)
      .at(-1) ?? "";
  return caret - last.replace(/^['’-]+/, "").length;
}

export function assertCaret(text: string, caret: number): void {
  if (Number.isInteger(caret) && caret >= 0 && caret <= text.length) return;
  throw new RangeError(`The caret must be a whole number from 0 to ${text.length}, not ${caret}.`);
}
