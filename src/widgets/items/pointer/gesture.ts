import { pageOf } from "../../../input/page.js";
import type { Hand, ViewportSpot } from "../hand/hand.js";

/** One pointer's press, from going down until its release. A hand follows one at a time. */
export interface Gesture {
  readonly start: PointerEvent;
  /** Whether the pointer drags the held item. */
  isDragging: boolean;
  /** Stops following the pointer. No handler is called after it, except `onStop`. */
  stop(): void;
}

interface GestureHandlers {
  onMove(event: PointerEvent): void;
  onRelease(event: PointerEvent): void;
  /** The browser took the pointer, or its release went to another window. */
  onCancel?(event: Event): void;
  onStop?(): void;
}

const gestures = /* @__PURE__ */ new WeakMap<Hand, Gesture>();

export const gestureOf = (hand: Hand): Gesture | undefined => gestures.get(hand);

export const spotOf = (event: MouseEvent): ViewportSpot => ({
  x: event.clientX,
  y: event.clientY,
  element: (event.composedPath().find((target) => "matches" in target) ?? event.target) as Element,
});

export const pixelsBetween = (from: PointerEvent, to: PointerEvent): number =>
  Math.hypot(to.clientX - from.clientX, to.clientY - from.clientY);

/** A finger or a pen can swipe to scroll. A mouse cannot. */
export const canSwipe = ({ pointerType }: PointerEvent): boolean =>
  pointerType === "touch" || pointerType === "pen";

/** A second button on a pressed pointer raises `pointermove`, and no `pointerdown`. */
export const hasSecondButton = ({ buttons }: PointerEvent): boolean => buttons > 1;

/** Follows the pointer that went down in `start`, in place of any that the hand was following. */
export function startGesture(hand: Hand, start: PointerEvent, handlers: GestureHandlers): Gesture {
  const { element } = spotOf(start);
  const { window } = pageOf(element);
  // A touch is implicitly captured by the element where it began, which would hide the drop target.
  if (element.hasPointerCapture?.(start.pointerId)) element.releasePointerCapture(start.pointerId);

  function cancel(event: Event): void {
    gesture.stop();
    handlers.onCancel?.(event);
  }
  function onPointer(event: PointerEvent): void {
    if (event.pointerId !== start.pointerId) return;
    if (event.type === "pointermove") return handlers.onMove(event);
    if (event.type !== "pointerup") return cancel(event);
    gesture.stop();
    handlers.onRelease(event);
  }
  // This keeps the browser from scrolling. It also keeps Chromium from treating a quick drag as a
  // fling, after which the next tap would only stop the fling.
  function onTouchMove(event: Event): void {
    if (gesture.isDragging && hand.held && event.cancelable) event.preventDefault();
  }
  function listen(method: "addEventListener" | "removeEventListener"): void {
    for (const type of ["pointerdown", "pointermove", "pointerup", "pointercancel"])
      window[method](type, onPointer as EventListener, true);
    // If the touched element is removed, its touch events do not reach the window.
    for (const target of [window, element])
      target[method]("touchmove", onTouchMove, {
        capture: true,
        passive: false,
      } as EventListenerOptions);
    window[method]("blur", cancel);
  }

  const gesture: Gesture = {
    start,
    isDragging: false,
    stop() {
      listen("removeEventListener");
      gestures.delete(hand);
      handlers.onStop?.();
    },
  };
  gestureOf(hand)?.stop();
  gestures.set(hand, gesture);
  listen("addEventListener");
  return gesture;
}
