const NOT_ASCII = /[^\0-\x7f]/;
const ACCENTS = /[\u0300-\u036f]+/g;
// Unicode has no decomposition for a stroke, but a player without the key types the plain letter.
const STROKED: Readonly<Record<string, string>> = { Ø: "O", Ł: "L", Đ: "D" };

/**
 * Folds `text` for matching, so that case, accents and width make no difference. The result is
 * upper case, because lower case depends on context, as with the Greek final sigma.
 */
export function fold(text: string): string {
  if (!NOT_ASCII.test(text)) return text.toUpperCase();
  return text
    .normalize("NFKD")
    .replace(ACCENTS, "")
    .toLowerCase()
    .toUpperCase()
    .replace(/[ØŁĐ]/g, (letter) => STROKED[letter] ?? letter);
}

/** The part of `word` that `query` matches, as offsets in `word` itself. */
export function findMatch(word: string, query: string): { start: number; end: number } | null {
  const needle = fold(query);
  const from = fold(word).indexOf(needle);
  if (from < 0 || needle === "") return null;
  let [start, end, folded] = [0, 0, 0];
  for (const character of word) {
    const { length } = fold(character);
    if (folded >= from + needle.length && length > 0) break;
    folded += length;
    end += character.length;
    if (folded <= from) start = end;
  }
  return { start, end };
}
