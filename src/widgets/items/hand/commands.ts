import { refuse, type Action } from "../../../store/index.js";
import type { ItemCommand } from "../../settings/items.js";
import { readSlot } from "./content.js";
import type { Hand, Held, Portion } from "./hand.js";
import { isForeseen } from "./preview.js";
import { otherHolder, verbOf } from "./rules.js";

/** A press on a slot. */
export interface SlotPress extends Pick<Held, "element" | "by" | "at"> {
  /** The game's own verb for the item. */
  readonly action?: Action<unknown>;
}

function send(hand: Hand, portion: Portion): void {
  const shown = [...hand.slots.values()].map(({ holder }) => holder);
  const isWorn = typeof hand.slots.get(portion.element)?.slot === "string";
  const holder = otherHolder(hand.actor, { ...portion, shown }) ?? (isWorn ? hand.player : null);
  if (holder !== null) return void hand.move(portion, { holder });
  hand.tell(refuse("NOT_OPEN", "Nothing else is open."), portion.element);
}

function applyVerb(hand: Hand, held: Held, own: Action<unknown> | undefined): void {
  const verb = own ? { action: own, to: undefined } : verbOf(hand.actor, held.item);
  if (verb?.action) return void hand.perform(held, verb.action);
  if (verb?.to) return void hand.move(held, verb.to);
  const target = verb && hand.findTarget(held.item);
  if (target === undefined) hand.pickUp(held);
  else void hand.applyTo(held, target);
}

/** Does what a press asks, with what is picked up or else with what is in the slot. */
export function runCommand(hand: Hand, command: ItemCommand, press: SlotPress): void {
  const { action, ...grip } = press;
  const place = hand.slots.get(press.element);
  if (!place) return;
  const { held, actor } = hand;
  if (held) {
    const isAtSource = held.element === press.element;
    if (command === "send") send(hand, held);
    else if (command === "drop") void hand.drop(held);
    else if (command === "use" && isAtSource) applyVerb(hand, held, action);
    else if (command === "split") splitHeld(hand, held, press.element);
    else if (command === "take" && !isAtSource) void hand.move(held, place);
    else hand.putBack();
    return;
  }
  const content = readSlot(actor.world, place, hand.player);
  if (!content || isForeseen(content.item.id)) return;
  const whole = { ...grip, item: content.item.id };
  if (command === "take") hand.pickUp(whole);
  else if (command === "split") hand.pickUp({ ...whole, count: Math.ceil(content.count / 2) });
  else if (command === "use") applyVerb(hand, whole, action);
  else if (command === "send") send(hand, whole);
  else if (command === "drop") void hand.drop(whole);
}

/** At its own slot, halves what is picked up. At another, puts one down and keeps the rest. */
function splitHeld(hand: Hand, held: Held, element: HTMLElement): void {
  const from = hand.slots.get(held.element);
  const total = (from && readSlot(hand.actor.world, from, null)?.count) ?? 1;
  const count = Math.min(held.count ?? total, total);
  if (element === held.element) return hand.pickUp({ ...held, count: Math.ceil(count / 2) });
  void hand.move({ ...held, count: 1 }, hand.slots.get(element)!);
  const isPut = from && readSlot(hand.actor.world, from, null)?.count === total - 1;
  if (isPut && count > 1) hand.state.setState({ held: { ...held, count: count - 1 } });
}
