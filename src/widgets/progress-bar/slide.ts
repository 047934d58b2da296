// A fill that is resized has its art styled, laid out and painted again. So while a value changes in
// every frame, the fill shrinks to the cap that stands still, and a full-length copy of the rest
// slides out from behind that cap. The browser then changes only one transform.

import { pageOf } from "../../input/page.js";

/** What sliding needs to know of a bar. Lengths are in CSS pixels, along the bar. */
export interface SlideGeometry {
  readonly length: number;
  /** The length of the cap that stands still. */
  readonly cap: number;
  /** The side that the fill grows from. */
  readonly anchor: "top" | "right" | "bottom" | "left";
  readonly pixelRatio: number;
}

/** Measures a bar's room. It gives nothing if the bar is hidden, or its fill is not a three-slice. */
export function measureSlide(room: HTMLElement): SlideGeometry | undefined {
  const fill = room.firstElementChild as HTMLElement;
  const { form, orientation, reverse } = fill.dataset;
  const { window } = pageOf(room);
  if (form || !room.offsetWidth) return undefined;
  const isVertical = orientation === "vertical";
  const { width, height, direction } = window.getComputedStyle(room);
  const length = Number.parseFloat(isVertical ? height : width);
  const cap = Number.parseFloat(
    window.getComputedStyle(fill).getPropertyValue(`--ink-${isVertical ? "end" : "start"}-size`),
  );
  if (!(length > cap)) return undefined;
  const sideways = (direction === "rtl") === !reverse ? "right" : "left";
  const anchor = isVertical ? (reverse ? "top" : "bottom") : sideways;
  return { length, cap, anchor, pixelRatio: window.devicePixelRatio };
}

/** Moves the copy's end to `share` of the bar's length. */
export function slideTo(room: HTMLElement, share: number, geometry: SlideGeometry): void {
  const { length, cap, anchor, pixelRatio } = geometry;
  // Whole device pixels keep the art sharp, and its pieces joined.
  const empty = Math.round((1 - share) * length * pixelRatio) / pixelRatio;
  const back = (100 * empty) / (length - cap);
  const slider = room.lastElementChild!.firstElementChild as HTMLElement;
  const offset = `${anchor === "right" || anchor === "bottom" ? back : -back}%`;
  const isVertical = anchor === "top" || anchor === "bottom";
  slider.style.translate = isVertical ? `0 ${offset}` : offset;

  // A fill that is shorter than the standing cap squeezes that cap. A clip would repaint the page.
  const squeeze = Math.min(1, (share * length) / cap) || 0;
  if (squeeze === 1 && room.style.scale === "1") return;
  room.style.transformOrigin = anchor;
  room.style.scale = isVertical ? `1 ${squeeze}` : `${squeeze} 1`;
}

/** Removes what `slideTo` wrote on the room. */
export function endSlide({ style }: HTMLElement): void {
  if (style.scale) style.scale = style.transformOrigin = "";
}
