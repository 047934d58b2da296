import type { Control } from "../control.js";
import { isForward, stopToward } from "./direction.js";
import { activeScope, focusedElement } from "./scope.js";
import { stopsIn } from "./stops.js";
import { boxOf } from "./tree.js";

/** Where the focus last was, and what was around it. */
interface Place {
  readonly element: HTMLElement;
  readonly parent: Element | null;
  /** Every stop of the scope, in order. */
  readonly boxes: ReadonlyMap<HTMLElement, DOMRect>;
}

/** By scope, so that the page's place outlasts a dialog. */
const places = /* @__PURE__ */ new WeakMap<Element, Place>();

export function rememberPlace(): void {
  const [scope, element] = [activeScope(), focusedElement()];
  if (!element) return;
  const stops = stopsIn(scope);
  if (!stops.includes(element)) return;
  const boxes = new Map(stops.map((stop) => [stop, boxOf(stop)]));
  places.set(scope, { element, parent: element.parentElement, boxes });
}

/** Where a lost focus comes back: to where it was, or else beside the gap. */
export function stopNearPlace(
  control: Control,
  { scope, stops }: { scope: Element; stops: readonly HTMLElement[] },
): HTMLElement | undefined {
  const place = places.get(scope);
  if (!place) return undefined;
  const { element, parent, boxes } = place;
  const present = new Set(stops);
  if (present.has(element)) return element;

  const order = [...boxes.keys()];
  const at = order.indexOf(element);
  const before = order.slice(0, at).findLast((stop) => present.has(stop));
  const after = order.slice(at).find((stop) => present.has(stop));
  // A list that was drawn anew has none of its old elements, but something in the same position.
  const renewed = stops.filter((stop) => stop.parentElement === parent);
  if (renewed.length > 0 && !renewed.some((stop) => boxes.has(stop))) {
    const position = order.slice(0, at).filter((stop) => !present.has(stop)).length;
    return renewed[Math.min(position, renewed.length - 1)];
  }

  const neighbour = isForward(control) ? (after ?? before) : (before ?? after);
  if (!neighbour) return undefined;
  // Once the gap has closed or the page has scrolled, the old position says nothing.
  const hasMoved = (stop: HTMLElement | undefined): boolean =>
    !!stop && (boxes.get(stop)?.x !== boxOf(stop).x || boxes.get(stop)?.y !== boxOf(stop).y);
  const from = boxes.get(element);
  if (!from || hasMoved(before) || hasMoved(after)) return neighbour;
  return stopToward(control, { from, stops }) ?? neighbour;
}
