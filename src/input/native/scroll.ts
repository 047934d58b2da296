import type { Control } from "../control.js";
import { pageOf } from "../page.js";

/** How far one press scrolls, as a fraction of the region's visible size. */
const SCROLL_FRACTION = 0.4;

function scrollsAlong(element: Element, axis: "X" | "Y"): boolean {
  const hidden =
    axis === "X"
      ? element.scrollWidth - element.clientWidth
      : element.scrollHeight - element.clientHeight;
  if (hidden <= 1) return false;
  return /auto|scroll/.test(pageOf(element).window.getComputedStyle(element)[`overflow${axis}`]);
}

export const isScrollable = (element: Element): boolean =>
  scrollsAlong(element, "Y") || scrollsAlong(element, "X");

/** Scrolls a region, and says whether there was any further to go. */
export function scrollRegion(element: Element, control: Control): boolean {
  const isAcross = control === "left" || control === "right";
  if (!isAcross && control !== "up" && control !== "down") return false;
  if (element.matches("input, textarea, select")) return false;
  if (!scrollsAlong(element, isAcross ? "X" : "Y")) return false;
  const share = control === "left" || control === "up" ? -SCROLL_FRACTION : SCROLL_FRACTION;
  const { scrollLeft, scrollTop, clientWidth, clientHeight } = element;
  const step = isAcross ? { left: share * clientWidth } : { top: share * clientHeight };
  element.scrollBy({ ...step, behavior: "instant" });
  return element.scrollLeft !== scrollLeft || element.scrollTop !== scrollTop;
}
