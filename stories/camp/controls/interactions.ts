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

/**
 * What a press on an entity in the scene does. If the action returns a text, the player is shown
 * it.
 */
export interface Interaction {
  label: string;
  action: Action<unknown>;
}

/** How near the player must be to interact. A host allows more, to make up for latency. */
export const REACH = 2.4;

const TARGETED_ITEMS: Record<string, { targetTag: string; label: string }> = {
  kitcoon_nametag: { targetTag: "kitcoon", label: "Name" },
  amulet: { targetTag: "present", label: "Offer amulet" },
};

/** The interaction that uses `item` on `target`, if the item is meant for such a target. */
export function itemInteraction(
  world: WorldReader,
  { doer, item, target }: Record<"doer" | "item" | "target", EntityId>,
): Interaction | undefined {
  const use = TARGETED_ITEMS[world.getEntity(item)?.prefab ?? ""];
  if (!use || target === doer || !world.hasTag(target, use.targetTag)) return undefined;
  const action = UseableTargetedItem.StartUsingItem({ entity: item, target, doer });
  return { label: use.label, action };
}

/** The default interaction of `doer` with `entity`, if there is one. */
export function interactionFor(
  world: WorldReader,
  doer: EntityId,
  entity: EntityId,
): Interaction | undefined {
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
    ?.map((item) => item && itemInteraction(world, { doer, item, target: entity }))
    .find(Boolean);
  if (withItem) return withItem;
  if (!world.get(entity, Inspectable)) return undefined;
  const label = world.get(entity, Writeable) ? "Read" : "Examine";
  return { label, action: Inspectable.Inspect({ entity, doer }) };
}

/** The entities within `reach` of `doer`, nearest first. */
export function entitiesNear(world: WorldReader, doer: EntityId, reach = REACH): EntityId[] {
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

/** The entity that the interact key acts on. */
export const nearestInteractable = (world: WorldReader, doer: EntityId): EntityId | undefined =>
  entitiesNear(world, doer).find((entity) => interactionFor(world, doer, entity));
