import type { TextAndCaret } from "../characters.js";
import { countCodePoints, cutToLength, splitGraphemes } from "../length.js";
import { blocksOf, sanitize, type CharacterRules } from "./sanitize.js";
import { fillTemplate, parseTemplate, readSlots } from "./template.js";

/** What a field accepts. */
export interface EditRules extends CharacterRules {
  /** The longest text, in code points. */
  readonly limit?: number | null;
  /**
   * An input mask such as `***-***`, where `*` is a slot for one character and the rest is literal.
   */
  readonly format?: string | null;
  /**
   * Says whether a text fits its box. It must be monotonic: if it refuses a text, it must also
   * refuse that text with more inserted.
   */
  readonly fits?: ((text: string) => boolean) | null;
}

/** A text and its selection, as UTF-16 offsets. */
export interface TextSelection {
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

/** A change to make: `insert` takes the place of the selection. */
export interface Edit extends TextSelection {
  /** The text to put in. It is empty for a deletion. */
  readonly insert: string;
  /** The direction of a deletion. Deleting a format's literal deletes the character beyond it. */
  readonly direction?: "backward" | "forward";
}

/** The text and caret after an edit. */
export interface EditResult extends TextAndCaret {
  /** Whether part of the insertion was cut for lack of room. */
  readonly overflow: boolean;
}

/**
 * The largest count up to `most` that `accepts` allows, or 0. An exponential search, so that a huge
 * paste is never measured whole.
 */
function largestAccepted(most: number, accepts: (count: number) => boolean): number {
  let low = 0;
  let high = 1;
  for (; high <= most && accepts(high); high *= 2) low = high;
  for (high = Math.min(high, most + 1); high - low > 1;) {
    const middle = (low + high) >>> 1;
    if (accepts(middle)) low = middle;
    else high = middle;
  }
  return low;
}

function editPlain({ text, start, end, insert }: Edit, rules: EditRules): EditResult {
  const { fits } = rules;
  const limit = rules.limit ?? Infinity;
  const [before, after] = [text.slice(0, start), text.slice(end)];
  const room = limit === Infinity ? limit : Math.max(0, limit - countCodePoints(before + after));

  let clean = "";
  for (const block of blocksOf(insert)) {
    clean += sanitize(block, rules);
    if (clean.length > 2 * room || (fits && !fits(before + clean + after))) break;
  }
  let kept = cutToLength(clean, room);
  if (fits && kept && !fits(before + kept + after)) {
    const whole = kept;
    const fitting = largestAccepted(whole.length, (count) =>
      fits(before + cutToLength(whole, count) + after),
    );
    kept = cutToLength(whole, fitting);
  }
  return { text: before + kept + after, caret: start + kept.length, overflow: kept !== clean };
}

function editFormatted(edit: Edit, rules: EditRules, format: string): EditResult {
  const { fits } = rules;
  const limit = rules.limit ?? Infinity;
  const template = parseTemplate(format);
  const slots = readSlots(template, edit.text);
  let from = slots.filter(({ at }) => at < edit.start).length;
  let to = slots.filter(({ at }) => at < edit.end).length;
  if (from === to && edit.start < edit.end && edit.insert === "") {
    if (edit.direction === "backward") from = Math.max(0, from - 1);
    if (edit.direction === "forward") to++;
  }

  const old = slots.map(({ character }) => character);
  const added = readSlots(template, edit.insert, from, (text) => sanitize(text, rules));
  // Split afresh, so that an accent typed on its own joins its letter in one slot.
  const headWith = (count: number): string[] =>
    splitGraphemes(
      [...old.slice(0, from), ...added.slice(0, count).map(({ character }) => character)].join(""),
    );
  const count = largestAccepted(added.length, (count) => {
    const characters = [...headWith(count), ...old.slice(to)];
    const text = fillTemplate(template, characters);
    return (
      characters.length <= template.length &&
      countCodePoints(text) <= limit &&
      (fits?.(text) ?? true)
    );
  });

  const head = headWith(count);
  return {
    text: fillTemplate(template, [...head, ...old.slice(to)]),
    caret: fillTemplate(template, head).length,
    overflow: count < added.length,
  };
}

/**
 * Makes an edit under a field's rules: conversion, upper case, filters, limit, format. What does
 * not fit is cut from the insertion, between graphemes, and never from the text already there.
 */
export function applyEdit(edit: Edit, rules?: EditRules | null): EditResult {
  rules ??= {};
  if (!((rules.limit ?? 0) >= 0))
    throw new RangeError(`The limit must be 0 or more, not ${rules.limit}.`);
  return rules.format ? editFormatted(edit, rules, rules.format) : editPlain(edit, rules);
}

/** `text` as a field with these rules would hold it. */
export function conformText(text: string, rules: EditRules): string {
  return applyEdit({ text: "", start: 0, end: 0, insert: text }, rules).text;
}

/** Whether a field with these rules would take `character`, room aside. */
export function acceptsCharacter(character: string, rules: CharacterRules): boolean {
  return (character !== "\n" || !!rules.allowNewline) && sanitize(character, rules) !== "";
}
