import type { Corpus } from "./corpus.js";
import type { Compare } from "./order.js";

interface Hit {
  readonly word: number;
  readonly position: number;
}

/** The best `limit` words that hold `needle`, found without an index. */
export function scan(
  words: readonly string[],
  { text, starts }: Corpus,
  compare: Compare,
  needle: string,
  limit: number,
): string[] {
  let best: Hit[] = [];
  let worst: Hit | undefined;
  const keepBest = (): void => {
    const seen = new Set<string | undefined>();
    best = best
      .sort((a, b) => a.position - b.position || compare(a.word, b.word))
      .filter(({ word }) => {
        if (seen.size >= limit || seen.has(words[word])) return false;
        seen.add(words[word]);
        return true;
      });
    worst = best[limit - 1];
  };

  for (let word = 0; word < words.length; word++) {
    const offset = text.indexOf(needle, starts[word]);
    if (offset < 0) break;
    while (starts[word + 1]! <= offset) word++;
    const position = offset - starts[word]!;
    if (worst && (position - worst.position || compare(word, worst.word)) >= 0) continue;
    if (best.push({ word, position }) >= 2 * limit) keepBest();
  }
  keepBest();
  return best.map(({ word }) => words[word]!);
}
