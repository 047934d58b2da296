import { pageOf } from "../../../input/page.js";
import { suppressRestOfPress } from "../../../input/suppress-press.js";
import { runCommand, type SlotPress } from "../hand/commands.js";
import type { Hand, Held, Spot } from "../hand/hand.js";

const DRAG_DISTANCE = 6;
const LONG_PRESS_MS = 500;
const ITEM_WIDGETS = ".ink-slot, .ink-slots, .ink-container, .ink-item-actions";
const OTHER_WIDGETS = ".ink-panel, .ink-field, dialog, button, input, select, textarea, a[href]";

const elementsAt = (event: Event): HTMLElement[] =>
  event.composedPath().filter((target): target is HTMLElement => "matches" in target);

const isOver = (event: Event, selector: string): boolean =>
  elementsAt(event).some((element) => element.matches(selector));

export const spotOf = (event: MouseEvent): Spot => ({
  x: event.clientX,
  y: event.clientY,
  element: elementsAt(event)[0] ?? (event.target as Element),
});

/** For each hand whose item is being dragged, the id of the pointer that drags. */
const dragPointerIds = /* @__PURE__ */ new WeakMap<Hand, number>();

/**
 * Whether the held item follows this pointer. A finger that is not dragging may be steering the
 * player.
 */
export const isCarryingPointer = (hand: Hand, event: PointerEvent): boolean =>
  dragPointerIds.has(hand)
    ? dragPointerIds.get(hand) === event.pointerId
    : event.pointerType !== "touch";

/**
 * Uses the held item on the game's target under the pointer, or drops it. Returns whether it did
 * either.
 */
function releaseOverScene(hand: Hand, held: Held, event: PointerEvent): boolean {
  const use = hand.applyAt(held, { at: spotOf(event), isClick: event.type === "pointerdown" });
  if (use) return use === "applied";
  if (isOver(event, OTHER_WIDGETS)) {
    hand.putBack();
    return false;
  }
  void hand.drop(held);
  return true;
}

/** Handles a press outside the item widgets while an item is held. */
export function pressOutside(hand: Hand, event: PointerEvent): void {
  const { held } = hand;
  if (!held || dragPointerIds.has(hand) || isOver(event, ITEM_WIDGETS)) return;
  if (event.button !== 0) hand.putBack();
  else if (!releaseOverScene(hand, held, event)) return;
  event.preventDefault();
  suppressRestOfPress(event, held.element);
}

function endDrag(hand: Hand, held: Held, event: PointerEvent): void {
  const element = elementsAt(event).find((each) => hand.slots.has(each));
  if (element) runCommand(hand, "take", { element, by: held.by });
  else if (isOver(event, ITEM_WIDGETS)) hand.putBack();
  else releaseOverScene(hand, held, event);
}

/**
 * Tracks a press on a slot, which may become a drag or a long press. Otherwise the slot's `onClick`
 * handles it.
 */
export function trackPress(hand: Hand, start: PointerEvent, press: SlotPress): void {
  const { element } = press;
  const { window } = pageOf(element);
  // A touch is implicitly captured by the element where it began, which would hide the drop target.
  const touched = spotOf(start).element;
  if (touched.hasPointerCapture?.(start.pointerId)) touched.releasePointerCapture(start.pointerId);
  const wasEmpty = !hand.held;
  let isDragging = false;
  let hasLeftSlot = false;

  function onMove(event: PointerEvent): void {
    hasLeftSlot ||= !elementsAt(event).includes(element);
    const distance = Math.hypot(event.clientX - start.clientX, event.clientY - start.clientY);
    if (isDragging || distance < DRAG_DISTANCE) return;
    isDragging = true;
    clearTimeout(longPress);
    dragPointerIds.set(hand, start.pointerId);
    const command = start.altKey || start.ctrlKey ? "split" : "take";
    if (!hand.held) runCommand(hand, command, { ...press, at: spotOf(event) });
  }

  function onEnd(event: PointerEvent): void {
    finish();
    if (!isDragging) return;
    dragPointerIds.delete(hand);
    // The same pointer is pressed again, so its release must have happened in another window.
    if (event.type === "pointerdown") return hand.putBack();
    suppressRestOfPress(event, element);
    // A quick click can move far enough to start a drag. The item should then stay picked up.
    const isClick = wasEmpty && !hasLeftSlot;
    if (event.type === "pointercancel") hand.putBack();
    else if (hand.held && !isClick) endDrag(hand, hand.held, event);
    // The finger has lifted, so an item that is still held behaves as if it had been tapped.
    if (hand.held?.by === "touch") hand.state.setState({ held: { ...hand.held, at: undefined } });
  }

  function onEvent(event: Event): void {
    // Unless this is cancelled, Chromium treats a quick drag as a fling, and the next tap only
    // stops the fling.
    if (event.type === "touchmove" && isDragging && hand.held && event.cancelable)
      event.preventDefault();
    if ((event as PointerEvent).pointerId !== start.pointerId) return;
    (event.type === "pointermove" ? onMove : onEnd)(event as PointerEvent);
  }
  const listen = (method: "addEventListener" | "removeEventListener"): void => {
    const options = { capture: true, passive: false };
    for (const type of ["pointerdown", "pointermove", "pointerup", "pointercancel", "touchmove"])
      window[method](type, onEvent, options);
  };
  function finish(): void {
    clearTimeout(longPress);
    listen("removeEventListener");
  }
  const longPress = setTimeout(() => {
    if (press.by !== "touch" || hand.held) return;
    finish();
    suppressRestOfPress(start, element);
    runCommand(hand, "use", press);
  }, LONG_PRESS_MS);
  listen("addEventListener");
}
