import {
  refuse,
  type EntityId,
  type Refusal,
  type World,
  type WorldReader,
} from "../../store/index.js";
import { Equippable } from "./equippable.js";
import { freeSlot, InventoryItem, itemsIn, stowItem } from "./inventory-item.js";
import { checkSteps, type Step } from "./moves.js";
import { checkLoose, putItem } from "./placement.js";
import { equipSlotsOf, GROUND, type Place } from "./places.js";
import type { EquipSlot } from "./slot-schemas.js";

export const notEquippable = (): Refusal => refuse("NOT_EQUIPPABLE", "That cannot be equipped.");

/** Of the slots that fit `item`: the one that it is in, or else a free one, or else the first. */
export function equipSlotFor(
  world: WorldReader,
  wearer: EntityId,
  item: EntityId,
): EquipSlot | undefined {
  const kinds = world.ask(wearer, equipSlotsOf) ?? {};
  const kind = world.get(item, Equippable)?.slot;
  const slots = (Object.keys(kinds) as EquipSlot[]).filter((slot) => kinds[slot] === kind);
  const holding = (wanted?: EntityId): EquipSlot | undefined =>
    slots.find((slot) => itemsIn(world, wearer, slot)[0] === wanted);
  return holding(item) ?? holding() ?? slots[0];
}

/** Where `stowItem` will put what `holder` takes off, once the place `vacated` is free too. */
function stowingPlace(world: WorldReader, holder: EntityId, vacated: Place = GROUND): Place {
  const free = [freeSlot(world, holder), vacated.holder === holder && vacated.slot];
  const slot = Math.min(...free.filter((each) => typeof each === "number"));
  return slot < Infinity ? { holder, slot } : GROUND;
}

/** Puts `item` on, in place of what is worn there. With no `doer` it is the game's own doing. */
export function equip(
  world: World,
  item: EntityId,
  { wearer, doer }: { wearer: EntityId; doer?: EntityId },
): Refusal | void {
  const slot = equipSlotFor(world, wearer, item);
  if (!slot) return notEquippable();
  const [worn] = itemsIn(world, wearer, slot);
  if (worn === item) return;
  const from = world.get(item, InventoryItem);
  const to = { holder: wearer, slot };
  const steps: Step[] = [{ item, to }];
  if (worn !== undefined) steps.push({ item: worn, to: stowingPlace(world, wearer, from) });
  const refusal =
    steps.map((step) => checkLoose(world, step.item)).find(Boolean) ??
    checkSteps(world, doer, steps);
  if (refusal) return refusal;
  if (worn !== undefined) {
    // The two trade places, so a full inventory drops nothing.
    if (from?.holder === wearer) world.set(item, InventoryItem, { slot: null });
    stowItem(world, worn);
  }
  return putItem(world, item, to);
}

/** Has `wearer` take `item` off, into a free slot or else to the ground. */
export function takeOff(world: World, item: EntityId, wearer: EntityId): Refusal | void {
  const steps = [{ item, to: stowingPlace(world, wearer) }];
  return checkLoose(world, item) ?? checkSteps(world, wearer, steps) ?? stowItem(world, item);
}
