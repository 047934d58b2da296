import { wordAt, type Corpus } from "./corpus.js";
import type { Work } from "./work.js";

const GRAM_LENGTHS = 3;
/** One or two letters occur nearly everywhere, so only the best of their places are kept. */
const SHORT_GRAM_POSTINGS = 512;
const WORDS_PER_STEP = 8192;

/**
 * Where each run of one, two or three characters occurs, by position in the word and then by the
 * word's rank. That is the order of results, so a search stops as soon as it has enough.
 */
export interface GramIndex {
  /** The grams of each length are hashed into 2 to this power buckets. */
  readonly bits: number;
  /** Where each bucket's postings start. */
  readonly buckets: Uint32Array;
  /** Offsets in the corpus's text. */
  readonly postings: Uint32Array;
  /** The first words by rank: the answer to an empty query. */
  readonly leaders: Uint32Array;
}

const mix = (hash: number, code: number): number => Math.imul(hash ^ code, 0x9e3779b1);
const bucketOf = (hash: number, length: number, bits: number): number =>
  ((length - 1) << bits) | (hash >>> (32 - bits));

/** Visits every gram in the order of results. */
function* forEachGram(
  { text, starts }: Corpus,
  ranking: Uint32Array,
  bits: number,
  visit: (bucket: number, offset: number) => void,
): Work<void> {
  // One cursor for each word that has letters left.
  const cursors = ranking.map((word) => starts[word]!);
  for (let active = cursors.length, steps = 0; active > 0;) {
    let kept = 0;
    for (let at = 0; at < active; at++) {
      const offset = cursors[at]!;
      for (let length = 1, hash = 0; length <= GRAM_LENGTHS; length++) {
        const code = text.charCodeAt(offset + length - 1);
        if (code === 0) break;
        if (length === 1) cursors[kept++] = offset + 1;
        visit(bucketOf((hash = mix(hash, code)), length, bits), offset);
      }
      if (++steps % WORDS_PER_STEP === 0) yield;
    }
    active = kept;
  }
}

export function* buildGramIndex(corpus: Corpus, ranking: Uint32Array): Work<GramIndex> {
  const bits = Math.min(17, Math.max(8, Math.ceil(Math.log2(ranking.length)) + 1));
  const buckets = new Uint32Array((GRAM_LENGTHS << bits) + 1);
  const firstTrigram = bucketOf(0, GRAM_LENGTHS, bits);
  yield* forEachGram(corpus, ranking, bits, (bucket) => {
    if (bucket >= firstTrigram || buckets[bucket + 1]! < SHORT_GRAM_POSTINGS)
      buckets[bucket + 1]!++;
  });
  for (let at = 1; at < buckets.length; at++) buckets[at]! += buckets[at - 1]!;
  yield;

  const postings = new Uint32Array(buckets.at(-1)!);
  const next = buckets.slice();
  yield* forEachGram(corpus, ranking, bits, (bucket, offset) => {
    if (next[bucket]! < buckets[bucket + 1]!) postings[next[bucket]!++] = offset;
  });
  return { bits, buckets, postings, leaders: ranking.slice(0, SHORT_GRAM_POSTINGS) };
}

/** The best `limit` words that hold `needle`, or `undefined` if they lie beyond what was kept. */
export function searchGrams(
  words: readonly string[],
  corpus: Corpus,
  { bits, buckets, postings, leaders }: GramIndex,
  needle: string,
  limit: number,
): string[] | undefined {
  const found = new Set<string>();
  if (needle === "") {
    for (const word of leaders) if (found.add(words[word]!).size === limit) return [...found];
    return undefined;
  }

  // Every match holds the needle's rarest gram, at a fixed distance from its start.
  const length = Math.min(needle.length, GRAM_LENGTHS);
  let [from, to, shift] = [0, Infinity, 0];
  for (let start = 0; start + length <= needle.length; start++) {
    let hash = 0;
    for (let at = start; at < start + length; at++) hash = mix(hash, needle.charCodeAt(at));
    const bucket = bucketOf(hash, length, bits);
    if (buckets[bucket + 1]! - buckets[bucket]! < to - from) {
      from = buckets[bucket]!;
      to = buckets[bucket + 1]!;
      shift = start;
    }
  }

  const { text } = corpus;
  for (let at = from; at < to; at++) {
    const offset = postings[at]! - shift;
    let same = 0;
    while (same < needle.length && text.charCodeAt(offset + same) === needle.charCodeAt(same))
      same++;
    if (same === needle.length && found.add(words[wordAt(corpus, offset)]!).size === limit) break;
  }
  const wasCapped = length < GRAM_LENGTHS && to - from === SHORT_GRAM_POSTINGS;
  return wasCapped && found.size < limit ? undefined : [...found];
}
