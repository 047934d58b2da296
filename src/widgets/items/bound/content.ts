import { Player } from "../../../game/actors/player.js";
import { itemsInSlot } from "../../../game/items/inventory-item.js";
import { countOf, refusalToLeave } from "../../../game/items/locations.js";
import { UseableItem } from "../../../game/items/useable-item.js";
import { UseableTargetedItem } from "../../../game/items/useable-targeted-item.js";
import { LinkedItem } from "../../../game/linked-items/linked-item.js";
import { Named } from "../../../game/writing/named.js";
import type { Entity, EntityId, WorldReader } from "../../../store/index.js";
import type { SlotAddress } from "../hand/slots.js";
import type { NameParts } from "../strings.js";
import { checkTakeAny } from "./locks.js";

/** One slot of an entity. */
export type HolderSlot = SlotAddress<EntityId>;

/** All that a slot shows. The object is flat, so a shallow comparison can skip a render. */
export interface SlotContent extends NameParts {
  readonly item: Entity;
  readonly count: number;
  readonly isInUse: boolean;
  /** Whether the item cannot leave its slot, or the viewer may take none of it. */
  readonly isLocked: boolean;
  /** Whether the item is linked to a user other than the viewer. */
  readonly isForeign: boolean;
  readonly ownerName: string | null;
}

export function namePartsOf(world: WorldReader, entity: EntityId): NameParts {
  const named = world.get(entity, Named);
  return {
    prefab: world.getEntity(entity)?.prefab ?? "",
    name: named?.name ?? named?.defaultName ?? world.get(entity, Player)?.name ?? null,
    isDefaultName: named?.name === null && named.defaultName !== null,
  };
}

export function readSlotContent(
  world: WorldReader,
  { holder, slot }: HolderSlot,
  viewer: EntityId | null,
): SlotContent | null {
  const [id] = itemsInSlot(world, holder, slot);
  const item = id === undefined ? undefined : world.getEntity(id);
  if (!item) return null;
  const { ownerUserId = null, ownerName = null } = world.get(item.id, LinkedItem) ?? {};
  const use = world.get(item.id, UseableItem) ?? world.get(item.id, UseableTargetedItem);
  return {
    ...namePartsOf(world, item.id),
    item,
    count: countOf(world, item.id),
    isInUse: !!use?.inUse,
    isLocked:
      !!world.ask(item.id, refusalToLeave) ||
      (viewer !== null && !!checkTakeAny(world, viewer, item.id)),
    isForeign:
      ownerUserId !== null &&
      (viewer === null || ownerUserId !== world.get(viewer, Player)?.userId),
    ownerName,
  };
}
