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
} from "../store/declaring/component.js";
export type { GameStore, GameStoreOptions } from "../store/create-store.js";
export {
  defineComponent,
  hook,
  type ActionCreator,
  type DefinedComponent,
} from "../store/declaring/define-component.js";
export { definePrefab, type Prefab, type PrefabSpec } from "../store/declaring/define-prefab.js";
export { WORLD, type Entity, type EntityId } from "../store/state/entity.js";
export type {
  EventData,
  EventName,
  GameEvent,
  GameEvents,
  NoData,
} from "../store/declaring/events.js";
export type { Frozen, Json, JsonObject } from "../store/values/json.js";
export type { GameState } from "../store/state/ledger.js";
export type { Unsubscribe, WorldObserver } from "../store/transaction/notifier.js";
export type { Platform } from "../store/declaring/platform.js";
export { refuse, type Refusal, type Result } from "../store/values/result.js";
export { entityIdSchema } from "../store/values/schema.js";
export type { Commit } from "../store/transaction/transaction.js";
export type { Query, SpawnData, World, WorldReader, WorldWriter } from "../store/world.js";

export {
  startAutosave,
  type Autosave,
  type AutosaveOptions,
} from "../store/saves/autosave/autosave.js";
export { createFileStorage } from "../store/saves/storages/file-storage.js";
export type { SaveData, SavedEntity } from "../store/saves/format.js";
export { createIndexedDbStorage } from "../store/saves/storages/indexed-db-storage.js";
export type { LoadResult } from "../store/saves/load.js";
export type { ComponentMigration, Migration, SaveMigration } from "../store/saves/migrations.js";
export type { LoadOutcome } from "../store/saves/autosave/save-slot.js";
export type { AnyStorage, Replacement, SaveStorage } from "../store/saves/storages/storage.js";
export { connectDevTools } from "../store/tools/dev-tools.js";
export { replay, startRecording, type Recording } from "../store/tools/recording.js";

export { Container } from "../game/items/container.js";
export { createGameStore, type BuiltInComponent } from "../game/create-game-store.js";
export { Equippable } from "../game/items/equippable.js";
export type { EquipSlot } from "../game/fields.js";
export { Inspectable } from "../game/writing/inspectable.js";
export { InventoryItem, type Slot } from "../game/items/inventory-item.js";
export { Inventory } from "../game/items/inventory.js";
export {
  forEachLinkedItemForPlayer,
  LinkedItemManager,
  type LinkedUser,
} from "../game/linked-items/linked-item-manager.js";
export { LinkedItem } from "../game/linked-items/linked-item.js";
export { Locomotor } from "../game/actors/locomotor.js";
export { defineNameTag, isBeingNamed, type NameTagSpec } from "../game/writing/name-tag.js";
export { Named } from "../game/writing/named.js";
export { PlayerFloater } from "../game/items/player-floater.js";
export { findPlayer, Player } from "../game/actors/player.js";
export { isNear, positionOf } from "../game/actors/reach.js";
export { Rider } from "../game/actors/rider.js";
export { Transform, type Point } from "../game/actors/transform.js";
export { UseableItem } from "../game/items/useable-item.js";
export { UseableTargetedItem } from "../game/items/useable-targeted-item.js";
export type { WriteableLayout } from "../game/writing/writeable-layout.js";
export { Writeable } from "../game/writing/writeable.js";
