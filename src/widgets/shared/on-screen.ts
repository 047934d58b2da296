import { composedPathOf } from "../../input/focus/tree.js";
import { pageOf } from "../../input/page.js";

/** The CSS zoom that `element` is drawn at: its own, multiplied by that of each ancestor. */
export function zoomOf(element: Element): number {
  if (element.currentCSSZoom) return element.currentCSSZoom;
  const { document, window } = pageOf(element);
  return composedPathOf(element)
    .filter((around) => around.ownerDocument === document)
    .reduce((zoom, around) => zoom * (Number(window.getComputedStyle(around).zoom) || 1), 1);
}

/** The box of `element` in the viewport's pixels. */
export function boxOnScreen(
  element: Element,
): Record<"left" | "right" | "top" | "bottom" | "width", number> {
  const { left, right, top, bottom, width } = element.getBoundingClientRect();
  // WebKit, which has no `currentCSSZoom`, divides a box by its element's zoom.
  const unit = element.currentCSSZoom ? 1 : zoomOf(element);
  return {
    left: left * unit,
    right: right * unit,
    top: top * unit,
    bottom: bottom * unit,
    width: width * unit,
  };
}
