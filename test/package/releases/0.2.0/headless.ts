import { createHost, createMotion, type HostStats, type InterestOptions } from "inkpost/net";
import { createSqliteStorage, type SqliteDatabase } from "inkpost/sql";
import {
  createGameStore,
  defineChunkedStorage,
  definePrefab,
  Equippable,
  findInteraction,
  Inventory,
  InventoryItem,
  startAutosave,
  type ChunkedStorage,
  type DataOf,
  type Interaction,
  type Point,
  type RefusalListener,
} from "inkpost/store";

declare module "inkpost/store" {
  interface EquipSlots {
    leftRing: "ring";
    rightRing: "ring";
  }
}

export const weights: Record<DataOf<typeof Equippable>["slot"], number> = {
  hands: 3,
  body: 9,
  ring: 0,
};
export const keys: Record<Interaction["kind"], string> = {
  ...{ take: "E", open: "E", close: "E", write: "E", read: "E" },
  ...{ use: "F", custom: "F" },
};
export const isCheap: Record<NonNullable<InterestOptions["distantPlayers"]>, boolean> = {
  all: false,
  present: true,
};

const wearable = Equippable.with({ data: { slot: "ring" } });
// @ts-expect-error A kind that no slot takes is a typing mistake.
Equippable.with({ data: { slot: "leftRing" } });
const ring = definePrefab({ name: "ring", components: [InventoryItem, wearable] });
const store = createGameStore({ prefabs: [ring], build: 12 });
const entity = store.spawn("player");
store.spawn("ring", { equippable: { slot: "ring" } });
store.dispatch(Inventory.SpawnItems({ entity, prefab: "ring", count: 2 }));
store.on("inkpost:contentschange", (event) => event.entity.toFixed());

const logRefusal: RefusalListener = ({ action, refusal }) => [action.type, refusal.values];
store.onRefusal(logRefusal);
export const rings: number | undefined = Inventory.getCount(store, entity, { prefab: "ring" });
export const verb: string | undefined = findInteraction(store, entity, { reach: 2 })?.label;
export const drawnAt: Point | undefined = createMotion(store).positionOf(entity);

declare const database: SqliteDatabase;
const autosave = startAutosave(store, { storage: createSqliteStorage(database) });
export const stats: HostStats = createHost(store, { oldestBuild: 10, autosave }).getStats();

class Forgetful implements ChunkedStorage {
  read: ChunkedStorage["read"] = async () => null;
  commit: ChunkedStorage["commit"] = async ({ next, changed }) =>
    changed.length <= next.chunks.length;
}
export const storage = defineChunkedStorage(new Forgetful());
