import { fold } from "../fold.js";

const WORDS_PER_STEP = 4096;

export const SEPARATOR = "\0";

const containsSeparator = (word: string): boolean => word.includes(SEPARATOR);

/** The folded words in one string, which is small to keep and quick to search. */
export interface Corpus {
  /** Each word followed by a separator. */
  readonly text: string;
  /** Where each word starts, and then where the text ends. */
  readonly starts: Uint32Array;
}

/**
 * Gives a function that folds one batch of `words` per call, and returns the corpus once it is
 * complete.
 */
export function createCorpusBuilder(words: readonly string[]): () => Corpus | undefined {
  const starts = new Uint32Array(words.length + 1);
  const parts: string[] = [];
  let done = 0;
  let corpus: Corpus | undefined;
  return () => {
    if (done < words.length) {
      const batch = words.slice(done, done + WORDS_PER_STEP);
      // Testing first makes this three times as fast, and the first search has to wait for it.
      const safe = batch.some(containsSeparator)
        ? batch.map((word) => word.replaceAll(SEPARATOR, "\ufffd"))
        : batch;
      const part = fold(safe.join(SEPARATOR) + SEPARATOR);
      const offset = starts[done]!;
      for (let at = 0; at < part.length;) {
        at = part.indexOf(SEPARATOR, at) + 1;
        starts[++done] = offset + at;
      }
      parts.push(part);
    }
    if (done === words.length) corpus ??= { text: parts.splice(0).join(""), starts };
    return corpus;
  };
}

/** Which word the text's `offset` lies in. */
export function wordAt({ starts }: Corpus, offset: number): number {
  let low = 0;
  for (let high = starts.length - 1; high - low > 1;) {
    const middle = (low + high) >>> 1;
    if (starts[middle]! <= offset) low = middle;
    else high = middle;
  }
  return low;
}
