import { createGameStore, UseableTargetedItem } from "inkpost/store";

/** Two players, a sign, a kitcoon and a name tag, all at the origin. */
export function createScene(options = {}) {
  const store = createGameStore(options);
  const willow = store.spawn("player", { player: { userId: "KU_1", name: "Willow" } });
  const wendy = store.spawn("player", { player: { userId: "KU_2", name: "Wendy" } });
  const [sign, kit, tag] = ["sign", "kitcoon", "kitcoon_nametag"].map((prefab) =>
    store.spawn(prefab),
  );
  const applyTag = (doer = willow, entity = tag) =>
    store.dispatch(UseableTargetedItem.StartUsingItem({ entity, target: kit, doer }));
  return { store, willow, wendy, sign, kit, tag, applyTag };
}

export const refused = (reason) => ({ ok: false, reason });
