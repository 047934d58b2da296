import type { Control } from "../control.js";
import { isForward, stopToward } from "./direction.js";
import { activeScope, focusedElement } from "./scope.js";
import { stopsIn } from "./stops.js";
import { boxOf } from "./tree.js";

/** Where the focus last was and what was around it, for focus recovery once that element is gone. */
interface FocusSnapshot {
  readonly element: HTMLElement;
  readonly parent: Element | null;
  /** Every stop of the scope, in order. */
  readonly boxes: ReadonlyMap<HTMLElement, DOMRect>;
}

/** One for each scope, so that the page's snapshot is still there when a dialog closes. */
const snapshots = /* @__PURE__ */ new WeakMap<Element, FocusSnapshot>();

export function saveFocusSnapshot(): void {
  const [scope, element] = [activeScope(), focusedElement()];
  if (!element) return;
  const stops = stopsIn(scope);
  if (!stops.includes(element)) return;
  const boxes = new Map(stops.map((stop) => [stop, boxOf(stop)]));
  snapshots.set(scope, { element, parent: element.parentElement, boxes });
}

/** The stop that takes a lost focus: the element that had it, or else a neighbour of that element. */
export function stopNearLastFocus(
  control: Control,
  { scope, stops }: { scope: Element; stops: readonly HTMLElement[] },
): HTMLElement | undefined {
  const snapshot = snapshots.get(scope);
  if (!snapshot) return undefined;
  const { element, parent, boxes } = snapshot;
  const present = new Set(stops);
  if (present.has(element)) return element;

  const order = [...boxes.keys()];
  const at = order.indexOf(element);
  const before = order.slice(0, at).findLast((stop) => present.has(stop));
  const after = order.slice(at).find((stop) => present.has(stop));
  // If all of a list's elements were replaced, take the new one at the same index.
  const renewed = stops.filter((stop) => stop.parentElement === parent);
  if (renewed.length > 0 && !renewed.some((stop) => boxes.has(stop))) {
    const position = order.slice(0, at).filter((stop) => !present.has(stop)).length;
    return renewed[Math.min(position, renewed.length - 1)];
  }

  const neighbour = isForward(control) ? (after ?? before) : (before ?? after);
  if (!neighbour) return undefined;
  // Once the gap has closed or the page has scrolled, the old positions are out of date.
  const hasMoved = (stop: HTMLElement | undefined): boolean =>
    !!stop && (boxes.get(stop)?.x !== boxOf(stop).x || boxes.get(stop)?.y !== boxOf(stop).y);
  const from = boxes.get(element);
  if (!from || hasMoved(before) || hasMoved(after)) return neighbour;
  return stopToward(control, { from, stops }) ?? neighbour;
}
