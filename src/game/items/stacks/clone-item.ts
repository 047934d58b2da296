import { copy } from "../../../store/game-seam.js";
import { WORLD, type Component, type EntityId } from "../../../store/index.js";
import { LinkedItem } from "../../linked-items/linked-item.js";
import { Writeable } from "../../writing/writeable.js";
import { Container } from "../container.js";
import type { ItemChanges } from "../item-changes.js";
import { UseableItem } from "../useable-item.js";
import { UseableTargetedItem } from "../useable-targeted-item.js";

/** Copies an item, with its data, tags and location, but with nothing in progress. */
export function cloneItem(changes: ItemChanges, item: EntityId): EntityId {
  const { world } = changes;
  const clone = copy(world, item);
  const resets: [Component, object][] = [
    [UseableItem, { inUse: false, user: null }],
    [UseableTargetedItem, { inUse: false }],
    [Writeable, { writer: null, target: null }],
    [Container, { openers: [], afar: undefined }],
    [LinkedItem, { owner: null }],
  ];
  for (const [component, fields] of resets)
    if (world.get(clone, component)) world.set(clone, component, fields);

  // `LinkedItem` would raise this from its `onAdd`, which a copy does not run.
  const ownerUserId = world.get(clone, LinkedItem)?.ownerUserId;
  if (ownerUserId) changes.addEvent("ms_registerlinkeditem", WORLD, { item: clone, ownerUserId });
  changes.addEvent("onspawn", clone, { prefab: world.getEntity(clone)!.prefab });
  return clone;
}
