import {
  refuse,
  type EntityId,
  type Refusal,
  type World,
  type WorldReader,
} from "../../store/index.js";
import { Container } from "./container.js";
import { Equippable } from "./equippable.js";
import { holdersOf, InventoryItem, itemsIn, itemsOf, type Slot } from "./inventory-item.js";
import { Inventory } from "./inventory.js";
import { mayEquip } from "../linked-items/linked-item.js";
import { positionOf } from "../actors/reach.js";
import { Transform, type Point } from "../actors/transform.js";

// Every move of an item goes through here, whichever component asks for it.

interface Place {
  readonly holder: EntityId | null;
  readonly slot: Slot | null;
}

const GROUND: Place = { holder: null, slot: null };

function sizeOf(world: WorldReader, holder: EntityId): number {
  return (world.get(holder, Inventory) ?? world.get(holder, Container))?.size ?? 0;
}

/** Why `item` could not be in that place even if it were free. */
function checkAllowed(world: WorldReader, item: EntityId, place: Place): Refusal | undefined {
  const { holder, slot } = place;
  if (holder === null && slot === null) return undefined;
  if (holder === null || slot === null) return refuse("NO_SLOT", "Give both a holder and a slot.");
  if (typeof slot === "number" ? slot >= sizeOf(world, holder) : !world.get(holder, Inventory)) {
    return refuse("NO_SLOT", `Entity ${holder} has no slot ${slot}.`);
  }
  if (typeof slot === "string" && world.get(item, Equippable)?.slot !== slot) {
    return refuse("NOT_EQUIPPABLE", "That cannot be equipped there.");
  }
  if (typeof slot === "string" && !mayEquip(world, item, holder)) {
    return refuse("NOT_OWNER", "Only its owner can equip that.");
  }
  if (holder === item || holdersOf(world, holder).includes(item)) {
    return refuse("INSIDE_ITSELF", "An item cannot go inside itself.");
  }
  return undefined;
}

/** Why `item` cannot be in that place, if it cannot. */
export function checkPlace(world: WorldReader, item: EntityId, place: Place): Refusal | undefined {
  const { holder, slot } = place;
  const refusal = checkAllowed(world, item, place);
  if (refusal || holder === null || slot === null) return refusal;
  // In a save that awaits repair, one that has no right to the slot does not take it.
  const isRival = (other: EntityId): boolean =>
    other !== item && !checkAllowed(world, other, place);
  return itemsIn(world, holder, slot).some(isRival)
    ? refuse("SLOT_TAKEN", `The slot ${slot} is taken.`)
    : undefined;
}

export const notAnItem = (item: EntityId): Refusal =>
  refuse("NOT_AN_ITEM", `Entity ${item} cannot be carried.`);

/** Why `item` cannot leave its place, if it cannot. */
export function checkLoose(world: WorldReader, item: EntityId): Refusal | undefined {
  const place = world.get(item, InventoryItem);
  if (!place) return notAnItem(item);
  return typeof place.slot === "string" && world.get(item, Equippable)?.preventUnequipping
    ? refuse("CANNOT_UNEQUIP", "That cannot be taken off now.")
    : undefined;
}

function relocate(world: World, item: EntityId, to: Place): void {
  const from = world.get(item, InventoryItem);
  if (!from || (from.holder === to.holder && from.slot === to.slot)) return;
  world.set(item, InventoryItem, to);

  const report = (event: string, holder: EntityId | null): void => {
    // A listener to an earlier event may have removed the item.
    if (holder !== null && world.exists(item)) world.emit(item, event, { holder });
  };
  if (typeof from.slot === "string") report("unequipped", from.holder);
  if (to.holder === null) report("ondropped", from.holder);
  else if (to.holder !== from.holder) report("onputininventory", to.holder);
  if (typeof to.slot === "string" && world.get(item, InventoryItem)?.slot === to.slot) {
    report("equipped", to.holder);
  }
}

export function putItem(world: World, item: EntityId, place: Place): Refusal | void {
  return checkPlace(world, item, place) ?? relocate(world, item, place);
}

export function dropItem(
  world: World,
  item: EntityId,
  at: Point | undefined = positionOf(world, item),
): void {
  if (at && world.get(item, Transform)) world.set(item, Transform, at);
  relocate(world, item, GROUND);
}

export function dropAll(world: World, holder: EntityId): void {
  // Hooks may hand items back meanwhile, so the size goes first and nothing fits any more.
  if (world.get(holder, Inventory)) world.set(holder, Inventory, { size: 0 });
  else world.set(holder, Container, { size: 0 });
  for (const item of itemsOf(world, holder)) dropItem(world, item);
}

export function freeSlot(world: WorldReader, holder: EntityId): number | undefined {
  const size = sizeOf(world, holder);
  for (let slot = 0; slot < size; slot++)
    if (itemsIn(world, holder, slot).length === 0) return slot;
  return undefined;
}

/** Puts a loose item in `slot`, or else in the first free one. */
export function giveItem(
  world: World,
  holder: EntityId,
  item: EntityId,
  slot?: number,
): Refusal | void {
  const stuck = checkLoose(world, item);
  if (stuck) return stuck;
  const now = world.get(item, InventoryItem);
  slot ??=
    now?.holder === holder && typeof now.slot === "number" ? now.slot : freeSlot(world, holder);
  if (slot === undefined) return refuse("FULL", "There is no room for that.");
  return putItem(world, item, { holder, slot });
}

/** Takes an equipped item off, into a free slot or else to its wearer's feet. */
export function stowItem(world: World, item: EntityId): void {
  const { holder, slot: worn } = world.get(item, InventoryItem) ?? GROUND;
  if (holder === null || typeof worn !== "string") return;
  const slot = freeSlot(world, holder);
  if (slot === undefined) dropItem(world, item);
  else relocate(world, item, { holder, slot });
}

/** Moves a misplaced item to a free slot of its holder, or else to their feet. It raises nothing. */
export function rehomeItem(world: World, item: EntityId): void {
  const { holder } = world.get(item, InventoryItem) ?? GROUND;
  const place = { holder, slot: holder === null ? null : (freeSlot(world, holder) ?? null) };
  if (!checkPlace(world, item, place)) return world.set(item, InventoryItem, place);
  const feet = positionOf(world, item);
  if (feet && world.get(item, Transform)) world.set(item, Transform, feet);
  world.set(item, InventoryItem, GROUND);
}

/** The content of each numbered slot, `null` where it is empty. */
export function listSlots(world: WorldReader, holder: EntityId): (EntityId | null)[] {
  const length = sizeOf(world, holder);
  return Array.from({ length }, (_, slot) => itemsIn(world, holder, slot)[0] ?? null);
}
