import { createHost, createMemoryTransportPair, createReplica } from "inkpost/net";
import {
  checkAtHand,
  Container,
  createGameStore,
  defineComponent,
  definePrefab,
  Equippable,
  Inventory,
  InventoryItem,
  LinkedItem,
  LinkedItemManager,
  Player,
  PlayerFloater,
  Stackable,
  Transform,
  WORLD,
  Writeable,
} from "inkpost/store";
import * as v from "valibot";
import { describe, expect, it, onTestFinished, vi } from "vitest";

const item = (name, ...parts) =>
  definePrefab({ name, components: [Transform, InventoryItem, ...parts] });
const reacting = (on, more = {}) =>
  defineComponent({ name: "reacting", schema: v.object({}), defaults: {}, on, ...more });
const Edible = defineComponent({
  name: "edible",
  schema: v.object({}),
  defaults: {},
  view: () => ({}),
  actions: (action) => ({
    Eat: action({
      remote: ({ entity, world, doer }) => checkAtHand(world, doer, entity) ?? true,
      reduce: ({ entity, world }) => void world.dispatch(Stackable.Consume({ entity })),
    }),
  }),
});
const onBody = Equippable.with({ data: { slot: "body" } });

function camp({ ore = [], max = 20, hooks = {}, bagHooks = {}, size = 4 } = {}) {
  const pockets = Inventory.with({ data: { size } });
  const prefabs = [
    definePrefab({ name: "player", components: [Transform, Player, pockets] }),
    definePrefab({ name: "chest", components: [Transform, Container.with({ hooks })] }),
    item("ore", Stackable.with({ data: { max } }), ...ore),
    item("coin", Stackable, Edible),
    item("darts", Stackable, Equippable, LinkedItem),
    item("note", Stackable, Writeable),
    item("coat", onBody),
    item("bag", onBody, Container.with({ hooks: bagHooks })),
    item("floater", PlayerFloater),
  ];
  const store = createGameStore({ prefabs });
  const me = store.spawn("player", { player: { userId: "a", name: "A" } });
  const chest = store.spawn("chest");
  const put = (prefab, holder, slot, count?, data = {}) =>
    store.spawn(prefab, {
      inventoryitem: { holder, slot },
      ...(count && { stackable: { count } }),
      ...data,
    });
  const moving = (item, holder, slot?, count?) =>
    Inventory.MoveItem({ entity: me, item, to: { holder, slot }, count });
  const move = (...args: Parameters<typeof moving>) => store.dispatch(moving(...args));
  const slots = (holder) => Inventory.getSlots(store, holder) ?? Container.getSlots(store, holder);
  const counts = (prefab) => store.query({ prefab }).map((id) => store.get(id, Stackable).count);
  function eventsOf(work) {
    const heard = [];
    const stop = store.on("*", (event) => heard.push(event));
    work();
    stop();
    return heard;
  }
  async function join() {
    const host = createHost(store);
    const [ours, theirs] = createMemoryTransportPair();
    host.connect(ours, { userId: "a", name: "A" });
    const replica = createReplica(theirs, { prefabs });
    onTestFinished(() => (replica.close(), host.close()));
    await replica.ready;
    return replica;
  }
  return { store, me, chest, put, moving, move, slots, counts, eventsOf, join };
}

describe("a listener in the middle of a move", () => {
  it("may give a coin for each merge, and no ore turns into coins", () => {
    const Reward = reacting({
      onmerge: ({ world }) =>
        void world.dispatch(Inventory.GiveItem({ entity: me, item: world.spawn("coin") })),
    });
    const { store, me, chest, put, counts } = camp({ ore: [Reward] });
    put("ore", me, 0, 18);
    store.dispatch(Inventory.GiveItem({ entity: me, item: put("ore", chest, 0, 20) }));
    expect([counts("ore"), counts("coin")]).toEqual([[20, 18], [1]]);
  });

  it("can read the stack that a merge has emptied, but cannot spend it again", () => {
    const seen = [];
    const Greedy = reacting({
      onmerge({ world }, { source }) {
        seen.push(world.get(source, Stackable).count);
        seen.push(world.dispatch(Stackable.Consume({ entity: source })).reason);
      },
    });
    const { me, put, move, counts } = camp({ ore: [Greedy] });
    put("ore", me, 0, 3);
    move(put("ore", me, 1, 4), me, 0);
    expect([seen, counts("ore")]).toEqual([[0, "TOO_FEW"], [7]]);
  });

  it("cannot pick up the last of a stack as it is used up", () => {
    const Sticky = reacting({
      ondropped: ({ entity, world }) =>
        void world.dispatch(Inventory.GiveItem({ entity: me, item: entity })),
    });
    const { store, me, put, counts } = camp({ ore: [Sticky] });
    put("ore", me, 0, 3);
    store.dispatch(Stackable.Consume({ entity: put("ore", me, 1, 1) }));
    expect(counts("ore")).toEqual([3]);
  });
});

describe("a split", () => {
  it("copies the stack's data and runs no onAdd", () => {
    const onAdd = vi.fn(({ entity, data, world }) => {
      data.roll = world.random();
      world.dispatch(Container.GiveItem({ entity, item: world.spawn("coin") }));
    });
    const Rolled = reacting(
      {},
      { schema: v.object({ roll: v.number() }), defaults: { roll: 0 }, onAdd },
    );
    const { store, me, put, move, slots, counts } = camp({ ore: [Container, Rolled] });
    const stack = put("ore", me, 0, 9);
    move(stack, me, 1, 4);
    expect(store.get(slots(me)[1], Rolled)).toEqual(store.get(stack, Rolled));
    expect([onAdd.mock.calls.length, counts("coin")]).toEqual([1, [1]]);
  });

  it("of linked items links the twin too", () => {
    const { store, me, put, move, slots } = camp();
    const stack = put("darts", me, 0, 9, { linkeditem: { ownerUserId: "a" } });
    move(stack, me, 1, 4);
    expect(LinkedItemManager.getUser(store, WORLD, "a").items).toEqual([stack, slots(me)[1]]);
    expect(store.get(slots(me)[1], LinkedItem).owner).toBe(me);
  });

  it.each(["ground", "pocket", "chest", "hands"])(
    "to the %s raises a whole stack's events",
    (to) => {
      const [whole, part] = [undefined, 1].map((count) => {
        const { store, me, chest, put, moving, eventsOf } = camp();
        const item = put("darts", me, 0, 9);
        const action = {
          ground: Inventory.DropItem({ entity: me, item, count }),
          pocket: moving(item, me, 1, count),
          chest: moving(item, chest, 0, count),
          hands: moving(item, me, "hands", count),
        }[to];
        return eventsOf(() => store.dispatch(action))
          .filter(({ type }) => !["onspawn", "onsplit"].includes(type))
          .map(({ type, holder }) => [type, holder]);
      });
      expect(part).toEqual(whole);
      expect(part).not.toEqual([]);
    },
  );

  it("of a wielded stack takes nothing off", () => {
    const { store, me, put, eventsOf } = camp();
    const drop = Inventory.DropItem({ entity: me, item: put("darts", me, "hands", 9), count: 1 });
    expect(eventsOf(() => store.dispatch(drop)).map(({ type }) => type)).toEqual([
      "onspawn",
      "onsplit",
      "ondropped",
      "inkpost:contentschange",
    ]);
  });

  it("of a saved stack that is over its max gives stacks of that max", () => {
    const old = camp({ max: 99 });
    const stack = old.put("ore", old.me, 0, 99);
    const { store, me, move, slots } = camp({ max: 10 });
    store.load(old.store.save());
    move(stack, me, 1, 1);
    store.load(store.save());
    move(stack, me, 2, 1);
    for (const twin of slots(me).slice(1, 3))
      expect(store.get(twin, Stackable)).toEqual({ count: 1, max: 10 });
    expect(store.get(stack, Stackable)).toMatchObject({ count: 97, max: 97 });
    store.dispatch(Stackable.Consume({ entity: stack, count: 90 }));
    expect(store.get(stack, Stackable)).toEqual({ count: 7, max: 10 });
  });

  it("keeps a max that the game gave the stack", () => {
    const { store, me, put, move, slots } = camp();
    move(put("ore", me, 0, 0, { stackable: { count: 99, max: 99 } }), me, 1, 1);
    expect(store.get(slots(me)[1], Stackable)).toEqual({ count: 1, max: 99 });
  });
});

it("a stack of 0 cannot be spawned, written or loaded", () => {
  const { store, me, put } = camp();
  const stack = put("ore", me, 0, 7);
  expect(() => store.spawn("ore", { stackable: { count: 0 } })).toThrow("from 1");
  const empty = JSON.stringify(store.save()).replace('"count":7', '"count":0');
  expect(store.load(empty)).toMatchObject({ reason: "DAMAGED_SAVE" });
  expect(store.get(stack, Stackable).count).toBe(7);
});

it.each([
  [
    "a lock",
    (store, entity) => store.dispatch(Equippable.SetPreventUnequipping({ entity, value: true })),
  ],
  ["a tag", (store, entity) => store.addTag(entity, "stolen")],
])("stacks that differ in %s do not merge", (_, mark) => {
  const { store, me, put, move, counts } = camp();
  const [plain, marked] = [put("darts", me, 0, 1), put("darts", me, 1, 9)];
  mark(store, marked);
  move(marked, me, 0);
  expect(counts("darts")).toEqual([1, 9]);
  mark(store, plain);
  move(marked, me, 1);
  expect(counts("darts")).toEqual([10]);
});

it.each([4, 1])("writing on a stack writes on one, with %i pockets", (size) => {
  const { store, me, put, slots } = camp({ size });
  const entity = put("note", me, 0, 10);
  store.dispatch(Writeable.BeginWriting({ entity, doer: me }));
  store.dispatch(Writeable.Write({ entity, doer: me, text: "Hello" }));
  const describe = (id) => [store.get(id, Stackable).count, store.get(id, Writeable).text];
  expect([entity, slots(me)[0]].map(describe)).toEqual([
    [1, "Hello"],
    [9, null],
  ]);
  expect(store.get(entity, InventoryItem).slot).toBe(size > 1 ? 1 : null);
  expect(store.get(slots(me)[0], Writeable).writer).toBeNull();
});

it("a coat from the worn bag goes on, and the bag into a pocket", async () => {
  const { store, me, put, moving, slots, join } = camp();
  const bag = put("bag", me, "body");
  const coat = put("coat", bag, 0);
  expect(await (await join()).dispatch(moving(coat, me, "body"))).toEqual({ ok: true });
  expect([Inventory.getEquippedItem(store, me, "body"), slots(me)[0]]).toEqual([coat, bag]);
});

it("a floater is not reset into a bag that refuses it", () => {
  const { store, me: doer, put } = camp({ size: 0, bagHooks: { canAccept: () => false } });
  put("bag", doer, "body");
  const entity = store.spawn("floater");
  store.dispatch(PlayerFloater.AutoDeploy({ entity, doer }));
  expect(store.dispatch(PlayerFloater.Reset({ entity, doer }))).toEqual({ ok: true });
  expect(store.get(entity, InventoryItem)).toEqual({ holder: null, slot: null });
});

describe("canTake", () => {
  it("stops every way out for a remote player, from a bag inside too", async () => {
    const { store, me, chest, put, moving, join } = camp({ hooks: { canTake: () => false } });
    const [mine, myCoat] = [put("coin", me, 0, 1), put("coat", me, 1)];
    const [myBag, bag] = [put("bag", me, 2), put("bag", chest, 2)];
    const [coins, coat, note] = [
      put("coin", chest, 0, 5),
      put("coat", chest, 1),
      put("note", chest, 3, 2),
    ];
    const inner = put("coin", bag, 0, 5);
    const replica = await join();
    for (const entity of [chest, bag, myBag]) store.dispatch(Container.Open({ entity, doer: me }));
    const before = store.save();
    for (const action of [
      ...[coins, inner].flatMap((item) => [
        moving(item, me),
        moving(item, me, 0, 1),
        moving(item, chest, 5, 1),
        Inventory.GiveItem({ entity: me, item }),
        Container.GiveItem({ entity: myBag, item }),
        Inventory.DropItem({ entity: me, item, from: chest, count: 1 }),
        Edible.Eat({ entity: item }),
      ]),
      moving(myCoat, chest, 0),
      moving(mine, bag),
      Inventory.Equip({ entity: me, item: coat }),
      Writeable.BeginWriting({ entity: note, doer: me }),
    ])
      expect(await replica.dispatch(action), action.type).toMatchObject({ reason: "LOCKED" });
    expect(store.save()).toEqual(before);

    expect(await replica.dispatch(moving(mine, chest, 0))).toEqual({ ok: true });
    expect(store.dispatch(Container.GiveItem({ entity: myBag, item: coins }))).toEqual({
      ok: true,
    });
  });

  it("and canAccept get the count that moves", async () => {
    const [taken, accepted] = [new Set(), new Set()];
    const { store, me, chest, put, moving, join } = camp({
      size: 2,
      hooks: {
        canTake: ({ count }) => !!taken.add(count),
        canAccept: ({ count }) => !!accepted.add(count),
      },
    });
    put("ore", me, 0, 18);
    const [mine, theirs] = [put("ore", me, 1, 17), put("ore", chest, 0, 19)];
    const replica = await join();
    store.dispatch(Container.Open({ entity: chest, doer: me }));
    await replica.dispatch(moving(theirs, me));
    await replica.dispatch(moving(mine, chest, undefined, 9));
    await replica.dispatch(moving(mine, chest, 4));
    expect([[...taken], [...accepted]]).toEqual([[5], [9, 11]]);
  });
});

it("inkpost:contentschange comes once to each holder that a change concerns", () => {
  const { store, me, chest, put, move, eventsOf } = camp();
  const changed = (work) =>
    eventsOf(work)
      .filter(({ type }) => type === "inkpost:contentschange")
      .map(({ entity }) => entity)
      .sort();
  const bag = put("bag", me, "body");
  const [stack, other] = [put("ore", bag, 0, 5), put("ore", chest, 0, 5)];
  expect(changed(() => put("coin", bag, 1, 1))).toEqual([me, bag]);
  expect(changed(() => move(other, bag))).toEqual([me, chest, bag]);
  expect(changed(() => move(stack, bag, 0))).toEqual([]);
  expect(changed(() => move(stack, me, 0))).toEqual([me, bag]);
  expect(changed(() => store.dispatch(Stackable.Consume({ entity: stack })))).toEqual([me]);
  expect(changed(() => store.remove(stack))).toEqual([me]);
});
