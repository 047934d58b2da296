import type { ItemCommand } from "../../settings/items.js";
import type { Hand, Held } from "./hand.js";

/** A press on a slot. */
export type SlotPress = Pick<Held, "element" | "by" | "at">;

/** Runs an item's only verb, or opens a menu of several. An item with no verb is picked up. */
function applyVerb(hand: Hand, held: Held): void {
  const verbs = hand.verbsAt(held.element);
  if (verbs.length > 1) hand.state.setState({ held: null, menu: held, notice: null });
  else if (verbs[0]) verbs[0].run(held);
  else hand.pickUp(held);
}

/** Runs the verb that the player chose. It is found by its label, since the list may have changed. */
export function runVerb(hand: Hand, held: Held, label: string): void {
  hand.closeMenu();
  if (!hand.isInSlot(held)) return;
  const verbs = hand.verbsAt(held.element);
  verbs.find((verb) => verb.label === label)?.run(held);
}

/**
 * On the slot it came from, halves the held stack. On another slot, puts one item down and keeps
 * the rest.
 */
function splitHeld(hand: Hand, held: Held, element: HTMLElement): void {
  const count = hand.countOf(held);
  if (element === held.element) return hand.pickUp({ ...held, count: Math.ceil(count / 2) });
  const one = { ...held, count: 1 };
  const isPut = hand.wouldMoveTo(one, element);
  hand.moveTo(one, element);
  if (isPut && count > 1) hand.state.setState({ held: { ...held, count: count - 1 } });
}

function runOnHeld(hand: Hand, held: Held, command: ItemCommand, element: HTMLElement): void {
  const isAtSource = held.element === element;
  const canPut = hand.optionsAt(held.element).canMove && !hand.optionsAt(element).isFixed;
  if (command === "send" || command === "drop") {
    if (hand.offers(command, held.element)) hand[command](held);
  } else if (command === "use" && isAtSource) applyVerb(hand, held);
  else if (command === "split" && (isAtSource || canPut)) splitHeld(hand, held, element);
  else if (command === "take" && !isAtSource && canPut) hand.moveTo(held, element);
  else hand.putBack();
}

/** Runs a command on the held item or, if nothing is held, on the item in the pressed slot. */
export function runCommand(hand: Hand, command: ItemCommand, press: SlotPress): void {
  const { element } = press;
  if (!hand.slots.has(element)) return;
  hand.closeMenu();
  if (hand.held) return runOnHeld(hand, hand.held, command, element);
  const stack = hand.stackAt(element);
  if (!stack || stack.isTemporary) return;
  const whole = { ...press, item: stack.id };
  if (command === "take") hand.pickUp(whole);
  else if (command === "split") hand.pickUp({ ...whole, count: Math.ceil(stack.count / 2) });
  else if (command === "use") applyVerb(hand, whole);
  else if (command !== "cancel" && hand.offers(command, element)) hand[command](whole);
}

/** Makes a numbered slot the selected one, if its widget has a selection. Returns whether it has. */
export function selectSlot(hand: Hand, element: HTMLElement): boolean {
  const { onSelectSlot, strings } = hand.optionsAt(element);
  const { slot } = hand.slots.get(element)!;
  if (!onSelectSlot || typeof slot !== "number") return false;
  onSelectSlot({ slot });
  const name = hand.stackAt(element)?.name ?? null;
  hand.notify(strings.selected({ slot: strings.slot({ slot }), name }), element);
  return true;
}

/**
 * A click, a tap, Enter or a pad's A. With an empty hand it selects an unselected slot of a hotbar,
 * and does the verb of a fixed slot. Otherwise it picks up or puts down.
 */
export function runPrimaryPress(hand: Hand, press: SlotPress): void {
  const { element } = press;
  if (hand.held) return runCommand(hand, "take", press);
  const isSelected = hand.optionsAt(element).selectedSlot === hand.slots.get(element)!.slot;
  if (!isSelected && selectSlot(hand, element)) return;
  runCommand(hand, hand.offers("take", element) ? "take" : "use", press);
}
