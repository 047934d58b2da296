import { pageOf } from "../../input/page.js";
import type { TextSelection } from "../../text/editing/apply-edit.js";
import { diffTexts } from "../../text/editing/diff.js";
import { graphemesOf } from "../../text/length.js";
import type { FieldElement, NativeValue } from "./native-value.js";

// Reads and writes a field's caret, selection and scroll position.

/** A snapshot of a field's text and selection. */
export interface FieldSelection extends TextSelection {
  readonly selectionDirection?: FieldElement["selectionDirection"];
}

const isRightToLeft = (element: Element): boolean =>
  pageOf(element).window.getComputedStyle(element).direction === "rtl";

export function readSelection(element: FieldElement): FieldSelection {
  const { value: text, selectionStart, selectionEnd, selectionDirection } = element;
  const [start, end] = [selectionStart ?? text.length, selectionEnd ?? text.length];
  return { text, start, end, selectionDirection };
}

/** Maps a selection into a changed text, so that it stays beside the characters that did not change. */
export function mapSelection(selection: FieldSelection, text: string): FieldSelection {
  const changedAt = diffTexts(selection, { text, caret: 0 }).start;
  const move = (at: number): number =>
    at < changedAt ? at : Math.max(changedAt, at + text.length - selection.text.length);
  return { ...selection, text, start: move(selection.start), end: move(selection.end) };
}

/** Moves the caret by one grapheme, or to that side of the selection. */
export function stepCaret(element: FieldElement, side: "left" | "right"): void {
  const step = (side === "left") === isRightToLeft(element) ? 1 : -1;
  const { text, start, end } = readSelection(element);
  let caret = step < 0 ? start : end;
  const passed = start === end && graphemesOf(text).containing(step < 0 ? caret - 1 : caret);
  if (passed) caret += step * passed.segment.length;
  element.setSelectionRange(caret, caret);
}

/** Scrolls to a caret at the end of the text. Browsers do that only for their own edits. */
export function scrollToCaretAtEnd(element: FieldElement): void {
  if (element.selectionEnd !== element.value.length || !element.matches(":focus")) return;
  element.scrollLeft = (isRightToLeft(element) ? -1 : 1) * element.scrollWidth;
  element.scrollTop = element.scrollHeight;
}

/** Shows a text with its selection, and keeps the scroll position. */
export function writeSelection(
  element: FieldElement,
  selection: FieldSelection,
  value: NativeValue,
): void {
  const { text, start, end, selectionDirection } = selection;
  const shown = readSelection(element);
  if (shown.text !== text) {
    const { scrollLeft, scrollTop } = element;
    value.write(text);
    element.setSelectionRange(start, end, selectionDirection ?? undefined);
    element.scrollLeft = scrollLeft;
    element.scrollTop = scrollTop;
    scrollToCaretAtEnd(element);
  } else if (shown.end !== end) {
    element.setSelectionRange(start, end);
  }
}

/**
 * React's `onSelect` does not fire in a shadow root. There, Chromium sends `selectionchange` to the
 * document, and other browsers send it to the element.
 */
export function watchCaret(element: FieldElement, onMove: () => void): () => void {
  const targets = [element, pageOf(element).document];
  for (const target of targets) target.addEventListener("selectionchange", onMove);
  return () => targets.forEach((target) => target.removeEventListener("selectionchange", onMove));
}
