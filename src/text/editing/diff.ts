import type { TextAndCaret } from "../characters.js";
import type { Edit, TextSelection } from "./apply-edit.js";

const isLowSurrogate = (text: string, at: number): boolean =>
  (text.charCodeAt(at) & 0xfc00) === 0xdc00;

/**
 * The edit that turned `before` into `after`. Where that is ambiguous, as when `helo` becomes
 * `hello`, the carets decide.
 */
export function diffTexts(before: TextSelection, after: TextAndCaret): Edit {
  const [old, now] = [before.text, after.text];
  let tail = 0;
  const maxTail = Math.min(old.length, now.length - after.caret);
  while (tail < maxTail && old[old.length - 1 - tail] === now[now.length - 1 - tail]) tail++;
  if (tail > 0 && isLowSurrogate(now, now.length - tail)) tail--;

  let start = 0;
  const replacesSelection = old.length - tail === before.end;
  const maxStart = Math.min(
    old.length - tail,
    now.length - tail,
    replacesSelection ? before.start : Infinity,
  );
  while (start < maxStart && old[start] === now[start]) start++;
  if (start > 0 && (isLowSurrogate(old, start) || isLowSurrogate(now, start))) start--;
  return { text: old, start, end: old.length - tail, insert: now.slice(start, now.length - tail) };
}
