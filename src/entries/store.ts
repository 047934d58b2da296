export type {
  Action,
  Component,
  ComponentSpec,
  ConfiguredComponent,
  DataOf,
  EditContext,
  Hooks,
  HookSlot,
  ReadContext,
  RemoteContext,
  Viewer,
} from "../store/component.js";
export type { GameStore, GameStoreOptions } from "../store/create-store.js";
export {
  defineComponent,
  hook,
  type ActionCreator,
  type DefinedComponent,
} from "../store/define-component.js";
export { definePrefab, type Prefab, type PrefabSpec } from "../store/define-prefab.js";
export { WORLD, type Entity, type EntityId } from "../store/entity.js";
export type { EventData, EventName, GameEvent, GameEvents, NoData } from "../store/events.js";
export type { Frozen, Json, JsonObject } from "../store/json.js";
export type { GameState } from "../store/ledger.js";
export type { Unsubscribe, WorldObserver } from "../store/notifier.js";
export type { Platform } from "../store/platform.js";
export { refuse, type Refusal, type Result } from "../store/result.js";
export { entityIdSchema } from "../store/schema.js";
export type { Commit } from "../store/transaction.js";
export type { Query, SpawnData, World, WorldReader, WorldWriter } from "../store/world.js";

export { startAutosave, type Autosave, type AutosaveOptions } from "../store/saves/autosave.js";
export { createFileStorage } from "../store/saves/file-storage.js";
export type { SaveData, SavedEntity } from "../store/saves/format.js";
export { createIndexedDbStorage } from "../store/saves/indexed-db-storage.js";
export type { LoadResult } from "../store/saves/load.js";
export type { ComponentMigration, Migration, SaveMigration } from "../store/saves/migrations.js";
export type { LoadOutcome } from "../store/saves/save-slot.js";
export type { AnyStorage, Replacement, SaveStorage } from "../store/saves/storage.js";
export { connectDevTools } from "../store/tools/dev-tools.js";
export { replay, startRecording, type Recording } from "../store/tools/recording.js";

export { Container } from "../game/container.js";
export { createGameStore, type BuiltInComponent } from "../game/create-game-store.js";
export { Equippable } from "../game/equippable.js";
export type { EquipSlot } from "../game/fields.js";
export { Inspectable } from "../game/inspectable.js";
export { InventoryItem, type Slot } from "../game/inventory-item.js";
export { Inventory } from "../game/inventory.js";
export {
  forEachLinkedItemForPlayer,
  LinkedItemManager,
  type LinkedUser,
} from "../game/linked-item-manager.js";
export { LinkedItem } from "../game/linked-item.js";
export { Locomotor } from "../game/locomotor.js";
export { defineNameTag, isBeingNamed, type NameTagSpec } from "../game/name-tag.js";
export { Named } from "../game/named.js";
export { PlayerFloater } from "../game/player-floater.js";
export { findPlayer, Player } from "../game/player.js";
export { isNear, positionOf } from "../game/reach.js";
export { Rider } from "../game/rider.js";
export { Transform, type Point } from "../game/transform.js";
export { UseableItem } from "../game/useable-item.js";
export { UseableTargetedItem } from "../game/useable-targeted-item.js";
export type { WriteableLayout } from "../game/writeable-layout.js";
export { Writeable } from "../game/writeable.js";
