import { isBeingRemoved } from "../../../store/game-seam.js";
import type { EntityId, WorldReader } from "../../../store/index.js";
import { LinkedItem } from "../../linked-items/linked-item.js";
import { Named } from "../../writing/named.js";
import { Writeable } from "../../writing/writeable.js";
import { Equippable } from "../equippable.js";
import { itemsHeldBy } from "../holders.js";
import { UseableItem } from "../useable-item.js";
import { UseableTargetedItem } from "../useable-targeted-item.js";

/** The values that tell two stacks apart. A merge would lose them from one of the stacks. */
const identityOf = (world: WorldReader, item: EntityId): unknown[] => [
  world.getEntity(item)?.prefab,
  world.get(item, Named)?.name,
  world.get(item, Writeable)?.text,
  world.get(item, LinkedItem)?.ownerUserId,
  world.get(item, LinkedItem)?.restrictedToOwner,
  world.get(item, Equippable)?.preventUnequipping,
  JSON.stringify(world.getEntity(item)?.ownTags?.toSorted()),
];

/** A text that is equal for stacks that are alike. */
export const kindOf = (world: WorldReader, item: EntityId): string =>
  JSON.stringify(identityOf(world, item));

/** Whether two stacks have the same prefab, name, text, owner, locks and own tags, and so merge by default. */
export const isAlike = (world: WorldReader, one: EntityId, other: EntityId): boolean =>
  kindOf(world, one) === kindOf(world, other);

/** Whether a stack is in use, being written on or removed, or holds other items. It then never merges. */
export const isBusy = (world: WorldReader, item: EntityId): boolean =>
  isBeingRemoved(world, item) ||
  !!world.get(item, UseableItem)?.inUse ||
  !!world.get(item, UseableTargetedItem)?.inUse ||
  !!Writeable.isBeingWritten(world, item) ||
  itemsHeldBy(world, item).length > 0;
