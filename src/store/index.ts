// The public part of the store. The built-in components are made of this and nothing else.

export type {
  Action,
  ActionSpec,
  Component,
  ComponentListeners,
  ComponentSpec,
  ConfiguredComponent,
  DataOf,
  EditContext,
  HookContext,
  Hooks,
  HookSlot,
  HookSlots,
  ReadContext,
  RemoteContext,
  RemoteEvent,
  ViewContext,
  Viewer,
} from "./declaring/component.js";
export { createBareStore, type GameStore, type GameStoreOptions } from "./create-store.js";
export {
  defineComponent,
  hook,
  type ActionBuilder,
  type ActionCreator,
  type ComponentSelectors,
  type DefinedComponent,
} from "./declaring/define-component.js";
export {
  definePrefab,
  type ComponentsOf,
  type Prefab,
  type PrefabName,
  type PrefabSpec,
} from "./declaring/define-prefab.js";
export {
  defineQuestion,
  type Question,
  type Reply,
  type ReplyBuilder,
} from "./declaring/question.js";
export { WORLD, type Entity, type EntityId } from "./state/entity.js";
export type {
  BuiltInEvents,
  EventData,
  EventName,
  GameEvent,
  GameEvents,
} from "./declaring/events.js";
export type { Frozen, Json, JsonObject, NoData } from "./values/json.js";
export type { GameState } from "./state/ledger.js";
export type { Unsubscribe, WorldObserver } from "./transaction/notifier.js";
export type { RefusalListener } from "./watching/refusal-listeners.js";
export type { Platform } from "./declaring/platform.js";
export { readComponent, readEntity } from "./state/read-state.js";
export { refuse, type Refusal, type Result, type Success } from "./values/result.js";
export type { ReasonCode } from "./values/reason-code.js";
export { entityIdSchema, nameSchema } from "./values/schema.js";
export type { Commit } from "./transaction/transaction.js";
export type { Point } from "./values/point.js";
export { circle } from "./spatial/circle.js";
export type { Area, Query, SpawnData, World, WorldReader, WorldWriter } from "./world.js";

export { startAutosave, type Autosave, type AutosaveOptions } from "./saves/autosave/autosave.js";
export { createFileStorage } from "./saves/storages/file-storage.js";
export type { SaveData, SavedEntity } from "./saves/format.js";
export { createIndexedDbStorage } from "./saves/storages/indexed-db/indexed-db-storage.js";
export type { LoadResult } from "./saves/load.js";
export type { ComponentMigration, Migration, SaveMigration } from "./saves/migrations.js";
export type { LoadOutcome } from "./saves/autosave/load-slot.js";
export type { AnyStorage, Replacement, SaveStorage } from "./saves/storages/storage.js";
export { saveInChunks, type ChunkedSave, type SaveChunk } from "./saves/save-in-chunks.js";
export {
  defineChunkedStorage,
  type ChunkedStorage,
  type SaveCommit,
  type StoredChunk,
  type StoredSave,
} from "./saves/storages/chunked-storage.js";
export { StorageFullError } from "./saves/storages/errors.js";
export { connectDevTools } from "./tools/dev-tools.js";
export { replay, startRecording, type Recording } from "./tools/recording.js";
