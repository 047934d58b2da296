import fc from "fast-check";
import {
  Container,
  createGameStore,
  defineComponent,
  definePrefab,
  entityIdSchema,
  Equippable,
  Inventory,
  InventoryItem,
  isNear,
  Player,
  positionOf,
  replay,
  Speaker,
  Stackable,
  startRecording,
  Transform,
  WORLD,
} from "inkpost/store";
import * as v from "valibot";
import { afterEach, beforeEach, describe, expect, it, vi } from "vitest";
import { refused } from "../support/scene";
import { createLand, listen, LISTS } from "./large-world";
import { createTable, settle } from "./support";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

/** Its own view masks the cards and leaves the code out. */
const Hand = defineComponent({
  name: "hand",
  schema: v.object({ cards: v.array(v.string()), hint: v.string(), code: v.string() }),
  defaults: { cards: [], hint: "", code: "" },
  view: ({ data }) => ({ cards: data.cards.map(() => "?"), hint: data.hint }),
});

/** A game's own position, in place of `Transform`. */
const Spot = defineComponent({
  name: "spot",
  schema: v.object({ east: v.number() }),
  defaults: { east: 0 },
  position: ({ east }) => ({ x: east, y: 0 }),
  view: ({ data }) => data,
});

const Board = defineComponent({
  name: "board",
  world: true,
  schema: v.object({
    leader: v.nullable(entityIdSchema),
    wanted: v.array(entityIdSchema),
    seats: v.record(v.string(), entityIdSchema),
  }),
  defaults: { leader: null, wanted: [], seats: {} },
  references: { leader: {}, wanted: {}, seats: {} },
  view: ({ data }) => data,
  actions: (action) => ({
    Pin: action({
      payload: v.looseObject({}),
      reduce: ({ data }, pins) => void Object.assign(data, pins),
    }),
  }),
});

const NARROWINGS = {
  "passes a masked field on": [({ data }) => ({ cards: data.cards }), { cards: ["?", "?"] }],
  "passes all on": [({ data }) => data, { cards: ["?", "?"], hint: "red" }],
  "takes part of a masked field": [
    ({ data }) => ({ cards: data.cards.slice(1) }),
    { cards: ["?"] },
  ],
  "copies a hidden field into a shown one": [({ data }) => ({ hint: data.code }), {}],
  "copies a masked field into a shown one": [({ data }) => ({ hint: data.cards.join() }), {}],
  "reads the field from the world": [
    ({ world, entity }) => ({ cards: world.get(entity, Hand).cards }),
    { cards: ["?", "?"] },
  ],
  "takes part of a masked field from the world": [
    ({ world, entity }) => ({ cards: world.get(entity, Hand).cards.slice(1) }),
    { cards: ["?"] },
  ],
  "copies a hidden field from the world": [
    ({ world, entity }) => ({ hint: world.get(entity, Hand).code }),
    {},
  ],
  "masks a field itself": [({ data }) => ({ hint: data.hint[0] }), { hint: "r" }],
  "hides a field because of a hidden one": [({ data }) => (data.code ? {} : data), {}],
};

it.each(Object.keys(NARROWINGS))("a prefab's view that %s shows no secret", async (name) => {
  const [view, expected] = NARROWINGS[name];
  const prefabs = [definePrefab({ name: "seat", components: [Hand.with({ view })] })];
  const { store, join } = createLand({ prefabs });
  const seat = store.spawn("seat", { hand: { cards: ["ace", "king"], hint: "red", code: "1234" } });
  const { replica, wire } = await join("ann");
  store.setMany(Hand, [{ entity: seat, cards: ["jack", "queen"], code: "5678" }]);
  await settle();
  expect(replica.get(seat, Hand)).toEqual({ cards: [], hint: "", code: "", ...expected });
  expect(wire.heard.join()).not.toMatch(/"ace|king|jack|queen|1234|5678/);
});

const ore = definePrefab({ name: "ore", components: [Transform, InventoryItem, Stackable] });

describe("an excluded item", () => {
  async function openChest() {
    const land = createLand({ interest: { exclude: LISTS.exclude }, prefabs: [ore] });
    const { store, put, ann } = land;
    const chest = put("chest");
    store.dispatch(Container.Open({ entity: chest, doer: ann }));
    const place = (prefab, holder, slot) => put(prefab, 0, { inventoryitem: { holder, slot } });
    function hide(prefab, holder, slot) {
      const item = place(prefab, holder, slot);
      store.addTag(item, "cloaked");
      return item;
    }
    const { replica } = await land.join("ann");
    const ask = (creator, fields) => replica.dispatch(creator({ entity: ann, ...fields }));
    return { ...land, chest, place, hide, ask };
  }

  it.each(["note", "ore"])("is not swapped with, nor poured onto (%s)", async (prefab) => {
    const { store, ann, chest, place, hide, ask } = await openChest();
    const [hidden, item] = [hide(prefab, chest, 0), place(prefab, ann, 0)];
    const before = store.getEntity(hidden);
    for (const avoid of [undefined, []]) {
      expect(
        await ask(Inventory.MoveItem, { item, to: { holder: chest, slot: 0 }, avoid }),
      ).toMatchObject(refused("SLOT_TAKEN"));
      expect(await ask(Container.GiveItem, { entity: chest, item, slot: 0, avoid })).toMatchObject(
        refused("SLOT_TAKEN"),
      );
    }
    expect(store.getEntity(hidden)).toBe(before);
  });

  it("is passed over by a stack that goes wherever it fits, in a replay too", async () => {
    const { store, definitions, ann, chest, put, place, hide, ask } = await openChest();
    const hidden = [hide("ore", chest, 0), hide("ore", ann, 0)];
    const [shown, first, second] = [
      place("ore", chest, 1),
      place("ore", ann, 1),
      place("ore", ann, 2),
    ];
    const third = put("ore");
    const { stop } = startRecording(store);
    store.dispatch(Container.Open({ entity: chest, doer: ann }));
    await ask(Inventory.MoveItem, { item: first, to: { holder: chest } });
    await ask(Container.GiveItem, { entity: chest, item: second });
    await ask(Inventory.GiveItem, { item: third });
    const countsIn = (world) =>
      [...hidden, shown, third].map((id) => world.get(id, Stackable)?.count);
    expect(countsIn(store)).toEqual([1, 1, 3, 1]);
    expect(store.get(third, InventoryItem)).toEqual({ holder: ann, slot: 1 });

    const copy = createGameStore(definitions);
    expect(replay(copy, stop())).toMatchObject({ ok: true });
    expect(countsIn(copy)).toEqual([1, 1, 3, 1]);
  });

  it("is not taken off, nor replaced", async () => {
    const { store, ann, place, hide, ask } = await openChest();
    const [cursed, item] = [hide("hat", ann, "hands"), place("hat", ann, 0)];
    expect(await ask(Inventory.Unequip, { slot: "hands" })).toEqual({ ok: true });
    expect(await ask(Inventory.Equip, { item })).toMatchObject(refused("SLOT_TAKEN"));
    expect(
      await ask(Inventory.MoveItem, { item, to: { holder: ann, slot: "hands" } }),
    ).toMatchObject(refused("SLOT_TAKEN"));
    expect(Equippable.isEquipped(store, cursed)).toBe(true);
    expect(store.dispatch(Inventory.Equip({ entity: ann, item }))).toEqual({ ok: true });
  });
});

describe.each([{}, { radius: 10 }])("a reference, with the interest %j,", (options) => {
  const interest = { ...options, ...LISTS };

  it("never names an excluded player, and names them again once they are not", async () => {
    const { store, put, move, join, ann, bob } = createLand({ interest });
    const chest = put("chest", 3);
    store.addTag(bob, "cloaked");
    const [watcher, opener] = [await join("ann"), await join("bob")];
    watcher.wire.heard.length = 0;
    move(bob, 9);
    store.dispatch(Container.Open({ entity: chest, doer: bob }));
    await settle();
    expect(watcher.wire.heard).toEqual([]);
    expect(opener.replica.get(chest, Container)).toMatchObject({ openers: [bob], afar: [bob] });

    const seen = [];
    for (const change of [
      () => store.dispatch(Container.Open({ entity: chest, doer: ann })),
      () => store.removeTag(bob, "cloaked"),
      () => store.addTag(bob, "cloaked"),
      () => store.dispatch(Container.Close({ entity: chest, doer: bob })),
    ]) {
      change();
      await settle();
      const { openers, afar } = watcher.replica.get(chest, Container);
      seen.push([openers, afar]);
    }
    const alone = [[ann], undefined];
    expect(seen).toEqual([alone, [[bob, ann], [bob]], alone, alone]);
  });

  it("never names what an excluded player carries, unless that is included", async () => {
    const { store, put, give, move, join, ann, bob } = createLand({
      interest,
      components: [Board],
    });
    const bag = put("bag", 500);
    const note = give(bag, put("note"));
    move(bob, 500);
    store.addTag(bob, "cloaked");
    const pins = { leader: note, wanted: [ann, note], seats: { north: note, south: ann } };
    store.dispatch(Board.Pin({ entity: WORLD, ...pins }));
    const { replica } = await join("ann");
    const seen = async () => (await settle(), [replica.exists(note), replica.get(WORLD, Board)]);
    const hidden = [false, { leader: null, wanted: [ann], seats: { south: ann } }];

    const named = async () => (await seen())[1];

    expect(await named()).toEqual(pins);
    give(bob, bag);
    expect(await seen()).toEqual(hidden);
    store.removeTag(bob, "cloaked");
    expect(await named()).toEqual(pins);
    store.addTag(bob, "cloaked");
    expect(await seen()).toEqual(hidden);

    store.addTag(bag, "beacon");
    expect(await seen()).toEqual([true, pins]);
    expect(replica.get(bag, InventoryItem)).toEqual({ holder: null, slot: 0 });
    expect(positionOf(replica, bag)).toBeUndefined();
    store.removeTag(bag, "beacon");
    expect(await seen()).toEqual(hidden);
    store.dispatch(Inventory.DropItem({ entity: bob, item: bag }));
    expect(await named()).toEqual(pins);
  });
});

const SPOTTED = [
  definePrefab({ name: "player", components: [Spot, Player, Inventory, Speaker] }),
  definePrefab({ name: "chest", components: [Spot, Container] }),
  definePrefab({ name: "seat", components: [Spot, Hand.with({ view: ({ data }) => data })] }),
  ore,
];

it.each([undefined, { radius: 40 }])(
  "reach and earshot follow a game's own position (interest: %j)",
  async (interest) => {
    const store = createGameStore({ prefabs: SPOTTED });
    const [ann, bob] = ["ann", "bob"].map((userId) =>
      store.spawn("player", { player: { userId } }),
    );
    const chest = store.spawn("chest", { spot: { east: 30 } });
    const item = store.spawn("ore", { inventoryitem: { holder: bob, slot: 0 } });
    const { seat } = createTable({ definitions: { prefabs: SPOTTED }, scene: { store }, interest });
    const { replica } = seat("ann");
    await settle();
    const heard = listen(replica, "onsay");
    for (const east of [5000, 20]) {
      store.setMany(Spot, [{ entity: bob, east }]);
      store.dispatch(Speaker.Say({ entity: bob, text: "Hello", to: "earshot" }));
      await settle();
      expect([heard.length, isNear(store, ann, item, 20)]).toEqual(
        east > 20 ? [0, false] : [1, true],
      );
    }
    expect(positionOf(replica, item)).toEqual({ x: 20, y: 0 });
    expect(await replica.dispatch(Container.Open({ entity: chest, doer: ann }))).toMatchObject(
      refused("OUT_OF_REACH"),
    );
  },
);

it("two worlds that differ in narrowed views, excluded entities and far positions send the same bytes", async () => {
  const [ANN, FAR, GHOST, CHEST, SEAT] = [1, 2, 3, 4, 5];
  const [IN_CHEST, IN_POCKET, OWN] = [6, 7, [8, 9, 10]];
  const item = fc.constantFrom(...OWN, ...OWN, IN_CHEST, IN_POCKET);
  const slot = fc.option(fc.nat(2), { nil: undefined, freq: 3 });
  const action = (type, entity, fields) =>
    fc.record({ type: fc.constant(type), entity: fc.constant(entity), ...fields });
  const request = fc.oneof(
    action("inventory/MoveItem", ANN, {
      item,
      to: fc.record({ holder: fc.constantFrom(ANN, CHEST, CHEST, GHOST), slot }),
    }),
    action("inventory/GiveItem", ANN, { item, slot }),
    action("container/GiveItem", CHEST, { item, slot }),
    action("inventory/DropItem", ANN, { item }),
    action("container/Open", CHEST, {}),
    action("speaker/Say", ANN, { text: fc.constant("Hello"), to: fc.constantFrom(FAR, GHOST) }),
  );
  // A hidden item takes its slot in both worlds, since no move can hide that a slot is taken.
  const secrets = fc.record({
    hiddenItem: fc.constantFrom("ore", "lantern"),
    count: fc.constantFrom(1, 40),
    ghostOpens: fc.infiniteStream(fc.boolean()),
    ghostAt: fc.constantFrom(0, 900),
    farAt: fc.constantFrom(60, -5000),
    card: fc.constantFrom("ace", "king"),
  });

  async function bytesFor({ hiddenItem, count, ghostOpens, ghostAt, farAt, card }, requests) {
    const store = createGameStore({ prefabs: SPOTTED, components: [Board] });
    for (const [userId, east] of Object.entries({ ann: 0, far: farAt, ghost: ghostAt }))
      store.spawn("player", { player: { userId }, spot: { east }, speaker: { burst: 99 } });
    store.spawn("chest");
    store.spawn("seat");
    const stack = hiddenItem === "ore" && { stackable: { count } };
    for (const holder of [CHEST, ANN])
      store.spawn(hiddenItem, { inventoryitem: { holder, slot: 0 }, ...stack });
    for (const slot of [1, 2, 3]) store.spawn("ore", { inventoryitem: { holder: ANN, slot } });
    for (const id of [GHOST, IN_CHEST, IN_POCKET]) store.addTag(id, "cloaked");
    store.dispatch(Container.Open({ entity: CHEST, doer: ANN }));

    const interest = { radius: 40, exclude: LISTS.exclude };
    const { host, rawSeat } = createTable({ scene: { store }, interest });
    const client = rawSeat("ann");
    client.send(JSON.stringify(["hello", 1, "tab", { dial: 1, joins: 0, ageMs: 0 }, {}]));
    for (const [id, asked] of requests.entries()) {
      const opens = ghostOpens.next().value;
      store.dispatch(Container[opens ? "Open" : "Close"]({ entity: CHEST, doer: GHOST }));
      store.dispatch(
        Board.Pin({ entity: WORLD, leader: opens ? GHOST : null, wanted: opens ? [IN_CHEST] : [] }),
      );
      store.setMany(Hand, [{ entity: SEAT, cards: [card + id], code: card }]);
      store.dispatch(Speaker.Say({ entity: FAR, text: card, to: "earshot" }));
      client.send(JSON.stringify(["do", id, asked]));
      await settle();
    }
    host.close();
    return client.heard;
  }

  const reasons = new Set();
  await fc.assert(
    fc.asyncProperty(
      secrets,
      secrets,
      fc.array(request, { minLength: 20, maxLength: 30 }),
      async (one, other, requests) => {
        const heard = await bytesFor(one, requests);
        expect(await bytesFor(other, requests)).toEqual(heard);
        for (const [kind, , result] of heard) if (kind === "result") reasons.add(result.reason);
      },
    ),
    { numRuns: 30 },
  );
  expect([...reasons]).toEqual(
    expect.arrayContaining([undefined, "SLOT_TAKEN", "NOT_AN_ITEM", "NO_LISTENER"]),
  );
});
