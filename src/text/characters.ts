const LETTER_OR_DIGIT_AT_END = /[\p{L}\p{N}]\p{M}*$/u;
const LETTERS_AND_DIGITS = /[\p{L}\p{N}\p{M}]*/uy;

/** A text and a caret in it, as a UTF-16 offset. */
export interface TextAndCaret {
  readonly text: string;
  readonly caret: number;
}

export function followsLetterOrDigit(text: string, at: number): boolean {
  return LETTER_OR_DIGIT_AT_END.test(text.slice(Math.max(0, at - 8), at));
}

/** Where the run of letters and digits that starts at `from` ends. */
export function endOfWord(text: string, from: number): number {
  LETTERS_AND_DIGITS.lastIndex = from;
  return from + (LETTERS_AND_DIGITS.exec(text)?.[0].length ?? 0);
}

/** Where the word that ends at `caret` starts, looking back no further than `floor`. */
export function startOfWord(text: string, caret: number, floor: number): number {
  const last =
    text
      .slice(floor, caret)
      .split(/[^\p{L}\p{N}\p{M}_'’-]/u)
      .at(-1) ?? "";
  return caret - last.replace(/^['’-]+/, "").length;
}

export function assertCaret(text: string, caret: number): void {
  if (Number.isInteger(caret) && caret >= 0 && caret <= text.length) return;
  throw new RangeError(`The caret must be a whole number from 0 to ${text.length}, not ${caret}.`);
}
