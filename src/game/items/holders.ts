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
import { refusalToLeave, slotCountIn, slotCountOf } from "./locations.js";

// Operations that inventories and containers share.

export const notAnItem = (item: EntityId): Refusal =>
  refuse("NOT_AN_ITEM", `Entity ${item} cannot be carried.`, { entity: item });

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

/** The items in the numbered slots of `holder`, in order. Empty slots cost nothing. */
export function itemsInNumberedSlots(world: WorldReader, holder: EntityId): EntityId[] {
  return itemsHeldBy(world, holder)
    .flatMap((item) => {
      const { slot } = world.get(item, InventoryItem)!;
      return typeof slot === "number" ? { item, slot } : [];
    })
    .sort((a, b) => a.slot - b.slot)
    .map(({ item }) => item);
}

/** Refuses an entity that is neither an inventory nor a container. */
export const checkHasSlots = (world: WorldReader, holder: EntityId): Refusal | undefined =>
  world.ask(holder, slotCountOf) === undefined
    ? refuse("NO_SLOT", `Entity ${holder} has no slots.`, { entity: holder })
    : undefined;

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
