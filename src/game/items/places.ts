import {
  defineQuestion,
  refuse,
  type EntityId,
  type Refusal,
  type WorldReader,
} from "../../store/index.js";
import { holdersOf } from "../actors/carrying.js";
import type { EquipSlot, EquipSlots } from "./slot-schemas.js";

// Where an item may be. Holders and restrictions plug in by answering these questions.

/** A numbered slot of an inventory or container, or a place on the body. */
export type Slot = number | EquipSlot;

export interface Place {
  readonly holder: EntityId | null;
  readonly slot: Slot | null;
}

export const GROUND: Place = { holder: null, slot: null };

/** To a holder: how many numbered slots it has. */
export const slotCountOf = defineQuestion<number>();
/** To a holder: its equipment slots, and the kind of item that each takes. */
export const equipSlotsOf = defineQuestion<Partial<EquipSlots>>();
/** To a holder: why it will not let that item in. What is inside already may stay. */
export const refusalToTake = defineQuestion<Refusal, EntityId>();
/** To an item: the kind of equipment that it is. */
export const equipKindOf = defineQuestion<string>();
/** To an item: why that one may not wear it. */
export const refusalOfWearer = defineQuestion<Refusal, EntityId>();
/** To an item: why it will not leave its place. */
export const refusalToLeave = defineQuestion<Refusal>();
/** To an item: why that player may not move it there. */
export const refusalToMove = defineQuestion<Refusal, { doer: EntityId; to: Place }>();

export const sizeOf = (world: WorldReader, holder: EntityId): number =>
  world.ask(holder, slotCountOf) ?? 0;

/** Why `item` could not be in that place even if it were free. */
export function checkAllowed(
  world: WorldReader,
  item: EntityId,
  { holder, slot }: Place,
): Refusal | undefined {
  if (holder === null && slot === null) return undefined;
  if (holder === null || slot === null) return refuse("NO_SLOT", "Give both a holder and a slot.");
  const kind = world.ask(holder, equipSlotsOf)?.[slot as EquipSlot];
  const isThere =
    typeof slot === "number" ? slot < sizeOf(world, holder) : typeof kind === "string";
  if (!isThere) return refuse("NO_SLOT", `Entity ${holder} has no slot ${slot}.`);
  if (typeof slot === "string") {
    const refusal =
      world.ask(item, equipKindOf) === kind
        ? world.ask(item, refusalOfWearer, holder)
        : refuse("NOT_EQUIPPABLE", "That cannot be equipped there.");
    if (refusal) return refusal;
  }
  return holder === item || holdersOf(world, holder).includes(item)
    ? refuse("INSIDE_ITSELF", "An item cannot go inside itself.")
    : undefined;
}
