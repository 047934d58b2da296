import type { Component, EntityId, World } from "../../../store/index.js";
import { Writeable } from "../../writing/writeable.js";
import { Container } from "../container.js";
import { InventoryItem } from "../inventory-item.js";
import { GROUND } from "../locations.js";
import { UseableItem } from "../useable-item.js";
import { UseableTargetedItem } from "../useable-targeted-item.js";

/** Spawns a copy of an item, with its data and tags, but in no slot and with nothing in progress. */
export function cloneItem(world: World, item: EntityId): EntityId {
  const { prefab, components, ownTags = [] } = world.getEntity(item)!;
  const data: Record<string, object> = { ...components };
  const resets: [Component, object][] = [
    [InventoryItem, GROUND],
    [UseableItem, { inUse: false, user: null }],
    [UseableTargetedItem, { inUse: false }],
    [Writeable, { writer: null, target: null }],
    [Container, { openers: [] }],
  ];
  for (const [component, fields] of resets) {
    if (world.get(item, component)) data[component.name] = { ...data[component.name], ...fields };
  }

  const clone = world.spawn(prefab, data);
  // The prefab may give components and tags that the original has lost.
  const spawned = world.getEntity(clone)!;
  for (const component of Object.keys(spawned.components)) {
    if (!data[component])
      world.dispatch({ type: "store/RemoveComponent", entity: clone, component });
  }
  for (const tag of spawned.ownTags ?? []) if (!ownTags.includes(tag)) world.removeTag(clone, tag);
  for (const tag of ownTags) world.addTag(clone, tag);
  return clone;
}
