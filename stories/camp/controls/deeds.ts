import {
  circle,
  Container,
  Inspectable,
  Inventory,
  InventoryItem,
  positionOf,
  UseableTargetedItem,
  Writeable,
  type Action,
  type EntityId,
  type WorldReader,
} from "inkpost/store";
import { Sapling } from "../../../examples/camp/twigs.js";

/** What a press on a thing in the scene does. An action that gives a text has it remarked. */
export interface Deed {
  label: string;
  action: Action<unknown>;
}

/** How near a thing must be to be acted on. A host allows a little more, for lag. */
export const REACH = 2.4;

const TARGETED_ITEMS: Record<string, { targetTag: string; label: string }> = {
  kitcoon_nametag: { targetTag: "kitcoon", label: "Name" },
  amulet: { targetTag: "present", label: "Offer amulet" },
};

/** Using `item` on `target`, if it is meant for that. */
export function itemDeed(
  world: WorldReader,
  { doer, item, target }: Record<"doer" | "item" | "target", EntityId>,
): Deed | undefined {
  const use = TARGETED_ITEMS[world.getEntity(item)?.prefab ?? ""];
  if (!use || target === doer || !world.hasTag(target, use.targetTag)) return undefined;
  const action = UseableTargetedItem.StartUsingItem({ entity: item, target, doer });
  return { label: use.label, action };
}

export function deedFor(world: WorldReader, doer: EntityId, entity: EntityId): Deed | undefined {
  if (world.hasTag(entity, "gatherable"))
    return { label: "Gather twigs", action: Sapling.Gather({ entity, doer }) };
  if (world.get(entity, InventoryItem))
    return { label: "Pick up", action: Inventory.GiveItem({ entity: doer, item: entity }) };
  if (world.get(entity, Container)?.openers.includes(doer))
    return { label: "Close", action: Container.Close({ entity, doer }) };
  if (world.get(entity, Container))
    return { label: "Open", action: Container.Open({ entity, doer }) };
  if (world.hasTag(entity, "writeable"))
    return { label: "Write", action: Writeable.BeginWriting({ entity, doer }) };

  const withItem = Inventory.getSlots(world, doer)
    ?.map((item) => item && itemDeed(world, { doer, item, target: entity }))
    .find(Boolean);
  if (withItem) return withItem;
  if (!world.get(entity, Inspectable)) return undefined;
  const label = world.get(entity, Writeable) ? "Read" : "Examine";
  return { label, action: Inspectable.Inspect({ entity, doer }) };
}

/** What stands within `reach` of `doer`, nearest first. */
export function thingsNear(world: WorldReader, doer: EntityId, reach = REACH): EntityId[] {
  const here = positionOf(world, doer);
  if (!here) return [];
  function distanceTo(entity: EntityId): number {
    const { x, y } = positionOf(world, entity)!;
    return Math.hypot(x - here!.x, y - here!.y);
  }
  return world
    .query({ within: circle(here, reach) })
    .toSorted((a, b) => distanceTo(a) - distanceTo(b));
}

/** The thing that the action key is for. */
export const nearestWithDeed = (world: WorldReader, doer: EntityId): EntityId | undefined =>
  thingsNear(world, doer).find((entity) => deedFor(world, doer, entity));
