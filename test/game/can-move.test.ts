import {
  Container,
  createGameStore,
  definePrefab,
  Equippable,
  Inventory,
  InventoryItem,
  PlayerFloater,
  refuse,
  Stackable,
  Transform,
} from "inkpost/store";
import { describe, expect, it, vi } from "vitest";
import { createTable } from "../net/support";
import { refused } from "../support/scene";

const GROUND = { holder: null, slot: null };
const NOT_NOW = refuse("NOT_YOUR_TURN", "Wait for your turn.");

/** Items that refuse to move while they have the tag `stuck`. `asked` lists what the hook was given. */
function setUp() {
  const canMove = vi.fn(({ entity, world }) => !world.hasTag(entity, "stuck") || NOT_NOW);
  const item = (name, ...more) =>
    definePrefab({
      name,
      components: [Transform, InventoryItem.with({ hooks: { canMove } }), ...more],
    });
  const definitions = {
    prefabs: [
      item("card"),
      item("chips", Stackable),
      item("axe", Equippable),
      item("ring", PlayerFloater),
      definePrefab({ name: "pot", components: [Transform, Container] }),
    ],
  };
  const store = createGameStore(definitions);
  const me = store.spawn("player", { player: { userId: "KU_1", name: "Willow" } });
  const pot = store.spawn("pot");
  const put = (prefab, holder, slot, more?) =>
    store.spawn(prefab, { inventoryitem: { holder, slot }, ...more });
  const asked = () =>
    canMove.mock.calls.map(([{ entity, doer, from, to }]) => [entity, doer, from, to]);
  return { store, definitions, me, pot, put, asked };
}

const at = (holder, slot) => ({ holder, slot });
const five = { stackable: { count: 5 } };

/** Each gives an action, and the moves that it comes to as `[item, from, to]`. */
const MOVES = {
  "a move"({ me, pot, put }) {
    const item = put("card", me, 0);
    return [
      Inventory.MoveItem({ entity: me, item, to: { holder: pot } }),
      [item, at(me, 0), at(pot, 0)],
    ];
  },
  "a swap"({ me, pot, put }) {
    const [item, other] = [put("card", me, 0), put("axe", pot, 1)];
    return [
      Inventory.MoveItem({ entity: me, item, to: at(pot, 1) }),
      [item, at(me, 0), at(pot, 1)],
      [other, at(pot, 1), at(me, 0)],
    ];
  },
  "a merge"({ me, pot, put }) {
    const [item] = [put("chips", me, 0, five), put("chips", pot, 3, five)];
    return [
      Inventory.MoveItem({ entity: me, item, to: { holder: pot }, count: 2 }),
      [item, at(me, 0), at(pot, 3)],
    ];
  },
  "dropping part of a stack"({ me, put }) {
    const item = put("chips", me, 0, five);
    return [Inventory.DropItem({ entity: me, item, count: 2 }), [item, at(me, 0), GROUND]];
  },
  "picking up"({ me, put }) {
    const item = put("card", null, null);
    return [Inventory.GiveItem({ entity: me, item }), [item, GROUND, at(me, 0)]];
  },
  "equipping in place of another"({ me, put }) {
    const [, item, worn] = [put("card", me, 0), put("axe", me, 1), put("axe", me, "hands")];
    return [
      Inventory.Equip({ entity: me, item }),
      [item, at(me, 1), at(me, "hands")],
      [worn, at(me, "hands"), at(me, 1)],
    ];
  },
  "taking off"({ me, put }) {
    const item = put("axe", me, "hands");
    return [Inventory.Unequip({ entity: me, slot: "hands" }), [item, at(me, "hands"), at(me, 0)]];
  },
  "taking off with full pockets"({ me, put }) {
    for (let slot = 0; slot < 15; slot++) put("card", me, slot);
    const item = put("axe", me, "hands");
    return [Inventory.Unequip({ entity: me, slot: "hands" }), [item, at(me, "hands"), GROUND]];
  },
};

describe.each(Object.entries(MOVES))("%s", (_, arrange) => {
  it("asks each item that moves, with where it really goes", () => {
    const scene = setUp();
    const [action, ...moves] = arrange(scene);
    expect(scene.store.dispatch(action)).toEqual({ ok: true });
    expect(scene.asked()).toEqual(moves.map(([item, from, to]) => [item, scene.me, from, to]));
    for (const [item, , to] of moves)
      if (!action.count) expect(scene.store.get(item, InventoryItem)).toEqual(to);
  });

  it("is refused whole by any of them", () => {
    const { store, ...scene } = setUp();
    const [action, ...moves] = arrange(scene);
    for (const [item] of moves) {
      store.addTag(item, "stuck");
      const before = store.getState();
      expect(store.dispatch(action)).toEqual(NOT_NOW);
      expect(store.getState()).toBe(before);
      store.removeTag(item, "stuck");
    }
  });
});

it("false is FORBIDDEN, and staying put is no move", () => {
  const { store, me, put } = setUp();
  const item = put("card", me, 0);
  store.setHooks(item, InventoryItem, { canMove: () => false });
  expect(store.dispatch(Inventory.DropItem({ entity: me, item }))).toMatchObject(
    refused("FORBIDDEN"),
  );
  expect(store.dispatch(Inventory.GiveItem({ entity: me, item }))).toEqual({ ok: true });
});

it("a container is given what a remote player may not give it, only by the host", async () => {
  const { store, definitions, me, pot, put, asked } = setUp();
  const item = put("card", me, 0);
  store.addTag(item, "stuck");
  const { replica } = createTable({ definitions, scene: { store } }).seat("KU_1");
  await replica.ready;
  await replica.dispatch(Container.Open({ entity: pot, doer: me }));
  const give = Container.GiveItem({ entity: pot, item });
  expect(await replica.dispatch(give)).toEqual(NOT_NOW);
  expect(store.dispatch(give)).toEqual({ ok: true });
  expect(asked()).toEqual([[item, me, at(me, 0), at(pot, 0)]]);
});

it("is not asked for what the game or a load does", () => {
  const { store, me, pot, put, asked } = setUp();
  const [card, axe, ring] = [put("card", pot, 0), put("axe", me, "hands"), put("ring", me, 9)];
  store.remove(pot);
  store.dispatch(PlayerFloater.AutoDeploy({ entity: ring, doer: me }));
  expect(store.get(ring, InventoryItem)).toEqual(at(me, "hands"));
  store.dispatch(PlayerFloater.Reset({ entity: ring, doer: me }));
  store.load(JSON.stringify(store.save()).replace('"size":15', '"size":2'));
  expect([card, axe, ring].map((item) => store.get(item, InventoryItem))).toEqual([
    GROUND,
    GROUND,
    at(me, 0),
  ]);
  expect(asked()).toEqual([]);
});
