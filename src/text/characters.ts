// A letter of a script without spaces holds no word together. The extensions take in signs such as ー.
const UNSPACED =
  /(?!ʼ)(?=\p{L}|\p{Nl})[\p{scx=Hani}\p{scx=Hira}\p{scx=Kana}\p{sc=Thai}\p{sc=Laoo}\p{sc=Khmr}\p{sc=Mymr}]\p{M}*/gu;
const LETTER_OR_DIGIT_AT_END = /[\p{L}\p{N}]\p{M}*$/u;
// Persian and the Indic scripts have joiners inside their words.
const LETTERS_AND_DIGITS = /^[\p{L}\p{N}\p{M}\p{Join_Control}]*/u;
/** How many of the last letters of a text without spaces are tried as the start of a word. */
const MAX_STARTS = 32;

/** `text` with spaces, unit for unit, in place of the letters that hold no word together. */
const spaced = (text: string): string => text.replace(UNSPACED, (one) => " ".repeat(one.length));

/** The last places where a word may start in a run of letters: its start, and after each unspaced letter. */
export function wordStartsIn(run: string): number[] {
  const afterLetters = Array.from(run.matchAll(UNSPACED), (one) => one.index + one[0].length);
  return [0, ...afterLetters].filter((at) => at < run.length).slice(-MAX_STARTS);
}

/** A text and a caret in it, as a UTF-16 offset. */
export interface TextAndCaret {
  readonly text: string;
  readonly caret: number;
}

export function followsLetterOrDigit(text: string, at: number): boolean {
  return LETTER_OR_DIGIT_AT_END.test(spaced(text.slice(Math.max(0, at - 8), at)));
}

/** Where the run of letters and digits that starts at `from` ends. */
export function endOfWord(text: string, from: number): number {
  return from + (LETTERS_AND_DIGITS.exec(spaced(text.slice(from)))?.[0].length ?? 0);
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
