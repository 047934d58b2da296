import { composedPathOf } from "../../../input/focus/tree.js";
import { suppressRestOfPress } from "../../../input/suppress-press.js";
import { runCommand, type SlotPress } from "../hand/commands.js";
import type { Hand, Held, ViewportSpot } from "../hand/hand.js";
import { createAutoScroll } from "./auto-scroll.js";
import {
  canSwipe,
  pixelsBetween,
  gestureOf,
  hasSecondButton,
  spotOf,
  startGesture,
} from "./gesture.js";
import { isInWindow, isOverItemWidget, isOverScene } from "./scene.js";
import { isOverScrollBar } from "./scrollers.js";
import { swipeScrolls } from "./touch-scroll.js";
import { isVisible } from "./visibility.js";

export { spotOf };

const DRAG_DISTANCE = 6;
const LONG_PRESS_MS = 500;

/**
 * Whether the held item follows this pointer. A finger that is not dragging may be steering the
 * player.
 */
export function isCarryingPointer(hand: Hand, event: PointerEvent): boolean {
  const gesture = gestureOf(hand);
  return gesture?.isDragging
    ? gesture.start.pointerId === event.pointerId
    : event.pointerType !== "touch";
}

const slotAt = (hand: Hand, { element }: ViewportSpot): HTMLElement | undefined =>
  (composedPathOf(element) as HTMLElement[]).find((each) => hand.slots.has(each));

function endDrag(hand: Hand, held: Held, at: ViewportSpot): void {
  if (!isVisible(held.element) || !isInWindow(at)) return hand.putBack();
  const element = slotAt(hand, at);
  if (element) return runCommand(hand, "take", { element, by: held.by });
  if (isOverItemWidget(at) || isOverScrollBar(at)) return hand.putBack();
  const apply = hand.aimAt(held, { at, isClick: false });
  if (apply === "kept") return;
  if (apply) apply();
  else if (isOverScene(hand, held, at)) void hand.drop(held);
  else hand.putBack();
}

/** Whether a press on `slot` that has moved from `start` to `event` is a drag. */
function isDrag(hand: Hand, slot: HTMLElement, start: PointerEvent, event: PointerEvent): boolean {
  if (slot.hasAttribute("data-fixed")) return false;
  if (!canSwipe(start)) return true;
  if (hand.held && hand.held.element !== slot) return false;
  const isSideways =
    Math.abs(event.clientX - start.clientX) > Math.abs(event.clientY - start.clientY);
  return !swipeScrolls(slot, isSideways ? "x" : "y");
}

/**
 * Tracks a press on a slot, which may become a drag or a long press. Otherwise the slot's `onClick`
 * handles it.
 */
export function trackPress(hand: Hand, start: PointerEvent, press: SlotPress): void {
  const { element } = press;
  const earlier = gestureOf(hand);
  // A second pointer must not take over the first one's item.
  if (earlier && (!start.isPrimary || (earlier.isDragging && hand.held)))
    return suppressRestOfPress(start, element);
  const wasEmpty = !hand.held;
  const autoScroll = createAutoScroll(hand);
  let hasLeftSlot = false;

  function onMove(event: PointerEvent): void {
    const at = spotOf(event);
    const slot = slotAt(hand, at);
    hasLeftSlot ||= slot !== element;
    if (!gesture.isDragging) {
      if (pixelsBetween(start, event) < DRAG_DISTANCE) return;
      if (!isDrag(hand, element, start, event)) return gesture.stop();
      gesture.isDragging = true;
      clearTimeout(longPress);
      const command = start.altKey || start.ctrlKey ? "split" : "take";
      if (!hand.held) runCommand(hand, command, { ...press, at });
    }
    // Over a slot, a right click puts one item down. Anywhere else it cancels the drag.
    if (slot || !hasSecondButton(event)) return autoScroll.moveTo(at);
    gesture.stop();
    suppressRestOfPress(event, element);
    hand.putBack();
  }

  function onRelease(event: PointerEvent): void {
    if (!gesture.isDragging) return;
    suppressRestOfPress(event, element);
    const at = spotOf(event);
    // A quick click can move far enough to start a drag. The item should then stay picked up.
    const isClick = wasEmpty && !hasLeftSlot && slotAt(hand, at) === element;
    if (hand.held && !isClick) endDrag(hand, hand.held, at);
    // The finger has lifted, so an item that is still held behaves as if it had been tapped.
    if (hand.held?.by === "touch") hand.state.setState({ held: { ...hand.held, at: undefined } });
  }

  const gesture = startGesture(hand, start, {
    onMove,
    onRelease,
    onCancel(event) {
      if (!gesture.isDragging) return;
      if (event.type === "pointercancel") suppressRestOfPress(event as PointerEvent, element);
      hand.putBack();
    },
    onStop() {
      clearTimeout(longPress);
      autoScroll.stop();
    },
  });
  const longPress = setTimeout(() => {
    if (press.by !== "touch" || hand.held) return;
    gesture.stop();
    suppressRestOfPress(start, element);
    runCommand(hand, "use", press);
  }, LONG_PRESS_MS);
}
