import { UseableTargetedItem } from "../../../game/items/useable-targeted-item.js";
import { pageOf } from "../../../input/page.js";
import { runCommand, type SlotPress } from "./commands.js";
import type { Hand, Held, Spot } from "./hand.js";

const DRAG_DISTANCE = 6;
const LONG_PRESS_MS = 500;
const ITEM_WIDGETS = ".ink-slot, .ink-slots, .ink-container";
const OTHER_WIDGETS = ".ink-panel, .ink-field, dialog, button, input, select, textarea, a[href]";
/** What follows a `pointerdown`, up to its click. */
const AFTERMATH = ["mousedown", "touchstart", "mouseup", "touchend", "click", "contextmenu"];

const elementsAt = (event: Event): HTMLElement[] =>
  event.composedPath().filter((target): target is HTMLElement => "matches" in target);

const isOver = (event: Event, selector: string): boolean =>
  elementsAt(event).some((element) => element.matches(selector));

export const spotOf = (event: MouseEvent): Spot => ({
  x: event.clientX,
  y: event.clientY,
  element: elementsAt(event)[0] ?? (event.target as Element),
});

/** Keeps the rest of this press from the game and from the slots, up to the next press or key. */
function swallowRest(element: Element): void {
  const { window } = pageOf(element);
  const swallow = (event: Event): void => {
    // A click that no pointer made is a pad's or a screen reader's.
    if (event.type === "click" && (event as MouseEvent).detail === 0) return;
    event.stopImmediatePropagation();
    if (event.type === "contextmenu" || event.type === "click") event.preventDefault();
  };
  const listen = (method: "addEventListener" | "removeEventListener"): void => {
    for (const type of [...AFTERMATH, "pointerup"]) window[method](type, swallow, true);
    for (const type of ["pointerdown", "keydown"]) window[method](type, stop, true);
  };
  const stop = (): void => listen("removeEventListener");
  listen("addEventListener");
}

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
  if (!held || isOver(event, ITEM_WIDGETS)) return;
  if (event.button !== 0) hand.putBack();
  else if (!putInScene(hand, held, event)) return;
  event.preventDefault();
  event.stopImmediatePropagation();
  swallowRest(held.element);
}

function endDrag(hand: Hand, held: Held, event: PointerEvent): void {
  const element = elementsAt(event).find((each) => hand.slots.has(each));
  if (element) runCommand(hand, "take", { element, by: held.by });
  else if (isOver(event, ITEM_WIDGETS)) hand.putBack();
  else putInScene(hand, held, event);
}

/** Follows a press on a slot, which may become a drag or a long press. A plain one ends as a click. */
export function followPress(
  hand: Hand,
  start: PointerEvent,
  press: SlotPress,
): void {
  const { element } = press;
  const { window } = pageOf(element);
  // A finger's events stay with the element that it first touched, unless that lets go.
  const touched = spotOf(start).element;
  if (touched.hasPointerCapture?.(start.pointerId)) touched.releasePointerCapture(start.pointerId);
  let isDragging = false;

  function hear(event: PointerEvent): void {
    if (event.pointerId !== start.pointerId) return;
    if (event.type === "pointermove") {
      const distance = Math.hypot(event.clientX - start.clientX, event.clientY - start.clientY);
      if (isDragging || distance < DRAG_DISTANCE) return;
      isDragging = true;
      clearTimeout(longPress);
      const command = start.altKey || start.ctrlKey ? "split" : "take";
      if (!hand.held) runCommand(hand, command, { ...press, at: spotOf(event) });
      return;
    }
    finish();
    if (!isDragging) return;
    swallowRest(element);
    if (event.type === "pointercancel") hand.putBack();
    else if (hand.held) endDrag(hand, hand.held, event);
  }

  const listen = (method: "addEventListener" | "removeEventListener"): void => {
    for (const type of ["pointermove", "pointerup", "pointercancel"])
      window[method](type, hear as EventListener, true);
  };
  function finish(): void {
    clearTimeout(longPress);
    listen("removeEventListener");
  }
  const longPress = setTimeout(() => {
    if (press.by !== "touch" || hand.held) return;
    finish();
    swallowRest(element);
    runCommand(hand, "use", press);
  }, LONG_PRESS_MS);
  listen("addEventListener");
}
