import { wordAt, type Corpus } from "./corpus.js";
import type { PausableWork } from "./background-job.js";

const MAX_GRAM_LENGTH = 3;
/** Grams of one or two letters occur nearly everywhere, so only their best postings are kept. */
const SHORT_GRAM_POSTINGS = 512;
const WORDS_PER_STEP = 8192;

/**
 * An inverted index of n-grams: where each run of one, two or three characters occurs. Postings are
 * sorted by position in the word and then by the word's rank. That is the order of results, so a
 * search stops as soon as it has enough.
 */
export interface GramIndex {
  /** The grams of each length are hashed into `2 ** bits` buckets. */
  readonly bits: number;
  /** Where each bucket's postings start. */
  readonly buckets: Uint32Array;
  /** Offsets in the corpus's text. */
  readonly postings: Uint32Array;
  /** The first words by rank: the answer to an empty query. */
  readonly topRanked: Uint32Array;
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
): PausableWork<void> {
  // One cursor for each word that has letters left.
  const cursors = ranking.map((word) => starts[word]!);
  for (let active = cursors.length, steps = 0; active > 0;) {
    let kept = 0;
    for (let at = 0; at < active; at++) {
      const offset = cursors[at]!;
      for (let length = 1, hash = 0; length <= MAX_GRAM_LENGTH; length++) {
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

export function* buildGramIndex(corpus: Corpus, ranking: Uint32Array): PausableWork<GramIndex> {
  const bits = Math.min(17, Math.max(8, Math.ceil(Math.log2(ranking.length)) + 1));
  const buckets = new Uint32Array((MAX_GRAM_LENGTH << bits) + 1);
  const firstTrigram = bucketOf(0, MAX_GRAM_LENGTH, bits);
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
  return { bits, buckets, postings, topRanked: ranking.slice(0, SHORT_GRAM_POSTINGS) };
}

/**
 * The best `limit` words that contain `needle`. Gives `undefined` if the index kept too few
 * postings to tell, and the caller must then scan.
 */
export function searchGrams(
  words: readonly string[],
  corpus: Corpus,
  { bits, buckets, postings, topRanked }: GramIndex,
  needle: string,
  limit: number,
): string[] | undefined {
  const found = new Set<string>();
  if (needle === "") {
    for (const word of topRanked) if (found.add(words[word]!).size === limit) return [...found];
    return undefined;
  }

  // Every match holds the needle's rarest gram, at a fixed distance from its start.
  const length = Math.min(needle.length, MAX_GRAM_LENGTH);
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
    if (offset < 0 || !text.startsWith(needle, offset)) continue;
    if (found.add(words[wordAt(corpus, offset)]!).size === limit) break;
  }
  const wasCapped = length < MAX_GRAM_LENGTH && to - from === SHORT_GRAM_POSTINGS;
  return wasCapped && found.size < limit ? undefined : [...found];
}
