import { Player } from "../../../game/actors/player.js";
import { itemsIn } from "../../../game/items/inventory-item.js";
import { refusalToLeave, type Slot } from "../../../game/items/places.js";
import { Stackable } from "../../../game/items/stacks/stackable.js";
import { UseableItem } from "../../../game/items/useable-item.js";
import { UseableTargetedItem } from "../../../game/items/useable-targeted-item.js";
import { LinkedItem } from "../../../game/linked-items/linked-item.js";
import { Named } from "../../../game/writing/named.js";
import type { Entity, EntityId, WorldReader } from "../../../store/index.js";

/** One slot of one holder. */
export interface SlotPlace {
  readonly holder: EntityId;
  readonly slot: Slot;
}

/** What the strings need to name an entity. */
export interface Naming {
  readonly prefab: string;
  readonly name: string | null;
}

/** All that a slot shows. It is flat, so that an equal one renders nothing. */
export interface SlotContent extends Naming {
  readonly item: Entity;
  readonly count: number;
  readonly isInUse: boolean;
  readonly isLocked: boolean;
  /** Whether it is linked to another user than the viewer's. */
  readonly isForeign: boolean;
  readonly ownerName: string | null;
}

export const keyOf = ({ holder, slot }: SlotPlace): string => `${holder}/${slot}`;

export const countOf = (world: WorldReader, item: EntityId): number =>
  world.get(item, Stackable)?.count ?? 1;

export function namingOf(world: WorldReader, entity: EntityId): Naming {
  const named = world.get(entity, Named);
  return {
    prefab: world.getEntity(entity)?.prefab ?? "",
    name: named?.name ?? named?.defaultName ?? world.get(entity, Player)?.name ?? null,
  };
}

export function readSlot(
  world: WorldReader,
  { holder, slot }: SlotPlace,
  viewer: EntityId | null,
): SlotContent | null {
  const [id] = itemsIn(world, holder, slot);
  const item = id === undefined ? undefined : world.getEntity(id);
  if (!item) return null;
  const { ownerUserId = null, ownerName = null } = world.get(item.id, LinkedItem) ?? {};
  const use = world.get(item.id, UseableItem) ?? world.get(item.id, UseableTargetedItem);
  return {
    ...namingOf(world, item.id),
    item,
    count: countOf(world, item.id),
    isInUse: !!use?.inUse,
    isLocked: !!world.ask(item.id, refusalToLeave),
    isForeign:
      ownerUserId !== null &&
      (viewer === null || ownerUserId !== world.get(viewer, Player)?.userId),
    ownerName,
  };
}
