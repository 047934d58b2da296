import {
  Container,
  createGameStore,
  definePrefab,
  findInteraction,
  Inventory,
  InventoryItem,
  Player,
  Rider,
  Transform,
  UseableTargetedItem,
  Writeable,
} from "inkpost/store";
import { expect, it, vi } from "vitest";
import { createTable } from "../net/support";

const broken = () => {
  throw new Error("Broken.");
};
const thing = (name, ...components) =>
  definePrefab({ name, components: [Transform, ...components] });
const prefabs = [
  thing("rock"),
  thing("chest", Container),
  thing(
    "safe",
    Container.with({ hooks: { canOpen: ({ world, doer }) => world.hasTag(doer, "rich") } }),
  ),
  thing("jammed", Container.with({ hooks: { canOpen: broken } })),
  thing("anvil", InventoryItem.with({ hooks: { canMove: () => false } })),
  thing("key", InventoryItem, UseableTargetedItem.with({ data: { targetPrefab: "safe" } })),
  thing("wand", InventoryItem, UseableTargetedItem),
  thing("cursed", InventoryItem, UseableTargetedItem.with({ hooks: { isValidTarget: broken } })),
];

function createWorld(options = {}) {
  const store = createGameStore({ prefabs, ...options });
  const player = store.spawn("player", { player: { userId: "KU_1" } });
  return {
    store,
    player,
    put: (prefab, x = 1, more = {}) => store.spawn(prefab, { transform: { x, y: 0 }, ...more }),
    give: (prefab, slot = 0, holder = player) =>
      store.spawn(prefab, { inventoryitem: { holder, slot } }),
    find: (options?) => findInteraction(store, player, options),
  };
}

it("offers the nearest thing that has a verb, and each action does what it says", () => {
  const { store, player, put, find } = createWorld();
  const [, chest, lantern] = [put("rock", 0.5), put("chest", 2), put("lantern", -1)];
  const done = [1, 2, 3].map(() => {
    const { target, label, action } = find();
    expect(store.dispatch(action).ok).toBe(true);
    return [label, target];
  });
  expect(done).toEqual([
    ["Pick up", lantern],
    ["Open", chest],
    ["Close", chest],
  ]);
  expect(Inventory.getSlots(store, player)[0]).toBe(lantern);
});

it("offers a blank sign for writing, one in use for nothing, and a written one for reading", () => {
  const { store, player: doer, put, find } = createWorld();
  const entity = put("sign");
  expect(find().kind).toBe("write");
  store.dispatch(find().action);
  expect(find()).toBeUndefined();
  store.dispatch(Writeable.Write({ entity, doer, text: "Soup" }));
  expect(find().kind).toBe("read");
  expect(store.dispatch(find().action)).toEqual({ ok: true, value: "Soup" });
});

it.each([
  ["chest", 4, "open"],
  ["chest", 4.1, undefined],
  ["lantern", 4.1, undefined],
  ["sign", 3, "write"],
  ["sign", 3.1, undefined],
  ["safe", 1, undefined],
  ["anvil", 1, undefined],
  ["jammed", 1, "open"],
])("however long the reach, a %s at %d gives %s", (prefab, x, kind) => {
  const { put, find } = createWorld();
  put(prefab, x);
  expect(find({ reach: Infinity })?.kind).toBe(kind);
});

it("keeps to a shorter reach, and refuses one that is no distance", () => {
  const { put, find } = createWorld();
  put("chest", 2);
  expect([find({ reach: 1.9 }), find({ reach: 2 }).kind]).toEqual([undefined, "open"]);
  for (const reach of [-1, NaN]) expect(() => find({ reach })).toThrow(/reach must be/);
});

it("passes over what is out of sight, what does not fit, and what a rider cannot do", () => {
  const canSee = ({ target }) => !store.hasTag(target, "hidden");
  const { store, player, put, give, find } = createWorld({ platform: { canSee } });
  const [chest, lantern, sign] = [put("chest", 1), put("lantern", 2), put("sign", 3)];
  store.addTag(chest, "hidden");
  expect(find().target).toBe(lantern);
  for (let slot = 0; slot < 15; slot++) give("floater", slot);
  expect(find().target).toBe(sign);
  store.dispatch(Rider.SetRiding({ entity: player, value: true }));
  expect(find()).toBeUndefined();
});

it("uses a carried item only on what it is meant for, also from a bag, and not while in use", () => {
  const { store, put, give, find } = createWorld();
  const [, safe, kitcoon] = [put("rock", 1), put("safe", 2), put("kitcoon", 3)];
  give("wand", 0);
  give("cursed", 1);
  expect(find()).toBeUndefined();
  const tag = give("kitcoon_nametag", 2);
  expect(find()).toMatchObject({ kind: "use", target: kitcoon, item: tag });
  const key = give("key", 0, give("backpack", 3));
  expect(find()).toMatchObject({ kind: "use", target: safe, item: key });
  store.dispatch(find().action);
  expect(find().target).toBe(kitcoon);
  store.dispatch(find().action);
  give("kitcoon_nametag", 4);
  expect(find()).toBeUndefined();
});

it("asks the game about each entity in the scene, with the built-in verb", () => {
  const { store, player, put, give, find } = createWorld();
  const [rock, chest] = [put("rock", 1), put("chest", 2)];
  give("lantern");
  store.dispatch(Player.Leave({ entity: put("player", 0.5) }));
  const verb = vi.fn(({ builtIn }) => builtIn);
  expect(find({ verb }).kind).toBe("open");
  expect(verb.mock.calls.map(([{ target }]) => target.id)).toEqual([rock, chest]);
  expect(verb.mock.calls[0][0]).toMatchObject({ world: store, player });

  const kick = { label: "Kick", action: { type: "kick" } };
  const own = find({ verb: ({ target }) => target.id === chest && kick });
  expect(own).toEqual({ ...kick, kind: "custom", target: chest });
  expect(find({ filter: ({ builtIn }) => builtIn?.kind !== "open" })).toBeUndefined();
});

it("tells the verb of one target however far it is, and of none that is gone or carried", () => {
  const { store, put, give, find } = createWorld();
  put("lantern", 1);
  expect(find({ target: put("chest", 50) }).kind).toBe("open");
  expect([find({ target: 999 }), find({ target: give("floater") })]).toEqual([
    undefined,
    undefined,
  ]);
  expect(findInteraction(store, 999)).toBeUndefined();
});

it("reads as much in a large world as in a small one", () => {
  const readsWith = (others) => {
    const { store, player, put } = createWorld();
    put("rock", 1);
    for (let n = 0; n < others; n++) put(n % 2 ? "key" : "chest", 10 + n);
    const [get, ask] = [vi.fn(store.get), vi.fn(store.ask)];
    findInteraction({ ...store, get, ask }, player);
    return get.mock.calls.length + ask.mock.calls.length;
  };
  expect(readsWith(500)).toBe(readsWith(0));
});

it("on a replica, offers only what the host accepts", async () => {
  const { store, player, put, give } = createWorld();
  const { replica } = createTable({ definitions: { prefabs }, scene: { store } }).seat("KU_1");
  give("kitcoon_nametag");
  const things = ["anvil", "safe", "lantern", "sign", "kitcoon", "chest"];
  things.forEach((prefab, index) => put(prefab, index / 2));
  await replica.ready;
  const kinds = [];
  for (const _ of [1, 2, 3, 4]) {
    const filter = ({ builtIn }) => !kinds.includes(builtIn?.kind);
    const { kind, action } = findInteraction(replica, player, { filter });
    expect(await replica.dispatch(action)).toMatchObject({ ok: true });
    kinds.push(kind);
  }
  expect(kinds).toEqual(["take", "write", "use", "open"]);
});
