import {
  Container,
  createGameStore,
  defineComponent,
  definePrefab,
  Equippable,
  Inventory,
  InventoryItem,
  Player,
  Stackable,
  type ConfiguredComponent,
  type EntityId,
  type EventData,
  type GameEvents,
  type GameStore,
  type Prefab,
  type PrefabSpec,
} from "inkpost/store";
import * as v from "valibot";

declare module "inkpost/store" {
  interface EquipSlots {
    head: "head";
  }
  interface GameEvents {
    oncontentschange: { weight: number };
  }
}

const Counter = defineComponent({
  name: "counter",
  schema: v.object({ split: v.number() }),
  defaults: { split: 0 },
  on: { onsplit: ({ data }, { count }) => void (data.split += count) },
});

const pockets: ConfiguredComponent = Inventory.with({ data: { equipSlots: { head: "head" } } });
const chest: PrefabSpec = {
  name: "chest",
  components: [Container.with({ hooks: { canAccept: ({ item }) => item > 0 } })],
};
const prefabs: Prefab[] = [
  definePrefab({ name: "player", components: [Player, pockets] }),
  definePrefab({ name: "coin", components: [InventoryItem, Stackable, Equippable, Counter] }),
  definePrefab(chest),
];
const store: GameStore = createGameStore({ prefabs });
const entity = store.spawn("player");

store.dispatch(Inventory.MoveItem({ entity, item: 1, to: { holder: entity, slot: "head" } }));
store.on("onsplit", ({ twin, count }) => twin + count);
store.on("oncontentschange", ({ weight }) => weight.toFixed());
export const twinOf = ({ twin }: GameEvents["onsplit"]): EntityId => twin;
export const merged: EventData<"onmerge"> = { source: entity, count: 1 };
export const names: (keyof GameEvents)[] = ["onsplit", "onmerge", "onsay", "onrepair"];
