// eslint-disable-next-line no-control-regex -- finding control characters is its purpose
const UNPRINTABLE = /[\0-\t\v-\x1f\x7f-\x9f\u2028\u2029\p{Surrogate}]/u;
// The blank Braille cell is neither a space nor ignorable, and still draws nothing.
const BLANK =
  /^[\p{White_Space}\p{Default_Ignorable_Code_Point}\p{Cc}\u2800\ufff9-\ufffc\u{1d159}]*$/u;

let segmenter: Intl.Segmenter | undefined;

/** The grapheme clusters of `text`: what a reader takes for one character each. */
export function graphemesOf(text: string): Intl.Segments {
  return (segmenter ??= new Intl.Segmenter()).segment(text);
}

export function splitGraphemes(text: string): string[] {
  return Array.from(graphemesOf(text), ({ segment }) => segment);
}

/** The length of `text` in code points, which is what every limit counts. */
export function countCodePoints(text: string): number {
  let count = 0;
  for (let at = 0; at < text.length; count++) at += (text.codePointAt(at) ?? 0) > 0xffff ? 2 : 1;
  return count;
}

/** The longest prefix of `text` that has at most `limit` code points and splits no grapheme. */
export function cutToLength(text: string, limit: number): string {
  if (text.length <= limit) return text;
  let end = 0;
  for (let count = 0; count < limit && end < text.length; count++) {
    end += (text.codePointAt(end) ?? 0) > 0xffff ? 2 : 1;
  }
  // A grapheme boundary depends on at most one code point after it, so the rest is not segmented.
  return text.slice(0, graphemesOf(text.slice(0, end + 2)).containing(end)?.index ?? end);
}

/** Whether `text` is free of control characters, lone surrogates and, unless allowed, newlines. */
export function isPrintable(text: string, allowNewline = false): boolean {
  return !UNPRINTABLE.test(text) && (allowNewline || !text.includes("\n"));
}

/** Whether `text` shows nothing: it is empty, or all spaces, joiners, fillers and marks of direction. */
export function isBlank(text: string): boolean {
  return BLANK.test(text);
}
