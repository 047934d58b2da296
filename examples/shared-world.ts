import type { HostOptions, SpawnPlayer } from "inkpost/net";
import {
  definePrefab,
  Inventory,
  Locomotor,
  Player,
  Rider,
  Speaker,
  Transform,
  type GameStore,
} from "inkpost/store";

// The small world that the example server and the multiplayer stories play in.

/** For the store and each replica alike: the built-in player, who here can speak too. */
export const definitions = {
  prefabs: [
    definePrefab({
      name: "player",
      components: [Transform, Player, Locomotor, Rider, Inventory, Speaker],
    }),
  ],
};

export function populate(store: GameStore): void {
  store.spawn("sign", { transform: { x: -1.5, y: 1 } });
  store.spawn("kitcoon", { transform: { x: 1.5, y: 1.2 } });
}

/** Everyone starts within reach of both, with name tags in their pocket. */
export const spawnPlayer: SpawnPlayer = ({ store, player }) => {
  const x = store.query({ component: Player }).length % 2 === 0 ? -3.4 : 0.2;
  const holder = store.spawn("player", { player, transform: { x, y: 3 } });
  for (const slot of [0, 1, 2]) store.spawn("kitcoon_nametag", { inventoryitem: { holder, slot } });
  return holder;
};

/** A player gets what is near them, to a hundredth of a unit, and nothing from another's pockets. */
export const hostOptions: HostOptions = {
  spawnPlayer,
  interest: { radius: 40, hideContents: true },
  precision: 0.01,
};
