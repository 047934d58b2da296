import {
  refuse,
  type EntityId,
  type Refusal,
  type World,
  type WorldReader,
} from "../../store/index.js";
import { checkPlace, dropItem, InventoryItem, itemsIn, relocate } from "./inventory-item.js";
import { refusalToLeave, sizeOf, type Place } from "./places.js";

// What any holder does with items.

export const notAnItem = (item: EntityId): Refusal =>
  refuse("NOT_AN_ITEM", `Entity ${item} cannot be carried.`);

/** Why `item` cannot leave its place, if it cannot. */
export function checkLoose(world: WorldReader, item: EntityId): Refusal | undefined {
  return world.get(item, InventoryItem) ? world.ask(item, refusalToLeave) : notAnItem(item);
}

/** All that `holder` has in its own slots and on its body. */
export function itemsOf(world: WorldReader, holder: EntityId): readonly EntityId[] {
  return world
    .query({ component: InventoryItem, refersTo: holder })
    .filter((item) => world.get(item, InventoryItem)?.holder === holder);
}

export function putItem(world: World, item: EntityId, place: Place): Refusal | void {
  return checkPlace(world, item, place) ?? relocate(world, item, place);
}

/** Hooks may hand items back meanwhile, so the holder gives up its slots before it calls this. */
export function dropAll(world: World, holder: EntityId): void {
  for (const item of itemsOf(world, holder)) dropItem(world, item);
}

/** The content of each numbered slot, `null` where it is empty. */
export function listSlots(world: WorldReader, holder: EntityId): (EntityId | null)[] {
  const length = sizeOf(world, holder);
  return Array.from({ length }, (_, slot) => itemsIn(world, holder, slot)[0] ?? null);
}
