import * as v from "valibot";
import {
  defineComponent,
  type EntityId,
  type Refusal,
  type WorldReader,
} from "../../store/index.js";
import { entityOrNull, equipSlotSchema, wholeNumber, type EquipSlot } from "../fields.js";
import { checkPlace, dropItem, rehomeItem, stowItem } from "./placement.js";

declare module "../../store/index.js" {
  interface GameEvents {
    /** The item has gone onto `holder`'s body or into their hands. */
    equipped: { holder: EntityId };
    /** The item has come off `holder`'s body or out of their hands. */
    unequipped: { holder: EntityId };
    /** The item has passed to `holder`. */
    onputininventory: { holder: EntityId };
    /** The item has passed from `holder` to the ground. */
    ondropped: { holder: EntityId };
  }
}

/** A numbered slot of an inventory or container, or a place on the body. */
export type Slot = number | EquipSlot;

const placeKey = (holder: EntityId, slot: Slot | null): string => `${holder}/${slot}`;

/**
 * Something that can be carried. Its place is written here and nowhere else, so an item cannot be
 * in two. With no holder it lies on the ground.
 */
export const InventoryItem = defineComponent({
  name: "inventoryitem",
  schema: v.object({
    holder: entityOrNull,
    slot: v.nullable(v.union([wholeNumber, equipSlotSchema])),
  }),
  defaults: { holder: null, slot: null },
  tags: ({ holder, slot }) => [holder !== null && "held", typeof slot === "string" && "equipped"],
  key: ({ holder, slot }) => (holder === null ? null : placeKey(holder, slot)),
  view: ({ data }) => data,
  references: {
    holder: {
      // Its wearer may have lost what let them wear it.
      onremovecomponent({ entity, data, world }): void {
        if (checkPlace(world, entity, data)) stowItem(world, entity);
      },
    },
  },
  check: ({ entity, data, world }): Refusal | undefined => checkPlace(world, entity, data),
  repair: ({ entity, world }): void => rehomeItem(world, entity),
  onAdd({ entity, data: { holder, slot }, world }): void {
    if (holder !== null && typeof slot === "string") world.emit(entity, "equipped", { holder });
  },
  onRemove({ entity, data, world }): void {
    if (data.holder !== null) dropItem(world, entity);
  },
});

/** The items that claim one slot: one at most, once `checkPlace` has passed them. */
export function itemsIn(world: WorldReader, holder: EntityId, slot: Slot): readonly EntityId[] {
  return world.query({ component: InventoryItem, key: placeKey(holder, slot) });
}

/** All that `holder` has in its own slots and on its body. */
export function itemsOf(world: WorldReader, holder: EntityId): EntityId[] {
  return world
    .query({ component: InventoryItem, refersTo: holder })
    .filter((item) => world.get(item, InventoryItem)?.holder === holder);
}

/** Who holds `item`, who holds that one, and so on outwards. */
export function holdersOf(world: WorldReader, item: EntityId): EntityId[] {
  const holders = new Set<EntityId>();
  for (let at = item; ;) {
    const holder: EntityId | null = world.get(at, InventoryItem)?.holder ?? null;
    // A damaged save may hold a ring, and is walked before it is repaired.
    if (holder === null || holders.has(holder)) return [...holders];
    holders.add((at = holder));
  }
}
