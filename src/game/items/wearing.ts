import {
  refuse,
  type EntityId,
  type Refusal,
  type World,
  type WorldReader,
} from "../../store/index.js";
import { Equippable } from "./equippable.js";
import { InventoryItem, itemsInSlot, slotTaken } from "./inventory-item.js";
import {
  carryOut,
  checkEntry,
  checkSteps,
  stowLocation,
  type Move,
  type MovePlan,
  type MoveStep,
} from "./moves.js";
import { checkMovable } from "./holders.js";
import { equipSlotsOf } from "./locations.js";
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

/**
 * Plans to put `item` on, in place of what is worn there. With no `doer`, `canMove` and `canTake` are
 * not asked.
 */
export function planEquip(
  world: WorldReader,
  item: EntityId,
  { wearer, doer, avoid }: { wearer: EntityId; doer?: EntityId } & Pick<Move, "avoid">,
): MovePlan {
  const slot = equipSlotFor(world, wearer, item);
  if (!slot) return notEquippable();
  const [worn] = itemsInSlot(world, wearer, slot);
  if (worn === item) return [];
  if (worn !== undefined && avoid?.includes(worn)) return slotTaken(slot);
  const from = world.get(item, InventoryItem);
  const to = { holder: wearer, slot };
  const steps: MoveStep[] = [{ item, to }];
  // The old item may take the new one's slot, so that a full inventory drops nothing.
  if (worn !== undefined) steps.push({ item: worn, to: stowLocation(world, wearer, from) });
  const refusal =
    steps.map((step) => checkMovable(world, step.item)).find(Boolean) ??
    checkSteps(world, doer, steps) ??
    checkEntry(world, item, to);
  // The old item comes off before the new one goes on.
  return refusal ?? steps.toReversed();
}

/** Has `wearer` take `item` off, into a free slot or else to the ground. */
export function takeOff(world: World, item: EntityId, wearer: EntityId): Refusal | void {
  const steps = [{ item, to: stowLocation(world, wearer) }];
  return carryOut(world, checkMovable(world, item) ?? checkSteps(world, wearer, steps) ?? steps);
}
