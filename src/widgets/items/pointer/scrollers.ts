import { composedPathOf } from "../../../input/focus/tree.js";
import { pageOf } from "../../../input/page.js";
import { boxOnScreen } from "../../shared/on-screen.js";
import type { ViewportSpot } from "../hand/hand.js";

export type Axis = "x" | "y";

/** An overlay scroll bar takes no room, so its thickness cannot be measured. */
const MIN_BAR_THICKNESS = 16;

/** The names of an axis's edges and sizes. */
export const AXES = {
  x: { start: "left", end: "right", client: "clientWidth", scroll: "scrollWidth" },
  y: { start: "top", end: "bottom", client: "clientHeight", scroll: "scrollHeight" },
} as const;

export const isPage = (element: Element): boolean =>
  element === element.ownerDocument.documentElement;

/** The box of an element on the screen. For the page, it is the window. */
export function viewOf(element: Element): Record<"left" | "right" | "top" | "bottom", number> {
  const { innerWidth, innerHeight } = pageOf(element).window;
  return isPage(element)
    ? { left: 0, top: 0, right: innerWidth, bottom: innerHeight }
    : boxOnScreen(element);
}

function overflowOf(element: Element, axis: Axis): string {
  const { document, window } = pageOf(element);
  const read = (from: Element): string =>
    window.getComputedStyle(from)[axis === "x" ? "overflowX" : "overflowY"];
  // The body's `overflow` goes to the page, unless the root element has one of its own.
  if (read(document.documentElement) !== "visible") return read(element);
  if (isPage(element)) return read(document.body).replace("visible", "auto");
  return element === document.body ? "visible" : read(element);
}

/** Whether a player can scroll `element` along `axis`. Rounding alone can add a pixel. */
export const scrolls = (element: Element, axis: Axis): boolean =>
  element[AXES[axis].scroll] > element[AXES[axis].client] + 1 &&
  /auto|scroll/.test(overflowOf(element, axis));

/** `element` and the ancestors that it moves with, innermost first. A fixed box ends the chain. */
export function scrollChainOf(element: Element): Element[] {
  const { window } = pageOf(element);
  const path = composedPathOf(element);
  const last = path.findIndex(
    (each) => isPage(each) || window.getComputedStyle(each).position === "fixed",
  );
  return path.slice(0, last + 1);
}

/** The boxes that scroll `element`, innermost first. The last may be the page. */
export const scrollersOf = (element: Element): Element[] =>
  scrollChainOf(element).filter((each) => scrolls(each, "x") || scrolls(each, "y"));

export function isOverScrollBar({ x, y, element }: ViewportSpot): boolean {
  const { window } = pageOf(element);
  return (scrollChainOf(element) as HTMLElement[]).some((box) => {
    const isOnBar = (axis: Axis, distance: number, thickness: number): boolean =>
      distance <= Math.max(MIN_BAR_THICKNESS, thickness) &&
      (scrolls(box, axis) || overflowOf(box, axis) === "scroll");
    const { left, right, bottom } = viewOf(box);
    const [width, height] = isPage(box) ? [right, bottom] : [box.offsetWidth, box.offsetHeight];
    // A browser may put the bar of a right-to-left box on either side.
    const isRtl = window.getComputedStyle(box).direction === "rtl";
    const toSide = Math.min(Math.abs(right - x), isRtl ? Math.abs(x - left) : Infinity);
    return (
      isOnBar("y", toSide, width - box.clientWidth) ||
      isOnBar("x", Math.abs(bottom - y), height - box.clientHeight)
    );
  });
}
