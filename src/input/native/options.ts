// Moves a pad through the options of a `select`. In a multiple select, a mark shows the active option.

import { holdsFocus } from "../page.js";
import { dispatchChange } from "./change-value.js";

/** Inline, since the select may be in a root without the library's stylesheet. */
const MARK_STYLE = {
  outline: "2px solid var(--ink-color-focus, #8f2418)",
  outlineOffset: "-2px",
  boxShadow: "inset 0 0 0 3px var(--ink-color-focus-halo, white)",
};

/** The active option of each multiple select. Scripts cannot read or set the browser's own. */
const markedIndexes = /* @__PURE__ */ new WeakMap<HTMLSelectElement, number>();
/** Erases the mark that is on the screen. There is at most one. */
let eraseDrawnMark: (() => void) | undefined;

export const isMultiple = (element: Element): element is HTMLSelectElement =>
  element.matches("select[multiple]");

/** The nearest option past the index `from` that can be picked. */
export function optionPast(
  select: HTMLSelectElement,
  { from, by }: { from: number; by: number },
): HTMLOptionElement | undefined {
  const enabled = Array.from(select.options).filter(
    (option) => !option.matches(":disabled") && !option.closest("[hidden]"),
  );
  return by > 0
    ? enabled.find(({ index }) => index > from)
    : enabled.findLast(({ index }) => index < from);
}

function markedIn(select: HTMLSelectElement): HTMLOptionElement | undefined {
  const index = markedIndexes.get(select) ?? select.selectedIndex;
  return (
    optionPast(select, { from: index - 1, by: 1 }) ?? optionPast(select, { from: index, by: -1 })
  );
}

/** Draws the mark and scrolls to it, and returns the function that erases it. */
function drawMark(select: HTMLSelectElement, option: HTMLOptionElement): () => void {
  // WebKit gives an option no box, and so no outline.
  if (select.offsetHeight > 0 && option.offsetHeight === 0) {
    const label = option.getAttribute("label");
    const middle = (option.index + 0.5) / select.length;
    option.label = `▶ ${option.label}`;
    select.scrollTop = middle * select.scrollHeight - select.clientHeight / 2;
    return () => (label === null ? option.removeAttribute("label") : (option.label = label));
  }
  const { outline, outlineOffset, boxShadow } = option.style;
  Object.assign(option.style, MARK_STYLE);
  option.scrollIntoView?.({ block: "nearest" });
  return () => {
    Object.assign(option.style, { outline, outlineOffset, boxShadow });
    if (option.getAttribute("style") === "") option.removeAttribute("style");
  };
}

function eraseMark(): void {
  eraseDrawnMark?.();
  eraseDrawnMark = undefined;
}

/**
 * Moves the mark to the next option (`by` 1) or the previous (-1), or only draws it. It shows until
 * the select is blurred.
 */
export function moveMark(select: HTMLSelectElement, by = 0): void {
  eraseMark();
  const marked = markedIn(select);
  if (!marked || !holdsFocus(select)) return;
  const option = (by !== 0 && optionPast(select, { from: marked.index, by })) || marked;
  markedIndexes.set(select, option.index);
  eraseDrawnMark = drawMark(select, option);
  select.addEventListener("blur", eraseMark, { once: true });
}

export function toggleMarked(select: HTMLSelectElement): void {
  const option = markedIn(select);
  if (!option) return;
  markedIndexes.set(select, option.index);
  eraseMark(); // The game may read the label.
  option.selected = !option.selected;
  dispatchChange(select);
  moveMark(select);
}
