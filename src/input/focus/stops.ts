import { readDevice } from "../device.js";
import { isMultiple, moveMark } from "../native/options.js";
import { isScrollable } from "../native/scroll.js";
import { childrenOf, isShown, isUsable } from "./tree.js";

const FOCUSABLE = "button, input, textarea, select, summary, a[href], [tabindex]:not(canvas)";

function stopsFrom(element: HTMLElement): HTMLElement[] {
  const isHiddenFrame = element.matches("iframe") && !isShown(element);
  const inside = isHiddenFrame ? [] : stopsIn(element);
  const isStop = element.matches(FOCUSABLE)
    ? element.tabIndex >= 0
    : // One with stops inside scrolls as they take the focus.
      inside.length === 0 && isScrollable(element) && !element.closest(".ink-field, button");
  return isStop && isUsable(element) ? [element, ...inside] : inside;
}

/** The elements in `scope` that a pad can rest on, in order. */
export function stopsIn(scope: Element): HTMLElement[] {
  return childrenOf(scope).flatMap((child) => stopsFrom(child as HTMLElement));
}

export function focusStop(stop: HTMLElement): void {
  // Safari gives a scrolling region no focus by itself.
  if (!stop.matches(FOCUSABLE)) stop.tabIndex = 0;
  stop.focus({ focusVisible: true } as FocusOptions);
  if (isMultiple(stop) && readDevice() === "gamepad") moveMark(stop);
}
