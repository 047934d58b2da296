import type { ItemOptions } from "inkpost";
import {
  Container,
  createGameStore,
  definePrefab,
  Equippable,
  Inspectable,
  Inventory,
  InventoryItem,
  Player,
  Stackable,
  Transform,
  type ConfiguredComponent,
  type EntityId,
  type GameStore,
  type Slot,
} from "inkpost/store";
import { Icon } from "./sprites.js";

declare module "inkpost/store" {
  interface EquipSlots {
    head: "head";
    leftRing: "ring";
    rightRing: "ring";
  }
}

const defineItem = (name: string, description: string, part: ConfiguredComponent) =>
  definePrefab({
    name,
    components: [Transform, InventoryItem, Inspectable.with({ data: { description } }), part],
  });
const stacksTo = (max: number) => Stackable.with({ data: { max } });
const wornAs = (slot: "hands" | "head" | "ring") => Equippable.with({ data: { slot } });

const equipSlots = {
  hands: "hands",
  body: "body",
  head: "head",
  leftRing: "ring",
  rightRing: "ring",
} as const;

/** What a store and its replicas both need to know. */
export const SUPPLIES = {
  components: [Stackable],
  prefabs: [
    defineItem("twigs", "Dry enough to burn.", stacksTo(20)),
    defineItem("berries", "Probably the safe kind.", stacksTo(40)),
    defineItem("flint", "Sharp on every side.", stacksTo(20)),
    defineItem("axe", "The trees keep their distance.", wornAs("hands")),
    defineItem("hat", "It keeps off the sun, and some of the rain.", wornAs("head")),
    defineItem("ring", "It hums at dusk.", wornAs("ring")),
    definePrefab({ name: "chest", components: [Transform, Container] }),
    definePrefab({
      name: "survivor",
      components: [Transform, Player, Inventory.with({ data: { size: 8, equipSlots } })],
    }),
  ],
};

export const createSuppliedStore = (): GameStore => createGameStore(SUPPLIES);

/** How the slots draw an item, and the one verb that is not built in. */
export const ITEMS: ItemOptions = {
  icon: ({ item }) => <Icon name={item.prefab} />,
  verb: ({ item }) =>
    item.prefab === "berries" && { label: "Eat", action: Stackable.Consume({ entity: item.id }) },
};

type Stock = Partial<Record<Slot, string | [prefab: string, count: number]>>;

/** Spawns an item in each of the slots named. */
export function stock(store: GameStore, holder: EntityId, contents: Stock): void {
  for (const [name, content] of Object.entries(contents)) {
    const slot = /^\d+$/.test(name) ? Number(name) : (name as Slot);
    const [prefab, count] = typeof content === "string" ? [content] : content!;
    store.spawn(prefab, {
      inventoryitem: { holder, slot },
      ...(count && { stackable: { count } }),
    });
  }
}

export function spawnSurvivor(
  store: GameStore,
  player: { userId: string; name: string },
): EntityId {
  const survivor = store.spawn("survivor", { player });
  stock(store, survivor, {
    0: ["twigs", 12],
    1: ["berries", 7],
    2: "lantern",
    3: "hat",
    hands: "axe",
  });
  return survivor;
}

export function spawnChest(store: GameStore): EntityId {
  const chest = store.spawn("chest");
  stock(store, chest, { 0: ["twigs", 15], 1: ["flint", 4], 2: "ring", 5: "backpack" });
  return chest;
}
