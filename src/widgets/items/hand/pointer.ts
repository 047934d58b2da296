import { UseableTargetedItem } from "../../../game/items/useable-targeted-item.js";
import { pageOf } from "../../../input/page.js";
import { swallowRest } from "../../../input/swallow-rest.js";
import { runCommand, type SlotPress } from "./commands.js";
import type { Hand, Held, Spot } from "./hand.js";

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

/** The pointer that each hand's item is being dragged by. */
const draggers = /* @__PURE__ */ new WeakMap<Hand, number>();

/** Whether what is held goes with this pointer. A finger may be the one that steers the player. */
export const isCarrier = (hand: Hand, event: PointerEvent): boolean =>
  draggers.has(hand) ? draggers.get(hand) === event.pointerId : event.pointerType !== "touch";

/** Uses what is held on what the game finds at the pointer, or drops it. It says whether it did. */
function putInScene(hand: Hand, held: Held, event: PointerEvent): boolean {
  if (hand.actor.world.get(held.item, UseableTargetedItem)) {
    const target = hand.findTarget(held.item, spotOf(event));
    if (target !== undefined) void hand.applyTo(held, target);
    if (target !== undefined) return true;
    // It stays in the hand, while its player walks up to a target or the game looks for one itself.
    if (event.type === "pointerdown" || hand.finders.size === 0) return false;
  }
  if (isOver(event, OTHER_WIDGETS)) {
    hand.putBack();
    return false;
  }
  void hand.drop(held);
  return true;
}

/** Any press, while something is picked up. */
export function pressOutside(hand: Hand, event: PointerEvent): void {
  const { held } = hand;
  if (!held || draggers.has(hand) || isOver(event, ITEM_WIDGETS)) return;
  if (event.button !== 0) hand.putBack();
  else if (!putInScene(hand, held, event)) return;
  event.preventDefault();
  swallowRest(event, held.element);
}

function endDrag(hand: Hand, held: Held, event: PointerEvent): void {
  const element = elementsAt(event).find((each) => hand.slots.has(each));
  if (element) runCommand(hand, "take", { element, by: held.by });
  else if (isOver(event, ITEM_WIDGETS)) hand.putBack();
  else putInScene(hand, held, event);
}

/** Follows a press on a slot, which may become a drag or a long press. A plain one ends as a click. */
export function followPress(hand: Hand, start: PointerEvent, press: SlotPress): void {
  const { element } = press;
  const { window } = pageOf(element);
  // A finger's events stay with the element that it first touched, unless that lets go.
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
    draggers.set(hand, start.pointerId);
    const command = start.altKey || start.ctrlKey ? "split" : "take";
    if (!hand.held) runCommand(hand, command, { ...press, at: spotOf(event) });
  }

  function onEnd(event: PointerEvent): void {
    finish();
    if (!isDragging) return;
    draggers.delete(hand);
    // This is a new press, so the release went to another window.
    if (event.type === "pointerdown") return hand.putBack();
    swallowRest(event, element);
    // A hasty click slips, and should still pick up.
    const isClick = wasEmpty && !hasLeftSlot;
    if (event.type === "pointercancel") hand.putBack();
    else if (hand.held && !isClick) endDrag(hand, hand.held, event);
    // With the finger gone, what is still held is as if tapped.
    if (hand.held?.by === "touch") hand.state.setState({ held: { ...hand.held, at: undefined } });
  }

  function hear(event: Event): void {
    // Chromium takes a quick drag that nobody claims for a fling, and spends the next tap on ending it.
    if (event.type === "touchmove" && isDragging && hand.held && event.cancelable)
      event.preventDefault();
    if ((event as PointerEvent).pointerId !== start.pointerId) return;
    (event.type === "pointermove" ? onMove : onEnd)(event as PointerEvent);
  }
  const listen = (method: "addEventListener" | "removeEventListener"): void => {
    const options = { capture: true, passive: false };
    for (const type of ["pointerdown", "pointermove", "pointerup", "pointercancel", "touchmove"])
      window[method](type, hear, options);
  };
  function finish(): void {
    clearTimeout(longPress);
    listen("removeEventListener");
  }
  const longPress = setTimeout(() => {
    if (press.by !== "touch" || hand.held) return;
    finish();
    swallowRest(start, element);
    runCommand(hand, "use", press);
  }, LONG_PRESS_MS);
  listen("addEventListener");
}
