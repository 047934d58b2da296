// A slot allows panning in CSS, because only a script can tell whether its box scrolls. A drag then
// stops the panning by cancelling `touchmove`.

import { pageOf } from "../../../input/page.js";
import { AXES, isPage, scrollChainOf, scrolls, viewOf, type Axis } from "./scrollers.js";

/** Browsers let `touchmove` be cancelled only where it had a listener before the touch began. */
export function allowTouchDrag(slot: HTMLElement): () => void {
  const listener = (): void => {};
  slot.addEventListener("touchmove", listener, { passive: false });
  return () => slot.removeEventListener("touchmove", listener);
}

/** Whether a swipe along `axis` from `slot` should scroll, and not drag. */
export function swipeScrolls(slot: Element, axis: Axis): boolean {
  const { window } = pageOf(slot);
  const { start, end } = AXES[axis];
  for (const element of scrollChainOf(slot)) {
    if (window.getComputedStyle(element).touchAction === "none") return false;
    if (!scrolls(element, axis)) continue;
    if (!isPage(element)) return true;
    // A page can be scrolled from beside a grid, unless the grid fills the window.
    const grid = viewOf(slot.closest(".ink-slots") ?? slot);
    return grid[end] - grid[start] > viewOf(element)[end];
  }
  return false;
}
