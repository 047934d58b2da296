// Spatial navigation: choosing the next element to focus by its position on the screen.

import type { Control } from "../control.js";
import { boxOf } from "./tree.js";

/** How much more a pixel of sideways distance costs than a pixel in the direction of travel. */
const SIDESTEP_COST = 3;

export const isForward = (control: Control): boolean =>
  control === "right" || control === "down" || control === "next";

/** How far `to` is from `from` in that direction, or `Infinity` if it lies another way. */
function costOf(from: DOMRect, to: DOMRect, direction: Control): number {
  const isAcross = direction === "left" || direction === "right";
  const [start, end, side, otherSide] = isAcross
    ? (["left", "right", "top", "bottom"] as const)
    : (["top", "bottom", "left", "right"] as const);
  const [near, far] = isForward(direction) ? [from, to] : [to, from];
  const overlap = Math.min(near[end] - near[start], far[end] - far[start]) / 2;
  const ahead = far[start] - near[end];
  if (ahead < -overlap) return Infinity;
  const aside = Math.max(0, to[side] - from[otherSide], from[side] - to[otherSide]);
  const offCentre = Math.abs(to[side] + to[otherSide] - from[side] - from[otherSide]);
  return Math.max(0, ahead) + aside * SIDESTEP_COST + offCentre / 100;
}

/** The stop that lies nearest to `from` in that direction. */
export function stopToward(
  direction: Control,
  { from, stops }: { from: DOMRect; stops: readonly HTMLElement[] },
): HTMLElement | undefined {
  if (direction === "next" || direction === "previous") return undefined;
  let nearest: HTMLElement | undefined;
  let least = Infinity;
  for (const stop of stops) {
    const cost = costOf(from, boxOf(stop), direction);
    if (cost < least) [nearest, least] = [stop, cost];
  }
  return nearest;
}
