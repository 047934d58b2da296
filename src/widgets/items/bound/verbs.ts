import { itemsInSlot } from "../../../game/items/inventory-item.js";
import type { ItemOptions, ItemVerb } from "../../settings/items.js";
import type { Held } from "../hand/hand.js";
import type { SlotOptions, Verb } from "../hand/slots.js";
import type { HolderSlot } from "./content.js";
import { checkTakeAny } from "./locks.js";
import { builtInVerbOf, type BuiltInVerb } from "./rules.js";
import type { EntityPortion, StoreHand } from "./store-hand.js";

type VerbOptions = Pick<ItemOptions, "verb" | "verbs"> & Pick<SlotOptions, "isFixed" | "strings">;

function runBuiltIn(
  hand: StoreHand,
  held: Held & EntityPortion,
  { action, to }: BuiltInVerb,
): void {
  if (action) return void hand.perform(held, action);
  if (to?.slot !== undefined) return void hand.equip(held, to.slot);
  if (to) return void hand.move(held, to);
  const target = hand.findTarget(held.item);
  if (target === undefined) hand.pickUp(held);
  else void hand.applyTo(held, target);
}

/** The verbs of the item in a slot: the game's `verb` or else the built-in one, and then its `verbs`. */
export function verbsInSlot(
  hand: StoreHand,
  { holder, slot }: HolderSlot,
  { verb, verbs, isFixed, strings }: VerbOptions,
): Verb[] {
  const { world, player } = hand.context;
  const [id] = itemsInSlot(world, holder, slot);
  if (id === undefined || (!isFixed && checkTakeAny(world, player, id))) return [];
  const context = {
    item: world.getEntity(id)!,
    world: hand.updates.all.length > 0 ? world : hand.source,
    player,
  };
  const main = verb?.(context);
  const own = [main, ...(verbs?.(context) || [])]
    .filter((each): each is ItemVerb => !!each)
    .map(({ label, action }): Verb => ({
      label,
      run: (held) => void hand.perform({ ...held, item: id }, action),
    }));
  const builtIn = main || isFixed ? undefined : builtInVerbOf(hand.context, id);
  if (!builtIn) return own;
  const run: Verb["run"] = (held) => runBuiltIn(hand, { ...held, item: id }, builtIn);
  return [{ label: strings[builtIn.name], run }, ...own];
}
