import { readDevice } from "../device.js";
import { isMultiple, moveMark } from "../native/options.js";
import { isScrollable } from "../native/scroll.js";
import { composedChildrenOf, isShown, isUsable } from "./tree.js";

const FOCUSABLE = "button, input, textarea, select, summary, a[href], [tabindex]:not(canvas)";

function stopsFrom(element: HTMLElement): HTMLElement[] {
  const isHiddenFrame = element.matches("iframe") && !isShown(element);
  const inside = isHiddenFrame ? [] : stopsIn(element);
  const isStop = element.matches(FOCUSABLE)
    ? element.tabIndex >= 0
    : // A scrolling region is a stop only if it has none inside. Otherwise focusing those scrolls it.
      inside.length === 0 && isScrollable(element) && !element.closest(".ink-field, button");
  return isStop && isUsable(element) ? [element, ...inside] : inside;
}

/**
 * The focus stops in `scope`, in order: the elements that a pad can focus, like a keyboard's tab
 * stops.
 */
export function stopsIn(scope: Element): HTMLElement[] {
  return composedChildrenOf(scope).flatMap((child) => stopsFrom(child as HTMLElement));
}

export function focusStop(stop: HTMLElement): void {
  // In Safari, a scrolling region cannot be focused without a tabindex.
  if (!stop.matches(FOCUSABLE)) stop.tabIndex = 0;
  stop.focus({ focusVisible: true } as FocusOptions);
  if (isMultiple(stop) && readDevice() === "gamepad") moveMark(stop);
}
