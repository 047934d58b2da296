import fc from "fast-check";
import { createHost, createMemoryTransportPair, createReplica } from "inkpost/net";
import {
  checkAtHand,
  Container,
  createGameStore,
  defineComponent,
  defineNameTag,
  definePrefab,
  Equippable,
  Inventory,
  InventoryItem,
  LinkedItem,
  Named,
  PlayerFloater,
  Stackable,
  Transform,
  UseableItem,
  UseableTargetedItem,
  Writeable,
  Player,
} from "inkpost/store";
import * as v from "valibot";
import { describe, expect, onTestFinished, test, vi } from "vitest";

const item = (name, ...components) =>
  definePrefab({ name, components: [Transform, InventoryItem, ...components] });
const equipSlots = { hands: "hands", body: "body", head: "head", left: "ring", right: "ring" };
const Fresh = defineComponent({
  name: "fresh",
  schema: v.object({ days: v.number() }),
  defaults: { days: 5 },
  view: ({ data }) => data,
  actions: (action) => ({
    Sniff: action({
      remote: ({ entity, world, doer }) => checkAtHand(world, doer, entity) ?? true,
      reduce: ({ data }) => data.days,
    }),
  }),
});
const prefabs = [
  definePrefab({
    name: "player",
    components: [Transform, Player, Inventory.with({ data: { size: 4, equipSlots } })],
  }),
  definePrefab({ name: "chest", components: [Transform, Container.with({ data: { size: 3 } })] }),
  item("twigs", Named, Stackable.with({ data: { max: 10 } })),
  item("berries", Fresh, Stackable.with({ data: { max: 10 } })),
  item("darts", Equippable, UseableItem, LinkedItem, Stackable),
  item("pouches", Container, Stackable),
  item("hat", Equippable.with({ data: { slot: "head" } })),
  item("ring", Equippable.with({ data: { slot: "ring" } })),
  defineNameTag({ name: "tags", targetTag: "kitcoon", components: [Stackable] }),
];

function camp() {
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
  const counts = (holder) =>
    slots(holder).map((id) => id && (store.get(id, Stackable)?.count ?? 1));
  const worn = (slot) => Inventory.getEquippedItem(store, me, slot);
  async function join() {
    const host = createHost(store);
    const [ours, theirs] = createMemoryTransportPair();
    host.connect(ours, { userId: "a", name: "A" });
    const replica = createReplica(theirs, { prefabs });
    onTestFinished(() => (replica.close(), host.close()));
    await replica.ready;
    return replica;
  }
  const refused = (reason, act) => {
    const before = store.getState();
    expect(act()).toMatchObject({ ok: false, reason });
    expect(store.getState()).toBe(before);
  };
  return { store, me, chest, put, moving, move, slots, counts, worn, join, refused };
}

describe("a game's own equipment slots", () => {
  test("take their kind, and a second ring finds the free one", () => {
    const { store, me, put, worn, move, refused, slots } = camp();
    const [hat, ...rings] = ["hat", "ring", "ring", "ring"].map((prefab, slot) =>
      put(prefab, me, slot),
    );
    refused("NOT_EQUIPPABLE", () => move(hat, me, "left"));
    refused("NO_SLOT", () => move(hat, me, "constructor"));
    for (const item of [hat, ...rings, rings[1]])
      store.dispatch(Inventory.Equip({ entity: me, item }));
    expect(["head", "left", "right"].map(worn)).toEqual([hat, rings[2], rings[1]]);
    expect(slots(me)).toContain(rings[0]);
  });

  test("reach the players of a save from before the game had them", () => {
    const old = createGameStore();
    const me = old.spawn("player");
    const store = createGameStore({ prefabs });
    expect(store.load(old.save()).ok).toBe(true);
    expect(store.get(me, Inventory)).toEqual({ size: 15, equipSlots });
  });

  test.each([[{ 2: "ring" }], [["head"]], [null], [{ head: 1 }], ["head"]])(
    "cannot be %j",
    (equipSlots) => {
      expect(() => createGameStore().spawn("player", { inventory: { equipSlots } })).toThrow(
        "equipSlots",
      );
    },
  );
});

describe("a move", () => {
  test("swaps between holders, taking off before putting on", () => {
    const { store, me, chest, put, move, worn, slots } = camp();
    const [old, fresh] = [put("hat", me, "head"), put("hat", chest, 1)];
    const heard = [];
    store.on("*", ({ type, entity }) => /equipped/.test(type) && heard.push([type, entity]));
    expect(move(fresh, me, "head").ok).toBe(true);
    expect([worn("head"), slots(chest)]).toEqual([fresh, [null, old, null]]);
    expect(move(fresh, chest, 1).ok).toBe(true);
    expect(heard).toEqual([
      ["unequipped", old],
      ["equipped", fresh],
      ["unequipped", fresh],
      ["equipped", old],
    ]);
  });

  test("changes nothing if either side would refuse the swap", () => {
    const { store, me, chest, put, move, refused } = camp();
    const [hat, twigs, pack] = [
      put("hat", me, "head"),
      put("twigs", chest, 0),
      put("backpack", me, 0),
    ];
    refused("NOT_EQUIPPABLE", () => move(hat, chest, 0));
    const inside = put("ring", pack, 0);
    refused("INSIDE_ITSELF", () => move(inside, me, 0));
    store.setHooks(chest, Container, {
      canAccept: ({ world, item }) => !!world.get(item, Stackable),
    });
    refused("NOT_ACCEPTED", () => move(twigs, pack, 0));
    refused("NOT_ACCEPTED", () =>
      store.dispatch(Container.GiveItem({ entity: chest, item: inside })),
    );
    const onGround = store.spawn("ring");
    refused("SLOT_TAKEN", () => move(onGround, me, 0));
  });

  test("gets round no link, lock or deployed floater", () => {
    const { store, me, put, move, refused } = camp();
    const amulet = put("amulet", me, 0, 0, { linkeditem: { ownerUserId: "b" } });
    const pack = put("backpack", me, "body");
    refused("NOT_OWNER", () => move(amulet, me, "body"));
    refused("NOT_OWNER", () => move(pack, me, 0));
    const [floater, darts] = [put("floater", me, 1), put("darts", me, 2, 5)];
    store.dispatch(PlayerFloater.AutoDeploy({ entity: floater, doer: me }));
    refused("CANNOT_UNEQUIP", () => move(darts, me, "hands"));
    refused("CANNOT_UNEQUIP", () => move(floater, me, 3));
    refused("SLOT_TAKEN", () => move(darts, me, "hands", 1));
  });
});

describe("stacks", () => {
  test("merge as far as they fit, and swap once the target is full", () => {
    const { me, put, move, counts } = camp();
    const [one] = [put("twigs", me, 0, 7), put("twigs", me, 1, 6)];
    move(one, me, 1);
    expect(counts(me)).toEqual([3, 10, null, null]);
    move(one, me, 1);
    expect(counts(me)).toEqual([10, 3, null, null]);
  });

  test("are filled first by a gift, and what finds no room stays behind", () => {
    const { store, me, chest, put, counts, refused } = camp();
    put("twigs", chest, 2, 8);
    put("twigs", chest, 1, 9);
    const give = (item) => store.dispatch(Container.GiveItem({ entity: chest, item }));
    const pair = put("twigs", me, 0, 2);
    give(pair);
    expect([counts(chest), store.exists(pair)]).toEqual([[null, 10, 9], false]);
    give(put("twigs", me, 0, 9));
    expect(counts(chest)).toEqual([8, 10, 10]);
    const rest = put("twigs", me, 0, 5);
    give(rest);
    expect([counts(chest), counts(me)[0]]).toEqual([[10, 10, 10], 3]);
    refused("FULL", () => give(rest));
  });

  test("take no more while they are worn and locked", () => {
    const { store, me, put, move, refused } = camp();
    const [worn, spare] = [put("darts", me, "hands", 2), put("darts", me, 0, 3)];
    const lock = (value) =>
      store.dispatch(Equippable.SetPreventUnequipping({ entity: worn, value }));
    lock(true);
    refused("CANNOT_UNEQUIP", () => move(spare, me, "hands"));
    refused("SLOT_TAKEN", () => move(spare, me, "hands", 1));
    lock(false);
    move(spare, me, "hands");
    expect(store.get(worn, Stackable).count).toBe(5);
  });

  test("of pouches merge only while both are empty", () => {
    const { store, me, put, move, counts } = camp();
    const [filled, empty] = [put("pouches", me, 0, 1), put("pouches", me, 1, 2)];
    const ring = put("ring", filled, 0);
    move(filled, me, 1);
    expect(counts(me)).toEqual([2, 1, null, null]);
    move(empty, me, 1);
    expect(counts(me)).toEqual([1, 2, null, null]);
    store.remove(ring);
    move(filled, me, 1);
    expect(counts(me)).toEqual([null, 3, null, null]);
  });

  test("stay apart when one is given to the holder that has it already", () => {
    const { store, me, put, counts } = camp();
    const [item] = [put("twigs", me, 0, 2), put("twigs", me, 1, 3)];
    expect(store.dispatch(Inventory.GiveItem({ entity: me, item })).ok).toBe(true);
    expect(counts(me)).toEqual([2, 3, null, null]);
  });

  test("split into a twin with the same data and tags, and nothing in progress", () => {
    const { store, me, chest, put, move, slots, refused, counts } = camp();
    const darts = put("darts", me, "hands", 9, { fresh: { days: 2 } });
    store.addTag(darts, "poisoned");
    store.removeComponent(darts, LinkedItem);
    store.dispatch(UseableItem.StartUsingItem({ entity: darts }));
    refused("TOO_FEW", () => move(darts, chest, 0, 10));
    refused("BAD_ACTION", () => move(darts, chest, 0, 0));
    const hat = put("hat", me, 0);
    refused("TOO_FEW", () => move(hat, chest, 0, 2));
    move(darts, chest, undefined, 4);
    const [twin] = slots(chest);
    expect([counts(chest)[0], store.get(darts, Stackable).count]).toEqual([4, 5]);
    expect(store.getEntity(twin).tags).toEqual(["held", "poisoned"]);
    expect([store.get(twin, Fresh), store.get(twin, LinkedItem)]).toEqual([{ days: 2 }, undefined]);
  });

  test("can be dropped or used up in part", () => {
    const { store, me, put, counts, refused } = camp();
    const twigs = put("twigs", me, 0, 5);
    store.dispatch(Transform.SetPosition({ entity: me, x: 3, y: 4 }));
    store.dispatch(Inventory.DropItem({ entity: me, item: twigs, count: 2 }));
    const dropped = store.query({ prefab: "twigs" })[1];
    expect([store.get(dropped, Stackable).count, store.get(dropped, Transform)]).toEqual([
      2,
      { x: 3, y: 4 },
    ]);
    refused("TOO_FEW", () => store.dispatch(Stackable.Consume({ entity: twigs, count: 4 })));
    store.dispatch(Stackable.Consume({ entity: twigs, count: 3 }));
    expect(counts(me)[0]).toBe(null);
  });

  test.each([
    ["prefab", "twigs", "berries", {}],
    ["name", "twigs", "twigs", { named: { name: "Mine" } }],
    ["text", "tags", "tags", { writeable: { text: "Hi" } }],
    ["owner", "darts", "darts", { linkeditem: { ownerUserId: "b" } }],
    ["restriction to the owner", "darts", "darts", { linkeditem: { restrictedToOwner: true } }],
  ])("of a differing %s swap, unless a hook says that they merge", (_, one, other, data) => {
    const { store, me, put, move, counts } = camp();
    const [first, second] = [put(one, me, 0, 2), put(other, me, 1, 3, data)];
    move(first, me, 1);
    expect(counts(me)).toEqual([3, 2, null, null]);
    store.setHooks(second, Stackable, { canStack: () => true });
    move(first, me, 0);
    expect(counts(me)).toEqual([5, null, null, null]);
  });

  test("of name tags lose one to each name", () => {
    const { store, me, put, counts } = camp();
    const tags = put("tags", me, 0, 2);
    for (const [text, left] of [
      ["Mittens", 1],
      ["Socks", null],
    ]) {
      const target = store.spawn("kitcoon");
      store.dispatch(UseableTargetedItem.StartUsingItem({ entity: tags, target, doer: me }));
      store.dispatch(Writeable.Write({ entity: tags, doer: me, text }));
      expect([store.get(target, Named).name, counts(me)[0]]).toEqual([text, left]);
      expect(store.get(tags, Writeable)?.text ?? null).toBe(null);
    }
  });

  test("keep all that they held when a game lowers their max", () => {
    const { store, me, put } = camp();
    const twigs = put("twigs", me, 0, 10);
    const later = createGameStore({
      prefabs: [item("twigs", Named, Stackable.with({ data: { max: 3 } }))],
    });
    expect(later.load(store.save()).ok).toBe(true);
    expect(later.get(twigs, Stackable).count).toBe(10);
  });

  test("leave a game's own `stackable` alone", () => {
    const Own = defineComponent({
      name: "stackable",
      schema: v.object({ count: v.number() }),
      defaults: { count: 1 },
    });
    const store = createGameStore({ prefabs: [item("coin", Own)] });
    const me = store.spawn("player");
    const coins = [store.spawn("coin"), store.spawn("coin")];
    for (const item of coins) store.dispatch(Inventory.GiveItem({ entity: me, item }));
    expect(Inventory.getSlots(store, me).slice(0, 2)).toEqual(coins);
  });

  test("lose and gain nothing, whatever is moved where", () => {
    const pick = fc.nat(50);
    const moves = fc.array(
      fc.tuple(
        pick,
        pick,
        fc.constantFrom(undefined, 0, 1, 2, 3, "hands", "head"),
        fc.constantFrom(undefined, 1, 3, 12),
      ),
      { maxLength: 30, size: "max" },
    );
    fc.assert(
      fc.property(moves, (wishes) => {
        const { store, me, chest, put, move } = camp();
        const pack = put("backpack", me, "body");
        ["twigs", "twigs", "berries", "darts"].forEach((prefab, slot) => put(prefab, me, slot, 7));
        put("hat", chest, 0);
        const census = () =>
          ["twigs", "berries", "darts", "hat"].map((prefab) =>
            store
              .query({ prefab })
              .reduce((sum, id) => sum + (store.get(id, Stackable)?.count ?? 1), 0),
          );
        for (const [which, where, slot, count] of wishes) {
          const items = store.query({ component: InventoryItem });
          move(items[which % items.length], [me, chest, pack][where % 3], slot, count);
          expect(census()).toEqual([14, 7, 7, 1]);
          expect(store.query({ component: InventoryItem })).toEqual(store.query({ tag: "held" }));
        }
        expect(createGameStore({ prefabs }).load(store.save())).toEqual({ ok: true });
      }),
    );
  });
});

describe("a container", () => {
  const isOpen = (store, chest) => Container.isOpen(store, chest);

  test("closes for a player who walks away, unless the game opened it from afar", () => {
    const { store, me, chest } = camp();
    const walkTo = (x) => (
      store.dispatch(Transform.SetPosition({ entity: me, x, y: 0 })),
      store.tick(0.1)
    );
    store.dispatch(Container.Open({ entity: chest, doer: me }));
    walkTo(4);
    expect(isOpen(store, chest)).toBe(true);
    walkTo(5);
    expect(isOpen(store, chest)).toBe(false);
    store.dispatch(Container.Open({ entity: chest, doer: me }));
    walkTo(50);
    expect(isOpen(store, chest)).toBe(true);
  });

  test("closes for one who is no longer allowed, and stays shut", () => {
    const { store, me, chest, refused } = camp();
    store.setHooks(chest, Container, {
      canOpen: ({ world, doer }) => !world.hasTag(doer, "thief"),
    });
    store.dispatch(Container.Open({ entity: chest, doer: me }));
    store.addTag(me, "thief");
    store.tick(0.1);
    expect(isOpen(store, chest)).toBe(false);
    refused("LOCKED", () => store.dispatch(Container.Open({ entity: chest, doer: me })));
  });
});

describe("a remote player", () => {
  test("moves only between what they could take from and give to", async () => {
    const { store, me, chest, put, moving, join, counts } = camp();
    const other = store.spawn("player");
    const [mine, theirs, stored] = [
      put("twigs", me, 0, 4),
      put("ring", other, 0),
      put("hat", chest, 0),
    ];
    const replica = await join();
    const reason = async (...args) => (await replica.dispatch(moving(...args))).reason;
    expect(await reason(theirs, me)).toBe("NOT_HOLDING");
    expect(await reason(mine, other, 0)).toBe("NOT_HOLDING");
    expect(await reason(mine, 999)).toBe("NOT_HOLDING");
    expect(await reason(stored, me)).toBe("NOT_OPEN");
    expect(await reason(mine, chest, 0)).toBe("NOT_OPEN");
    await replica.dispatch(Container.Open({ entity: chest, doer: me }));
    expect(await reason(mine, chest, 1, 3)).toBe(undefined);
    expect(counts(chest)).toEqual([1, 3, null]);
    store.dispatch(Transform.SetPosition({ entity: me, x: 9, y: 0 }));
    expect(await reason(mine, chest)).toBe("OUT_OF_REACH");
  });

  test("cannot swap into a shut bag, nor reach into a locked one that they carry", async () => {
    const { store, me, put, moving, join } = camp();
    const box = put("backpack", me, 0);
    const [inside] = [put("ring", box, 0), put("hat", me, 1)];
    const replica = await join();
    expect(await replica.dispatch(moving(inside, me, 1))).toMatchObject({ reason: "NOT_OPEN" });
    store.setHooks(box, Container, { canOpen: () => false });
    const taking = ["GiveItem", "DropItem", "Equip"].map((name) =>
      Inventory[name]({ entity: me, item: inside }),
    );
    for (const action of [moving(inside, me, 2), ...taking])
      expect(await replica.dispatch(action)).toMatchObject({ reason: "LOCKED" });
  });

  test("drops from a container only if they name it, and have it open and at hand", async () => {
    const { store, me, chest, put, join, counts } = camp();
    const other = store.spawn("player");
    const [stored, theirs] = [put("twigs", chest, 0, 5), put("ring", other, 0)];
    const lying = store.spawn("hat");
    const replica = await join();
    const reason = async (item, from?) =>
      (await replica.dispatch(Inventory.DropItem({ entity: me, item, from, count: 1 }))).reason;
    expect(await reason(stored, chest)).toBe("NOT_OPEN");
    store.dispatch(Container.Open({ entity: chest, doer: me }));
    for (const [item, from] of [
      [stored],
      [stored, me],
      [theirs, other],
      [lying, chest],
      [stored, 999],
    ])
      expect(await reason(item, from)).toBe("NOT_HOLDING");
    expect(await reason(stored, chest)).toBe(undefined);
    store.dispatch(Transform.SetPosition({ entity: me, x: 9, y: 0 }));
    expect(await reason(stored, chest)).toBe("OUT_OF_REACH");
    store.setHooks(chest, Container, { canOpen: () => false });
    expect(await reason(stored, chest)).toBe("LOCKED");
    expect(counts(chest)).toEqual([4, null, null]);
  });

  test("and another, who race over slow wires, lose and gain nothing", async () => {
    vi.useFakeTimers();
    onTestFinished(() => void vi.useRealTimers());
    const pick = fc.nat(50);
    const wish = fc.record({
      who: fc.nat(1),
      which: pick,
      where: pick,
      slot: fc.constantFrom(undefined, 0, 1, 2, 3, "hands", "head"),
      count: fc.constantFrom(undefined, undefined, 1, 3, 12),
      pauseMs: fc.nat(40),
    });
    const wishes = fc.array(wish, { minLength: 10, maxLength: 40, size: "max" });
    const delays = fc.array(fc.nat(80), { minLength: 1 });
    const answers = { made: 0, refused: 0 };

    async function race(wishes, delays) {
      const { store, me, chest, put } = camp();
      const you = store.spawn("player", { player: { userId: "b", name: "B" } });
      ["twigs", "twigs", "berries"].forEach((prefab, slot) => put(prefab, chest, slot, 7));
      [me, you].forEach((player) => [put("twigs", player, 0, 9), put("hat", player, 1)]);
      const host = createHost(store);
      let sent = 0;
      const replicas = ["a", "b"].map((userId) => {
        const delayMs = () => delays[sent++ % delays.length];
        const [ours, theirs] = createMemoryTransportPair({ delayMs });
        host.connect(ours, { userId, name: userId });
        return createReplica(theirs, { prefabs });
      });
      await vi.advanceTimersByTimeAsync(500);
      for (const doer of [me, you]) store.dispatch(Container.Open({ entity: chest, doer }));

      const itemsOf = (world) =>
        [...world.query({ component: InventoryItem })].sort((a, b) => a - b);
      const listOf = (world) =>
        itemsOf(world).map((id) => ({
          prefab: world.getEntity(id).prefab,
          ...world.get(id, InventoryItem),
          ...(world.get(id, Stackable) ?? { count: 1, max: 1 }),
        }));
      function expectSound(world) {
        const items = listOf(world);
        const totals = { twigs: 0, berries: 0, hat: 0 };
        for (const { prefab, count } of items) totals[prefab] += count;
        expect(totals).toEqual({ twigs: 32, berries: 7, hat: 2 });
        const isWhole = ({ count, max }) => Number.isInteger(count) && count >= 1 && count <= max;
        expect(items.filter((each) => !isWhole(each))).toEqual([]);
        const places = items.flatMap(({ holder, slot }) => (holder ? `${holder}/${slot}` : []));
        expect(places).toEqual([...new Set(places)]);
      }

      for (const { who, which, where, slot, count, pauseMs } of wishes) {
        const replica = replicas[who];
        const [entity, items] = [replica.player, itemsOf(replica)];
        const part = { entity, item: items[which % items.length], count };
        const action =
          where % 9 === 8
            ? Inventory.DropItem({ ...part, from: chest })
            : Inventory.MoveItem({ ...part, to: { holder: where % 2 ? chest : entity, slot } });
        void replica.dispatch(action).then(({ ok }) => answers[ok ? "made" : "refused"]++);
        await vi.advanceTimersByTimeAsync(pauseMs);
        [store, ...replicas].forEach(expectSound);
      }
      await vi.advanceTimersByTimeAsync(500);
      const loaded = createGameStore({ prefabs });
      expect(loaded.load(store.save())).toEqual({ ok: true });
      expectSound(store);
      for (const world of [loaded, ...replicas]) expect(listOf(world)).toEqual(listOf(store));
      for (const each of [...replicas, host]) each.close();
    }
    await fc.assert(fc.asyncProperty(wishes, delays, race), { numRuns: 40 });
    expect(Math.min(answers.made, answers.refused)).toBeGreaterThan(50);
  });

  test("is held to the same reach by a game's own action", async () => {
    const { store, join } = camp();
    const [near, far] = [1, 9].map((x) => store.spawn("berries", { transform: { x } }));
    const replica = await join();
    expect(await replica.dispatch(Fresh.Sniff({ entity: near }))).toEqual({ ok: true, value: 5 });
    expect(await replica.dispatch(Fresh.Sniff({ entity: far }))).toMatchObject({
      reason: "OUT_OF_REACH",
    });
  });
});
