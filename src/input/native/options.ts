// A pad's way through the options of a `select`.

import { holdsFocus } from "../page.js";
import { announceChange } from "./announce.js";

/** Inline, since the select may be in a root without the library's stylesheet. */
const RINGS = {
  outline: "2px solid var(--ink-color-focus, #8f2418)",
  outlineOffset: "-2px",
  boxShadow: "inset 0 0 0 3px var(--ink-color-focus-halo, white)",
};

/** The option that a pad rests on in each multiple select. Browsers keep their own from scripts. */
const markedIndexes = /* @__PURE__ */ new WeakMap<HTMLSelectElement, number>();
/** Wipes the one mark that is drawn. */
let wipe: (() => void) | undefined;

export const isMultiple = (element: Element): element is HTMLSelectElement =>
  element.matches("select[multiple]");

/** The nearest option past the index `from` that can be picked. */
export function optionPast(
  select: HTMLSelectElement,
  { from, by }: { from: number; by: number },
): HTMLOptionElement | undefined {
  const open = Array.from(select.options).filter(
    (option) => !option.matches(":disabled") && !option.closest("[hidden]"),
  );
  return by > 0
    ? open.find(({ index }) => index > from)
    : open.findLast(({ index }) => index < from);
}

function markedIn(select: HTMLSelectElement): HTMLOptionElement | undefined {
  const index = markedIndexes.get(select) ?? select.selectedIndex;
  return (
    optionPast(select, { from: index - 1, by: 1 }) ?? optionPast(select, { from: index, by: -1 })
  );
}

/** Draws the mark and scrolls to it, and gives the function that wipes it. */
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
  Object.assign(option.style, RINGS);
  option.scrollIntoView?.({ block: "nearest" });
  return () => {
    Object.assign(option.style, { outline, outlineOffset, boxShadow });
    if (option.getAttribute("style") === "") option.removeAttribute("style");
  };
}

function wipeMark(): void {
  wipe?.();
  wipe = undefined;
}

/** Shows where a pad is in a multiple select, `by` options further on, until the focus leaves. */
export function moveMark(select: HTMLSelectElement, by = 0): void {
  wipeMark();
  const marked = markedIn(select);
  if (!marked || !holdsFocus(select)) return;
  const option = (by !== 0 && optionPast(select, { from: marked.index, by })) || marked;
  markedIndexes.set(select, option.index);
  wipe = drawMark(select, option);
  select.addEventListener("blur", wipeMark, { once: true });
}

export function toggleMarked(select: HTMLSelectElement): void {
  const option = markedIn(select);
  if (!option) return;
  markedIndexes.set(select, option.index);
  wipeMark(); // The game may read the label.
  option.selected = !option.selected;
  announceChange(select);
  moveMark(select);
}
