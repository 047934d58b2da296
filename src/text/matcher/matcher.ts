import { fold } from "../fold.js";
import { createCorpusBuilder, SEPARATOR, type Corpus } from "./corpus.js";
import { buildGramIndex, searchGrams, type GramIndex } from "./gram-index.js";
import { comparerFor, sortedRange, type WordOrder } from "./order.js";
import { scan } from "./scan.js";
import { startBackgroundJob, type PausableWork } from "./background-job.js";

/** A shorter list is scanned in a few microseconds, and needs no index. */
const MIN_INDEXED_WORDS = 256;
/** Time spent on the corpus when a matcher is made, so that the first keystroke has less to do. */
const HEAD_START_MS = 20;

export interface Matcher {
  readonly words: readonly string[];
  /** The best `limit` words that hold `query`: earlier position first, then by the order. */
  readonly search: (query: string, limit: number) => string[];
  /** Settles once searches are at full speed. They are right before that too. */
  readonly indexed: Promise<void>;
}

function createMatcher(words: readonly string[], order: WordOrder): Matcher {
  const invalidAt = words.findIndex((word) => typeof word !== "string");
  if (invalidAt >= 0)
    throw new TypeError(`Word ${invalidAt} is ${typeof words[invalidAt]}. Give only strings.`);
  const compare = comparerFor(words, order);
  const buildMoreCorpus = createCorpusBuilder(words);
  let corpus: Corpus | undefined;
  let index: GramIndex | undefined;

  function* build(): PausableWork<void> {
    while (!(corpus = buildMoreCorpus())) yield;
    index = yield* buildGramIndex(corpus, yield* sortedRange(words.length, compare));
  }
  const job = words.length >= MIN_INDEXED_WORDS ? startBackgroundJob(build()) : undefined;
  job?.advance(HEAD_START_MS);

  return {
    words,
    indexed: job?.finished ?? Promise.resolve(),
    search(query, limit) {
      const needle = fold(query);
      if (needle.includes(SEPARATOR)) return [];
      // Each search advances the job, so the index gets built even if timers never run.
      if (corpus && !index) job?.advance();
      while (!corpus) corpus = buildMoreCorpus();
      const found = index && searchGrams(words, corpus, index, needle, limit);
      return found ?? scan(words, corpus, compare, needle, limit);
    },
  };
}

const matchers = /* @__PURE__ */ new WeakMap<
  readonly string[],
  Partial<Record<WordOrder, Matcher>>
>();

/** The matcher of a list. Fields that are given the same array share one index. */
export function matcherFor(words: readonly string[], order: WordOrder = "shortest"): Matcher {
  if (!Array.isArray(words)) throw new TypeError("`words` must be an array of strings.");
  const byOrder = matchers.get(words) ?? {};
  const known = byOrder[order];
  const isCurrent =
    known?.words.length === words.length && known.words.every((word, at) => word === words[at]);
  if (isCurrent) return known;
  const matcher = createMatcher([...(words as readonly string[])], order);
  matchers.set(words, { ...byOrder, [order]: matcher });
  return matcher;
}
