import { definePrefab, type ConfiguredComponent, type Prefab } from "../store/index.js";
import { Container } from "./items/container.js";
import { Equippable } from "./items/equippable.js";
import { Inspectable } from "./writing/inspectable.js";
import { InventoryItem } from "./items/inventory-item.js";
import { Inventory } from "./items/inventory.js";
import { LinkedItem } from "./linked-items/linked-item.js";
import { Locomotor } from "./actors/locomotor.js";
import { defineNameTag } from "./writing/name-tag.js";
import { Named } from "./writing/named.js";
import { PlayerFloater } from "./items/player-floater.js";
import { Player } from "./actors/player.js";
import { Rider } from "./actors/rider.js";
import { Transform } from "./actors/transform.js";
import { UseableItem } from "./items/useable-item.js";
import { Writeable } from "./writing/writeable.js";

const withDescription = (description: string): ConfiguredComponent =>
  Inspectable.with({ data: { description } });
const withDefaultName = (defaultName: string): ConfiguredComponent =>
  Named.with({ data: { defaultName } });
const wornOnBody = Equippable.with({ data: { slot: "body" } });

function defineItem<Name extends string>(
  name: Name,
  description: string,
  parts: PrefabComponents,
): Prefab<Name> {
  return definePrefab({
    name,
    components: [Transform, InventoryItem, withDescription(description), ...parts],
  });
}

type PrefabComponents = Parameters<typeof definePrefab>[0]["components"];

export const BUILT_IN_PREFABS = [
  definePrefab({ name: "player", components: [Transform, Player, Locomotor, Rider, Inventory] }),
  definePrefab({
    name: "sign",
    components: [
      Transform,
      withDescription("A blank sign."),
      Writeable.with({
        data: {
          layout: {
            prompt: "Write on the sign",
            randomTexts: ["Camp this way", "Mind the pond", "Back by dusk", "Not a good spot"],
          },
        },
      }),
    ],
  }),
  definePrefab({
    name: "kitcoon",
    tags: ["kitcoon"],
    components: [
      Transform,
      withDefaultName("Kitcoon"),
      withDescription("Mostly tail."),
      Locomotor.with({ data: { speed: 2 } }),
    ],
  }),
  defineNameTag({
    name: "kitcoon_nametag",
    targetTag: "kitcoon",
    layout: {
      prompt: "Name your kitcoon",
      randomTexts: ["Biscuit", "Smudge", "Thimble", "Pounce", "Marzipan", "Cinder", "Noodle"],
    },
  }),
  defineItem("floater", "It keeps a head above water.", [PlayerFloater]),
  defineItem("lantern", "It lights the way while it is held.", [
    Equippable,
    UseableItem.with({ data: { stopUseEvents: ["unequipped", "ms_playerleft"] } }),
  ]),
  defineItem("amulet", "It knows its owner.", [
    wornOnBody,
    LinkedItem.with({ data: { restrictedToOwner: true } }),
  ]),
  defineItem("backpack", "Room for eight more things.", [wornOnBody, Container]),
];

/** A prefab that every store from `createGameStore` has. */
export type BuiltInPrefab = (typeof BUILT_IN_PREFABS)[number];
