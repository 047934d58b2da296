import { refuse, type Action } from "../../../store/index.js";
import type { ItemCommand } from "../../settings/items.js";
import { readSlotContent } from "./content.js";
import type { Hand, Held, Portion } from "./hand.js";
import { isTemporaryId } from "./optimistic-update.js";
import { quickMoveTarget, verbOf } from "./rules.js";

/** A press on a slot. */
export interface SlotPress extends Pick<Held, "element" | "by" | "at"> {
  /** The game's own verb for the item. */
  readonly action?: Action<unknown>;
}

/** A quick move: to another holder on the screen, or from equipment to the player's slots. */
function quickMove(hand: Hand, portion: Portion): void {
  const shown = [...hand.slots.values()].map(({ holder }) => holder);
  const isWorn = typeof hand.slots.get(portion.element)?.slot === "string";
  const holder =
    quickMoveTarget(hand.context, { item: portion.item, ...hand.partialCount(portion), shown }) ??
    (isWorn ? hand.player : null);
  if (holder !== null) return void hand.move(portion, { holder });
  hand.notify(refuse("NOT_OPEN", "Nothing else is open."), portion.element);
}

function applyVerb(hand: Hand, held: Held, own: Action<unknown> | undefined): void {
  const verb = own ? { action: own, to: undefined } : verbOf(hand.context, held.item);
  if (verb?.action) return void hand.perform(held, verb.action);
  if (verb?.to?.slot !== undefined) return void hand.equip(held, verb.to.slot);
  if (verb?.to) return void hand.move(held, verb.to);
  const target = verb && hand.findTarget(held.item);
  if (target === undefined) hand.pickUp(held);
  else void hand.applyTo(held, target);
}

/** Runs a command on the held item or, if nothing is held, on the item in the pressed slot. */
export function runCommand(hand: Hand, command: ItemCommand, press: SlotPress): void {
  const { action, ...origin } = press;
  const address = hand.slots.get(press.element);
  if (!address) return;
  const { held, context } = hand;
  if (held) {
    const isAtSource = held.element === press.element;
    if (command === "send") quickMove(hand, held);
    else if (command === "drop") void hand.drop(held);
    else if (command === "use" && isAtSource) applyVerb(hand, held, action);
    else if (command === "split") splitHeld(hand, held, press.element);
    else if (command === "take" && !isAtSource) void hand.move(held, address);
    else hand.putBack();
    return;
  }
  const content = readSlotContent(context.world, address, hand.player);
  if (!content || isTemporaryId(content.item.id)) return;
  const whole = { ...origin, item: content.item.id };
  if (command === "take") hand.pickUp(whole);
  else if (command === "split") hand.pickUp({ ...whole, count: Math.ceil(content.count / 2) });
  else if (command === "use") applyVerb(hand, whole, action);
  else if (command === "send") quickMove(hand, whole);
  else if (command === "drop") void hand.drop(whole);
}

/**
 * On the slot it came from, halves the held stack. On another slot, puts one item down and keeps
 * the rest.
 */
function splitHeld(hand: Hand, held: Held, element: HTMLElement): void {
  const from = hand.slots.get(held.element);
  const total = (from && readSlotContent(hand.context.world, from, null)?.count) ?? 1;
  const count = Math.min(held.count ?? total, total);
  if (element === held.element) return hand.pickUp({ ...held, count: Math.ceil(count / 2) });
  void hand.move({ ...held, count: 1 }, hand.slots.get(element)!);
  const isPut = from && readSlotContent(hand.context.world, from, null)?.count === total - 1;
  if (isPut && count > 1) hand.state.setState({ held: { ...held, count: count - 1 } });
}
