import { createGameStore, findPlayer, type EntityId, type GameStore } from "inkpost/store";
import { Chat, Swimmer, Wanderer } from "./components.js";

export const [WILLOW, WENDY] = ["KU_willow", "KU_wendy"];

export const createCampStore = () => createGameStore({ components: [Chat, Swimmer, Wanderer] });

/** Fills a new camp. A saved one has all this already. */
export function populate(store: GameStore): EntityId {
  return store.batch(() => {
    const willow = store.spawn("player", {
      player: { userId: WILLOW, name: "Willow" },
      transform: { x: -1, y: 1 },
      locomotor: { speed: 6 },
      swimmer: {},
    });
    store.spawn("player", {
      player: { userId: WENDY, name: "Wendy" },
      transform: { x: -7.5, y: -0.6 },
    });
    store.spawn("kitcoon", { transform: { x: 3, y: -1 }, wanderer: { home: { x: 3, y: -1 } } });
    ["kitcoon_nametag", "lantern", "floater"].forEach((prefab, slot) =>
      store.spawn(prefab, { inventoryitem: { holder: willow, slot } }),
    );
    store.spawn("amulet", {
      inventoryitem: { holder: willow, slot: 3 },
      linkeditem: { ownerUserId: WILLOW },
    });
    return willow;
  });
}

export const findOrPopulate = (store: GameStore): EntityId =>
  findPlayer(store, WILLOW) ?? populate(store);
