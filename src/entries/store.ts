export * from "../store/index.js";

export { Container } from "../game/items/container.js";
export { createGameStore, type BuiltInComponent } from "../game/create-game-store.js";
export type { BuiltInPrefab } from "../game/prefabs.js";
export { Equippable, type EquippableData } from "../game/items/equippable.js";
export type { EquipSlot, EquipSlots } from "../game/items/slot-schemas.js";
export { Inspectable } from "../game/writing/inspectable.js";
export type { Interaction } from "../game/interactions/built-in-verbs.js";
export {
  findInteraction,
  type InteractionContext,
  type InteractionOptions,
} from "../game/interactions/find-interaction.js";
export { InventoryItem } from "../game/items/inventory-item.js";
export type { ItemLocation, Slot } from "../game/items/locations.js";
export { Inventory } from "../game/items/inventory.js";
export {
  forEachLinkedItemForPlayer,
  LinkedItemManager,
  type LinkedUser,
} from "../game/linked-items/linked-item-manager.js";
export type { ItemFilter } from "../game/items/economy/count-items.js";
export { LinkedItem } from "../game/linked-items/linked-item.js";
export { Locomotor } from "../game/actors/locomotor.js";
export { defineNameTag, isBeingNamed, type NameTagSpec } from "../game/writing/name-tag.js";
export { Named } from "../game/writing/named.js";
export { PlayerFloater } from "../game/items/player-floater.js";
export { findPlayer, Player } from "../game/actors/player.js";
export { isNear, positionOf } from "../game/actors/reach.js";
export {
  checkAtHand,
  checkCarried,
  checkOnFoot,
  checkOpen,
  checkReach,
} from "../game/actors/remote-checks.js";
export { Rider } from "../game/actors/rider.js";
export { Speaker, type Audience } from "../game/speech/speaker.js";
export { Stackable } from "../game/items/stacks/stackable.js";
export { Transform } from "../game/actors/transform.js";
export { UseableItem } from "../game/items/useable-item.js";
export { UseableTargetedItem, type TargetedUse } from "../game/items/useable-targeted-item.js";
export type { WriteableLayout } from "../game/writing/writeable-layout.js";
export { Writeable } from "../game/writing/writeable.js";
