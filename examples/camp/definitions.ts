import {
  Container,
  defineComponent,
  definePrefab,
  Equippable,
  Inspectable,
  Inventory,
  InventoryItem,
  LinkedItem,
  Locomotor,
  Player,
  Speaker,
  Stackable,
  Transform,
  UseableTargetedItem,
  type PrefabSpec,
} from "inkpost/store";
import * as v from "valibot";
import { keepOnMap } from "./map.js";
import { Swimmer } from "./swimmer.js";
import { Sapling, Timber } from "./twigs.js";
import { Wanderer } from "./wanderer.js";

declare module "inkpost/store" {
  interface EquipSlots {
    head: "head";
  }
}

/** The chat history of a version 0 save, which kept chat in its state. A migration moves it here. */
export const Diary = defineComponent({
  name: "diary",
  world: true,
  schema: v.object({ lines: v.array(v.string()) }),
  defaults: { lines: [] },
});

/** Using the item on another player equips it on them, if they may wear it. */
const offerable = UseableTargetedItem.with({
  data: { targetPrefab: "player" },
  hooks: {
    onUse({ entity: item, world, target, doer }) {
      if (target === null || doer === null) return false;
      world.dispatch(UseableTargetedItem.StopUsingItem({ entity: item }));
      if (world.dispatch(Inventory.Equip({ entity: target, item })).ok) return true;
      const [wearer, owner] = [world.get(target, Player), LinkedItem.getOwnerName(world, item)];
      const text = `It won't go on ${wearer?.name}. It belongs to ${owner}.`;
      return world.dispatch(Speaker.Say({ entity: doer, text, to: "earshot" })).ok;
    },
  },
});

const defineItem = (name: string, description: string, parts: PrefabSpec["components"]) =>
  definePrefab({
    name,
    components: [Transform, InventoryItem, Inspectable.with({ data: { description } }), ...parts],
  });

/**
 * The store and its replicas share these. The sign, kitcoon, name tag, lantern and floater are
 * built in.
 */
export const definitions = {
  components: [Stackable, Speaker, Swimmer, Wanderer, Sapling, Timber, Diary],
  prefabs: [
    definePrefab({
      name: "player",
      components: [
        Transform,
        Player,
        Speaker,
        Swimmer,
        Locomotor.with({ data: { speed: 6 }, hooks: { constrainStep: ({ to }) => keepOnMap(to) } }),
        Inventory.with({
          data: { size: 8, equipSlots: { hands: "hands", body: "body", head: "head" } },
        }),
      ],
    }),
    definePrefab({ name: "sapling", components: [Transform, Sapling] }),
    definePrefab({ name: "chest", components: [Transform, Container] }),
    defineItem("twigs", "The makings of a sign.", [Stackable.with({ data: { max: 20 } }), Timber]),
    defineItem("hat", "It keeps off the dew.", [Equippable.with({ data: { slot: "head" } })]),
    defineItem("amulet", "It knows its owner.", [
      Equippable.with({ data: { slot: "body" } }),
      LinkedItem.with({ data: { restrictedToOwner: true } }),
      offerable,
    ]),
  ],
};
