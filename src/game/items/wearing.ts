import {
  refuse,
  type EntityId,
  type Refusal,
  type World,
  type WorldReader,
} from "../../store/index.js";
import { Equippable } from "./equippable.js";
import { freeSlot, InventoryItem, itemsInSlot, slotTaken, stowItem } from "./inventory-item.js";
import { checkSteps, type Move, type MoveStep } from "./moves.js";
import { checkMovable, putItem } from "./holders.js";
import { equipSlotsOf, GROUND, type ItemLocation } from "./locations.js";
import type { EquipSlot } from "./slot-schemas.js";

export const notEquippable = (): Refusal => refuse("NOT_EQUIPPABLE", "That cannot be equipped.");

/**
 * Chooses among the slots that fit `item`: the one that it is in, else an empty one, else the
 * first.
 */
export function equipSlotFor(
  world: WorldReader,
  wearer: EntityId,
  item: EntityId,
): EquipSlot | undefined {
  const kinds = world.ask(wearer, equipSlotsOf) ?? {};
  const kind = world.get(item, Equippable)?.slot;
  const slots = (Object.keys(kinds) as EquipSlot[]).filter((slot) => kinds[slot] === kind);
  const slotWith = (wanted: EntityId | undefined): EquipSlot | undefined =>
    slots.find((slot) => itemsInSlot(world, wearer, slot)[0] === wanted);
  return slotWith(item) ?? slotWith(undefined) ?? slots[0];
}

/** Where `stowItem` will put an item that `holder` takes off, counting `vacated` as empty. */
function stowLocation(
  world: WorldReader,
  holder: EntityId,
  vacated: ItemLocation = GROUND,
): ItemLocation {
  const free = [freeSlot(world, holder), vacated.holder === holder && vacated.slot];
  const slot = Math.min(...free.filter((each) => typeof each === "number"));
  return slot < Infinity ? { holder, slot } : GROUND;
}

/** Puts `item` on, in place of what is worn there. With no `doer`, the hook `canMove` is not asked. */
export function equip(
  world: World,
  item: EntityId,
  { wearer, doer, avoid }: { wearer: EntityId; doer?: EntityId } & Pick<Move, "avoid">,
): Refusal | void {
  const slot = equipSlotFor(world, wearer, item);
  if (!slot) return notEquippable();
  const [worn] = itemsInSlot(world, wearer, slot);
  if (worn === item) return;
  if (worn !== undefined && avoid?.includes(worn)) return slotTaken(slot);
  const from = world.get(item, InventoryItem);
  const to = { holder: wearer, slot };
  const steps: MoveStep[] = [{ item, to }];
  if (worn !== undefined) steps.push({ item: worn, to: stowLocation(world, wearer, from) });
  const refusal =
    steps.map((step) => checkMovable(world, step.item)).find(Boolean) ??
    checkSteps(world, doer, steps);
  if (refusal) return refusal;
  if (worn !== undefined) {
    // Free the new item's slot for the old item, so that a full inventory drops nothing.
    if (from?.holder === wearer) world.set(item, InventoryItem, { slot: null });
    stowItem(world, worn);
  }
  return putItem(world, item, to);
}

/** Has `wearer` take `item` off, into a free slot or else to the ground. */
export function takeOff(world: World, item: EntityId, wearer: EntityId): Refusal | void {
  const steps = [{ item, to: stowLocation(world, wearer) }];
  return checkMovable(world, item) ?? checkSteps(world, wearer, steps) ?? stowItem(world, item);
}
