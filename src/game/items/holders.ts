import {
  refuse,
  type EntityId,
  type Refusal,
  type World,
  type WorldReader,
} from "../../store/index.js";
import { isBeingRemoved } from "../../store/game-seam.js";
import { InventoryItem, itemsInSlot, placeOnGround } from "./inventory-item.js";
import { changeItems } from "./item-changes.js";
import { refusalToLeave, slotCountIn } from "./locations.js";

// Operations that inventories and containers share.

export const notAnItem = (item: EntityId): Refusal =>
  refuse("NOT_AN_ITEM", `Entity ${item} cannot be carried.`);

/** Refuses an entity that is not an item, or an item that is locked in its slot. */
export function checkMovable(world: WorldReader, item: EntityId): Refusal | undefined {
  const isItem = world.get(item, InventoryItem) && !isBeingRemoved(world, item);
  return isItem ? world.ask(item, refusalToLeave) : notAnItem(item);
}

/** The items in the numbered and equipment slots of `holder`, without those nested inside them. */
export function itemsHeldBy(world: WorldReader, holder: EntityId): readonly EntityId[] {
  return world
    .query({ component: InventoryItem, refersTo: holder })
    .filter((item) => world.get(item, InventoryItem)?.holder === holder);
}

/** Drops all that `holder` has. Set the holder's size to 0 first, or a hook could put items back. */
export function dropAll(world: World, holder: EntityId): void {
  changeItems(world, (changes) => {
    for (const item of itemsHeldBy(world, holder)) placeOnGround(changes, item);
  });
}

/** The content of each numbered slot, `null` where it is empty. */
export function listSlots(world: WorldReader, holder: EntityId): (EntityId | null)[] {
  const length = slotCountIn(world, holder);
  return Array.from({ length }, (_, slot) => itemsInSlot(world, holder, slot)[0] ?? null);
}
