import { fold } from "../fold.js";
import type { Matcher } from "./matcher.js";

// Matching for a query whose end an input method (IME) may still change.

/** What an input method (IME) is doing at the caret. */
export interface CompositionOptions {
  /**
   * How many UTF-16 units before the caret an IME is still composing. For example,
   * `refreshPredictions("@xiao", 5, { composing: 4 })`. Hangul, and romaji after kana, work without
   * it.
   * @default 0
   */
  readonly composing?: number;
}

/** Finds the best `limit` words of a list for a query. */
export type Search = (matcher: Matcher, query: string, limit: number) => string[];

/** Hangul's final consonants, and the same letters as they start a syllable. */
const FINALS = "ᆨᆩᆫᆮᆯᆷᆸᆺᆻᆼᆽᆾᆿᇀᇁᇂ";
const INITIALS = "ᄀᄁᄂᄃᄅᄆᄇᄉᄊᄋᄌᄎᄏᄐᄑᄒ";
/** Each Hangul letter that takes two keys, and then the letters of those keys. */
const COMPOUNDS = "ᆪᆨᆺ ᆬᆫᆽ ᆭᆫᇂ ᆰᆯᆨ ᆱᆯᆷ ᆲᆯᆸ ᆳᆯᆺ ᆴᆯᇀ ᆵᆯᇁ ᆶᆯᇂ ᆹᆸᆺ ᅪᅩᅡ ᅫᅩᅢ ᅬᅩᅵ ᅯᅮᅥ ᅰᅮᅦ ᅱᅮᅵ ᅴᅳᅵ";

/** The romaji consonants, and the kana that they start. Folding splits off the voicing marks. */
const KANA_ROWS: Readonly<Record<string, string>> = {
  KGCQ: "かきくけこ",
  SZJC: "さしすせそ",
  TDC: "たちつてと",
  N: "なにぬねのん",
  HBPF: "はひふへほ",
  M: "まみむめもん",
  Y: "やゆよ",
  R: "らりるれろ",
  WV: "わをう",
  KGSZJTDCHBPFXL: "っ",
  XL: "ぁぃぅぇぉゃゅょん",
};
const ROMAJI_AFTER_KANA = /(?<=[ぁ-ー])(?:(?![aeiouａｅｉｏｕ])[a-zａ-ｚ]){1,3}$/;
/** Romaji, pinyin with the breaks between its syllables, or zhuyin. */
const SPELLING = /[a-zａ-ｚㄅ-ㄯ][a-zａ-ｚüㄅ-ㄯˊˇˋ˙' ]*$/;
/** How many of a query's best matches are checked against a spelling. */
const MAX_CANDIDATES = 256;

const shift = (text: string, letters: RegExp, by: number): string =>
  text.replace(letters, (letter) => String.fromCharCode(letter.charCodeAt(0) + by));
const toKatakana = (text: string): string => shift(text, /[ぁ-ゖ]/g, 0x60);
const toHiragana = (text: string): string => shift(text, /[ァ-ヶ]/g, -0x60);

/** What the next key may turn a Hangul letter into: 잇 becomes 이서, 달 becomes 닭, and 고 becomes 과. */
function nextFormsOf(letter: string): string[] {
  const asInitial = (final: string): string => INITIALS[FINALS.indexOf(final)] ?? "";
  const forms = COMPOUNDS.split(" ").map(([whole = "", first, second = ""]) => {
    if (letter === first) return whole;
    return letter === whole && asInitial(second) ? first + asInitial(second) : "";
  });
  return [asInitial(letter), ...forms].filter(Boolean);
}

/** What the IME may yet make of a query. */
function variantsOf(query: string): string[] {
  const folded = fold(query);
  if (/[ᅡ-ᇂ]$/.test(folded))
    return nextFormsOf(folded.slice(-1)).map((form) => folded.slice(0, -1) + form);
  return /[ぁ-ゖ]/.test(folded) ? [toKatakana(folded)] : [];
}

/** The words that hold the query, and after them the words that hold one of its variants. */
export const searchWithVariants: Search = (matcher, query, limit) => {
  const found = [query, ...variantsOf(query)].flatMap((each) => matcher.search(each, limit));
  return [...new Set(found)].slice(0, limit);
};

/** Whether some word starts with the query, or with one of its variants. */
export const beginsWord = (matcher: Matcher, query: string): boolean =>
  [query, ...variantsOf(query)].some((each) =>
    matcher.search(each, 1).some((word) => fold(word).startsWith(fold(each))),
  );

/** Whether `spelling` may become `character`. The reading of a Han character is not known. */
function maySpell(spelling: string, character: string): boolean {
  if (/\p{sc=Hani}/u.test(character)) return true;
  return Object.entries(KANA_ROWS).some(
    ([keys, row]) => keys.includes(fold(spelling).charAt(0)) && row.includes(character),
  );
}

/**
 * If `before` ends in letters that an IME has yet to convert, as `さk` does: where those letters
 * start, and a search for the words that they may continue.
 */
export function findSpelling(
  before: string,
  composing: number,
): { start: number; search: Search } | undefined {
  const [spelling] =
    SPELLING.exec(before.slice(Math.max(0, before.length - composing))) ??
    ROMAJI_AFTER_KANA.exec(before.slice(-4)) ??
    [];
  if (!spelling) return undefined;
  const continues = (word: string, query: string): boolean => {
    const [whole, part] = [toHiragana(fold(word)), toHiragana(fold(query))];
    const [next] = whole.slice(whole.indexOf(part) + part.length).replace(/^\p{M}+/u, "");
    return !!next && maySpell(spelling, next);
  };
  return {
    start: before.length - spelling.length,
    search: (matcher, query, limit) =>
      searchWithVariants(matcher, query, Math.max(limit, MAX_CANDIDATES))
        .filter((word) => continues(word, query))
        .slice(0, limit),
  };
}
