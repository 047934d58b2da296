import type { HostOptions, User } from "inkpost/net";
import { createGameStore, Player, type EntityId, type GameStore } from "inkpost/store";
import { definitions } from "./definitions.js";
import { migrations } from "./migrations.js";
import { STARTING_ENTITIES, WENDY, type StartingEntity } from "./starting-entities.js";

export const createCampStore = (): GameStore => createGameStore({ ...definitions, migrations });

/** Fills a new camp. A saved one has all this already. */
export function populate(store: GameStore): void {
  function spawn({ prefab, components, contents }: StartingEntity, location?: object): void {
    const holder = store.spawn(prefab, {
      ...components,
      ...(location && { inventoryitem: location }),
    });
    contents?.forEach((item, slot) => spawn(item, { holder, slot }));
  }
  store.batch(() => {
    const home = { x: 5, y: -1.5 };
    store.spawn("player", { player: WENDY, transform: { x: -7.5, y: -0.6 } });
    store.spawn("kitcoon", { transform: home, wanderer: { home } });
    STARTING_ENTITIES.forEach((entity) => spawn(entity));
  });
}

/** Spawns a new player beside the others, with starting items and an amulet linked to them. */
export function spawnPlayer({ store, player }: { store: GameStore; player: User }): EntityId {
  const x = -2.5 + 1.5 * (store.query({ component: Player }).length % 4);
  const holder = store.spawn("player", { player, transform: { x, y: 1 } });
  ["kitcoon_nametag", "lantern", "floater"].forEach((prefab, slot) =>
    store.spawn(prefab, { inventoryitem: { holder, slot } }),
  );
  store.spawn("amulet", {
    inventoryitem: { holder, slot: 3 },
    linkeditem: { ownerUserId: player.userId },
  });
  return holder;
}

/** The interest radius: a little further than any screen shows. */
export const SIGHT = 24;

/**
 * Interest management: a player is sent nearby entities, and not the contents of others'
 * inventories.
 */
export const hostOptions: HostOptions = {
  spawnPlayer,
  interest: { radius: SIGHT, hideContents: true },
  precision: 0.01,
};
