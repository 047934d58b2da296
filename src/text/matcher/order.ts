import { countCodePoints } from "../length.js";
import type { PausableWork } from "./background-job.js";

/**
 * How words that match at the same position are ranked: shortest first and then alphabetically,
 * alphabetically by code point, or in the order of the list.
 */
export type WordOrder = "shortest" | "alphabetical" | "given";

/** Compares two words, which are given as indexes into the list. */
export type Compare = (a: number, b: number) => number;

const RUN_LENGTH = 1024;

function byCodePoint(a: string, b: string): number {
  const shared = Math.min(a.length, b.length);
  let at = 0;
  while (at < shared && a.charCodeAt(at) === b.charCodeAt(at)) at++;
  return at === shared ? a.length - b.length : (a.codePointAt(at) ?? 0) - (b.codePointAt(at) ?? 0);
}

export function comparerFor(words: readonly string[], order: WordOrder): Compare {
  const alphabetical: Compare = (a, b) => byCodePoint(words[a]!, words[b]!);
  if (order === "alphabetical") return alphabetical;
  if (order === "given") return (a, b) => a - b;
  if (order !== "shortest") {
    throw new TypeError(
      `The order is "shortest", "alphabetical" or "given", not "${String(order)}".`,
    );
  }
  return (a, b) => countCodePoints(words[a]!) - countCodePoints(words[b]!) || alphabetical(a, b);
}

/** The numbers below `count`, sorted. A merge sort, because the built-in one cannot pause. */
export function* sortedRange(count: number, compare: Compare): PausableWork<Uint32Array> {
  let from = new Uint32Array(count).map((_, at) => at);
  let into = new Uint32Array(count);
  for (let start = 0; start < count; start += RUN_LENGTH) {
    from.subarray(start, start + RUN_LENGTH).sort(compare);
    yield;
  }
  for (let width = RUN_LENGTH; width < count; width *= 2) {
    for (let start = 0; start < count; start += 2 * width) {
      const middle = Math.min(start + width, count);
      const end = Math.min(middle + width, count);
      for (let left = start, right = middle, at = start; at < end; at++) {
        const takeLeft = right >= end || (left < middle && compare(from[left]!, from[right]!) <= 0);
        into[at] = from[takeLeft ? left++ : right++]!;
        if (at % (4 * RUN_LENGTH) === 0) yield;
      }
    }
    [from, into] = [into, from];
  }
  return from;
}
