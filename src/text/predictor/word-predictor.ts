import { createStore, type StoreApi } from "zustand/vanilla";
import {
  assertCaret,
  endOfWord,
  followsLetterOrDigit,
  startOfWord,
  wordStartsIn,
  type TextAndCaret,
} from "../characters.js";
import { toDictionary, type Dictionary, type DictionaryInput } from "./dictionary.js";
import { countCodePoints } from "../length.js";
import {
  beginsWord,
  findSpelling,
  searchWithVariants,
  type CompositionOptions,
  type Search,
} from "../matcher/half-typed.js";
import { matcherFor, type Matcher } from "../matcher/matcher.js";

/** How far back from the caret a query may start, in UTF-16 units. */
const MAX_QUERY_LENGTH = 256;
const PAGE_SIZE = 10;

/** The suggested words for what is being typed. */
export interface Prediction {
  /** Where the delimiter starts. */
  readonly start: number;
  /** The text between the delimiter and the caret, without letters that an IME has yet to convert. */
  readonly query: string;
  /** The best words first: ten, and more after `showMore`. */
  readonly matches: readonly string[];
  /** Whether `showMore` would add any. */
  readonly hasMore: boolean;
  /** The dictionary that the matches come from. */
  readonly dictionary: Dictionary;
}

/** A predictor's latest text and caret, and its prediction for them. */
export interface WordPredictorState extends TextAndCaret {
  /** `null` when nothing matches. */
  readonly prediction: Prediction | null;
  /** In the order in which they are tried. */
  readonly dictionaries: readonly Dictionary[];
}

/** Autocomplete: suggests words for the text at a caret. It is a Zustand store. */
export interface WordPredictor extends Omit<StoreApi<WordPredictorState>, "setState"> {
  /** Adds a dictionary after the others, and returns a function that removes it. */
  readonly addDictionary: (dictionary: DictionaryInput) => () => void;
  /** Replaces all dictionaries. The prediction follows at once, unless it was cleared. */
  readonly setDictionaries: (dictionaries: readonly DictionaryInput[] | null) => void;
  /** Predicts for `text` with the caret at `caret`, by default its end. */
  readonly refreshPredictions: (
    text: string | null,
    caret?: number | null,
    options?: CompositionOptions,
  ) => void;
  /** Doubles the number of matches, as far as there are any. */
  readonly showMore: () => void;
  /**
   * Returns the text and caret with the match at `index` (by default 0) written in, or `null` if
   * there is no such match. The caret is after the word and its postfix. Letters and digits that
   * followed the old caret are dropped, and so is a postfix right after them.
   */
  readonly apply: (index?: number) => TextAndCaret | null;
  /** How the match at `index` shows in a list, or `""` if there is no such match. */
  readonly getDisplayInfo: (index: number) => string;
  /** Forgets the text and the prediction. The dictionaries stay. */
  readonly clear: () => void;
  /** Settles once long dictionaries are indexed. Predictions are right before that, only slower. */
  readonly whenIndexed: () => Promise<void>;
}

interface IndexedDictionary {
  readonly dictionary: Dictionary;
  readonly matcher: Matcher;
}

/** An IME writes ＠ for @. */
const isDelimiter = (typed: string, delimiter: string): boolean =>
  typed === delimiter ||
  (typed.length === delimiter.length && typed.normalize("NFKC") === delimiter);

function indexDictionary(
  input: DictionaryInput,
  current: readonly IndexedDictionary[] = [],
): IndexedDictionary {
  const dictionary = toDictionary(input);
  const { words, order } = dictionary;
  const same = current.find(
    (old) => old.dictionary.words === words && old.dictionary.order === order,
  );
  return { dictionary, matcher: same?.matcher ?? matcherFor(words ?? [], order) };
}

/**
 * Where the query starts, for a dictionary with no delimiter. In a script without spaces, the query
 * is the longest suffix of `run` that some word starts with.
 */
function startOfQuery(run: string, matcher: Matcher): number {
  const starts = wordStartsIn(run);
  if (starts.length <= 1) return 0;
  return starts.find((at) => beginsWord(matcher, run.slice(at))) ?? 0;
}

function predict(
  sources: readonly IndexedDictionary[],
  { text, caret }: TextAndCaret,
  count: number,
  search: Search,
): Prediction | null {
  const floor = Math.max(0, caret - MAX_QUERY_LENGTH);
  const runStart = startOfWord(text, caret, floor);
  const wordStarts = sources.map(({ dictionary, matcher }) =>
    dictionary.delimiter ? -1 : runStart + startOfQuery(text.slice(runStart, caret), matcher),
  );
  for (let from = caret; from >= floor; from--) {
    for (const [at, { dictionary, matcher }] of sources.entries()) {
      const { delimiter = "", minChars = 2, midWord, postfix } = dictionary;
      const start = from - delimiter.length;
      const opensHere = delimiter
        ? isDelimiter(text.slice(start, from), delimiter) &&
          (midWord || !followsLetterOrDigit(text, start))
        : from === wordStarts[at];
      if (!opensHere) continue;

      const query = text.slice(from, caret);
      const matches = countCodePoints(query) < minChars ? [] : search(matcher, query, count + 1);
      // If the only match is already typed, an open list would just capture the Enter that sends
      // the line.
      const isComplete =
        !postfix && !dictionary.insert && matches.length === 1 && matches[0] === query;
      if (matches.length === 0 || isComplete) continue;
      const hasMore = matches.length > count;
      if (hasMore) matches.pop();
      return { start, query, matches, hasMore, dictionary };
    }
  }
  return null;
}

function complete(
  { text, caret }: TextAndCaret,
  { start, dictionary }: Prediction,
  word: string,
): TextAndCaret {
  const { delimiter = "", postfix = "", keepDelimiter = true, insert } = dictionary;
  const head =
    text.slice(0, start) + (insert?.(word) ?? (keepDelimiter ? delimiter : "") + word + postfix);
  const end = endOfWord(text, caret);
  const tail = text.slice(text.startsWith(postfix, end) ? end + postfix.length : end);
  return { text: head + tail, caret: head.length };
}

/**
 * Makes a predictor with no dictionaries yet. Matching ignores case, accents and character width,
 * and the inserted word keeps its own spelling.
 *
 * The list stays open while an IME is halfway through a word. After the words that contain the
 * query come those that the query may still become: `잇` offers 이서연, and `さく` offers サクラ. If nothing
 * matches, letters that await conversion are left out: `さk` offers さくら. Readings of Han characters
 * are not known, so pinyin or zhuyin keeps every word that continues with a Han character, and kana
 * finds no word in kanji. A `TextCompleter` matches in the same way.
 */
export function createWordPredictor(): WordPredictor {
  const { setState, ...store } = createStore<WordPredictorState>(() => ({
    text: "",
    caret: 0,
    prediction: null,
    dictionaries: [],
  }));
  let sources: readonly IndexedDictionary[] = [];
  let dictionaries: readonly Dictionary[] = [];
  /** How many matches are wanted; 0 while cleared. */
  let count = 0;
  let composing = 0;

  function update({ text, caret }: TextAndCaret = store.getState()): void {
    let prediction =
      count > 0 ? predict(sources, { text, caret }, count, searchWithVariants) : null;
    const spelling = !prediction && count > 0 && findSpelling(text.slice(0, caret), composing);
    if (spelling)
      prediction = predict(sources, { text, caret: spelling.start }, count, spelling.search);
    setState({ text, caret, prediction, dictionaries }, true);
  }

  function setSources(next: readonly IndexedDictionary[]): void {
    sources = next;
    dictionaries = next.map(({ dictionary }) => dictionary);
    update();
  }

  return {
    ...store,
    addDictionary(input) {
      const added = indexDictionary(input);
      setSources([...sources, added]);
      return () => setSources(sources.filter((source) => source !== added));
    },
    setDictionaries: (inputs) =>
      setSources((inputs ?? []).map((input) => indexDictionary(input, sources))),
    refreshPredictions(text, caret, options) {
      text ??= "";
      caret ??= text.length;
      assertCaret(text, caret);
      count = PAGE_SIZE;
      composing = options?.composing ?? 0;
      update({ text, caret });
    },
    showMore() {
      if (!store.getState().prediction?.hasMore) return;
      count *= 2;
      update();
    },
    apply(index) {
      const state = store.getState();
      const word = state.prediction?.matches[index ?? 0];
      return state.prediction && word !== undefined
        ? complete(state, state.prediction, word)
        : null;
    },
    getDisplayInfo(index) {
      const { prediction } = store.getState();
      const word = prediction?.matches[index];
      if (!prediction || word === undefined) return "";
      const { display, delimiter = "", postfix = "" } = prediction.dictionary;
      return display?.(word) ?? delimiter + word + postfix;
    },
    clear() {
      count = 0;
      update({ text: "", caret: 0 });
    },
    whenIndexed: async () =>
      void (await Promise.all(sources.map(({ matcher }) => matcher.indexed))),
  };
}
