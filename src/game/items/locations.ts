import {
  defineQuestion,
  refuse,
  type EntityId,
  type Refusal,
  type WorldReader,
} from "../../store/index.js";
import { holdersOf } from "../actors/carrying.js";
import type { EquipSlot, EquipSlots } from "./slot-schemas.js";

// The rules for where an item may be. Components add to them by answering the questions below.

/** A numbered slot of an inventory or container, or a place on the body. */
export type Slot = number | EquipSlot;

/** Where an item is: a slot of a holder, or the ground if both are `null`. */
export interface ItemLocation {
  readonly holder: EntityId | null;
  readonly slot: Slot | null;
}

export const GROUND: ItemLocation = { holder: null, slot: null };

/** Asked of a holder: how many numbered slots it has. */
export const slotCountOf = defineQuestion<number>();
/** Asked of a holder: its equipment slots, and the kind of item that each takes. */
export const equipSlotsOf = defineQuestion<Partial<EquipSlots>>();
/** Asked of a holder: why `count` of an item may not enter. Items already inside may stay. */
export const refusalToAccept = defineQuestion<Refusal, { item: EntityId; count: number }>();
/** Asked of an item: how many it stands for. Only a stack answers. */
export const stackCountOf = defineQuestion<number>();
/** Asked of an item: the kind of equipment that it is. */
export const equipKindOf = defineQuestion<string>();
/** Asked of an item: why the given entity may not wear it. */
export const refusalToWear = defineQuestion<Refusal, EntityId>();
/** Asked of an item: why it is locked in its slot. */
export const refusalToLeave = defineQuestion<Refusal>();
/** Asked of an item: why `doer` may not move it to `to`. */
export const refusalToMove = defineQuestion<Refusal, { doer: EntityId; to: ItemLocation }>();

export const countOf = (world: WorldReader, item: EntityId): number =>
  world.ask(item, stackCountOf) ?? 1;

export const isSameLocation = (one: ItemLocation, other: ItemLocation): boolean =>
  one.holder === other.holder && one.slot === other.slot;

export const slotCountIn = (world: WorldReader, holder: EntityId): number =>
  world.ask(holder, slotCountOf) ?? 0;

/** Why `item` could not be at the location, even if the slot were empty. */
export function checkFits(
  world: WorldReader,
  item: EntityId,
  { holder, slot }: ItemLocation,
): Refusal | undefined {
  if (holder === null && slot === null) return undefined;
  if (holder === null || slot === null) return refuse("NO_SLOT", "Give both a holder and a slot.");
  const kind = world.ask(holder, equipSlotsOf)?.[slot as EquipSlot];
  const hasSlot =
    typeof slot === "number" ? slot < slotCountIn(world, holder) : typeof kind === "string";
  if (!hasSlot)
    return refuse("NO_SLOT", `Entity ${holder} has no slot ${slot}.`, { entity: holder, slot });
  if (typeof slot === "string") {
    const refusal =
      world.ask(item, equipKindOf) === kind
        ? world.ask(item, refusalToWear, holder)
        : refuse("NOT_EQUIPPABLE", "That cannot be equipped there.", { kind: "wrongSlot" });
    if (refusal) return refusal;
  }
  return holder === item || holdersOf(world, holder).includes(item)
    ? refuse("INSIDE_ITSELF", "An item cannot go inside itself.")
    : undefined;
}
