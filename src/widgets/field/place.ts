import { pageOf } from "../../input/page.js";
import type { TextSelection } from "../../text/editing/apply-edit.js";
import { diffTexts } from "../../text/editing/diff.js";
import { graphemesOf } from "../../text/length.js";
import type { FieldElement, NativeValue } from "./native-value.js";

// The player's place in a text: the caret, the selection and the scroll position.

export interface Place extends TextSelection {
  readonly selectionDirection?: FieldElement["selectionDirection"];
}

const isRightToLeft = (element: Element): boolean =>
  pageOf(element).window.getComputedStyle(element).direction === "rtl";

export function placeIn(element: FieldElement): Place {
  const { value: text, selectionStart, selectionEnd, selectionDirection } = element;
  const [start, end] = [selectionStart ?? text.length, selectionEnd ?? text.length];
  return { text, start, end, selectionDirection };
}

/** The same place in a rewritten text: beside the characters that have not changed. */
export function carryOver(place: Place, text: string): Place {
  const changedAt = diffTexts(place, { text, caret: 0 }).start;
  const move = (at: number): number =>
    at < changedAt ? at : Math.max(changedAt, at + text.length - place.text.length);
  return { ...place, text, start: move(place.start), end: move(place.end) };
}

/** Moves the caret by one grapheme, or to that side of the selection. */
export function stepCaret(element: FieldElement, side: "left" | "right"): void {
  const way = (side === "left") === isRightToLeft(element) ? 1 : -1;
  const { text, start, end } = placeIn(element);
  let caret = way < 0 ? start : end;
  const passed = start === end && graphemesOf(text).containing(way < 0 ? caret - 1 : caret);
  if (passed) caret += way * passed.segment.length;
  element.setSelectionRange(caret, caret);
}

/** Browsers keep the caret in view only for their own edits. */
export function revealEnd(element: FieldElement): void {
  if (element.selectionEnd !== element.value.length || !element.matches(":focus")) return;
  element.scrollLeft = (isRightToLeft(element) ? -1 : 1) * element.scrollWidth;
  element.scrollTop = element.scrollHeight;
}

/** Shows a text with its selection, and keeps the scroll position. */
export function showPlace(element: FieldElement, place: Place, value: NativeValue): void {
  const { text, start, end, selectionDirection } = place;
  const shown = placeIn(element);
  if (shown.text !== text) {
    const { scrollLeft, scrollTop } = element;
    value.write(text);
    element.setSelectionRange(start, end, selectionDirection ?? undefined);
    Object.assign(element, { scrollLeft, scrollTop });
    revealEnd(element);
  } else if (shown.end !== end) {
    element.setSelectionRange(start, end);
  }
}

/** React's `onSelect` misses a shadow root. There Chromium tells the document, and others the element. */
export function watchCaret(element: FieldElement, onMove: () => void): () => void {
  const targets = [element, pageOf(element).document];
  for (const target of targets) target.addEventListener("selectionchange", onMove);
  return () => targets.forEach((target) => target.removeEventListener("selectionchange", onMove));
}
