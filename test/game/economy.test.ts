import fc from "fast-check";
import { createHost, createMemoryTransportPair, createReplica } from "inkpost/net";
import {
  Container,
  createGameStore,
  defineComponent,
  definePrefab,
  Inventory,
  InventoryItem,
  Named,
  positionOf,
  Stackable,
  Transform,
  WORLD,
} from "inkpost/store";
import * as v from "valibot";
import { describe, expect, it, onTestFinished } from "vitest";
import { refused } from "../support/scene";

const Quality = defineComponent({
  name: "quality",
  schema: v.object({ grade: v.number() }),
  defaults: { grade: 0 },
  onAdd: ({ entity, data }) => void (data.grade ||= entity),
});
const item = (name, ...parts) =>
  definePrefab({ name, tags: ["goods"], components: [Transform, InventoryItem, ...parts] });
const sameGrade = ({ world, entity, other, isAlike }) =>
  isAlike && world.get(entity, Quality).grade === world.get(other, Quality).grade;
const prefabs = [
  item("twigs", Stackable.with({ data: { max: 10, count: 3 } }), Named),
  item("Zinc", Stackable.with({ data: { max: 10 } })),
  item("gem", Quality, Stackable.with({ data: { max: 10 }, hooks: { canStack: sameGrade } })),
  item("axe"),
  definePrefab({ name: "chest", components: [Transform, Container] }),
];

/** A player with `size` slots and a chest. `react` hears every event, inside its transaction. */
function setUp({ size = 6, react = undefined } = {}) {
  const Reactor = defineComponent({
    name: "reactor",
    world: true,
    schema: v.object({}),
    defaults: {},
    on: { "*": ({ world }, event) => react?.(world, event) },
  });
  const definitions = { components: [Stackable, Reactor], prefabs };
  const store = createGameStore(definitions);
  const transform = { x: 2, y: 1 };
  const entity = store.spawn("player", {
    player: { userId: "ann" },
    inventory: { size },
    transform,
  });
  const chest = store.spawn("chest", { transform });
  const put = (prefab, slot, count = undefined, holder = entity, more = {}) =>
    store.spawn(prefab, {
      inventoryitem: { holder, slot },
      ...(count && { stackable: { count } }),
      ...more,
    });
  const label = (id) =>
    id && `${store.getEntity(id).prefab} ${store.get(id, Stackable)?.count ?? 1}`;
  const slots = (holder = entity) =>
    (Inventory.getSlots(store, holder) ?? Container.getSlots(store, holder)).map(label);
  const loose = () => store.query({ tag: "goods" }).filter((id) => !store.hasTag(id, "held"));
  const changed = [];
  store.on("inkpost:contentschange", (event) => changed.push(event.entity));
  async function join(interest = undefined) {
    const [serverEnd, clientEnd] = createMemoryTransportPair();
    const host = createHost(store, { interest });
    onTestFinished(() => host.close());
    host.connect(serverEnd, { userId: "ann", name: "Ann" });
    const replica = createReplica(clientEnd, definitions);
    await replica.ready;
    return replica;
  }
  return { store, entity, chest, put, label, slots, loose, changed, join };
}

describe("counting and consuming", () => {
  it("takes from the pockets in order and then from a worn bag, all or nothing", async () => {
    const { store, entity, put, slots, join } = setUp({ size: 3 });
    const bag = put("backpack", "body");
    put("twigs", 0, 5, bag);
    put("twigs", 2, 4);
    put("twigs", 0, 2);
    put("axe", 1);
    expect(Inventory.getCount(await join(), entity, { prefab: "twigs" })).toBe(11);
    expect(Inventory.getCount(store, entity, { tag: "goods" })).toBe(12);
    expect(Container.getCount(store, bag, { tag: "goods" })).toBe(5);

    const consume = (count) =>
      store.dispatch(Inventory.ConsumeItems({ entity, prefab: "twigs", count }));
    expect(consume(12)).toMatchObject(refused("TOO_FEW"));
    consume(3);
    expect(slots()).toEqual([null, "axe 1", "twigs 3"]);
    consume(4);
    store.dispatch(Container.ConsumeItems({ entity: bag, tag: "goods" }));
    expect([...slots(), slots(bag)[0]]).toEqual([null, "axe 1", null, "twigs 3"]);
    expect(store.dispatch(Inventory.ConsumeItems({ entity }))).toMatchObject(refused("BAD_ACTION"));
  });

  it("leaves out what is equipped, in a carried bag, or has things inside", () => {
    const { store, entity, put } = setUp();
    put("lantern", "hands");
    put("lantern", 0, undefined, put("backpack", 0));
    put("backpack", 1);
    expect(Inventory.getCount(store, entity, { prefab: "lantern" })).toBe(0);
    expect(Inventory.getCount(store, entity, { prefab: "backpack" })).toBe(1);
  });

  it.each(["canOpen", "canTake"])("leaves out what a worn bag's %s locks", (hook) => {
    const { store, entity, put } = setUp();
    const bag = put("backpack", "body");
    put("axe", 0, undefined, bag);
    store.setHooks(bag, Container, { [hook]: () => false });
    expect(Inventory.getCount(store, entity, { prefab: "axe" })).toBe(0);
  });

  it.each(["axe", "twigs"])("lets no listener spend or rescue the same %s again", (prefab) => {
    const outcomes = [];
    const { store, entity, chest, put } = setUp({
      react(world, { type }) {
        if (type !== "onremove") return;
        outcomes.push(world.dispatch(Inventory.ConsumeItems({ entity, prefab })).ok);
        outcomes.push(world.dispatch(Container.GiveItem({ entity: chest, item: last })).ok);
      },
    });
    const count = prefab === "twigs" ? 1 : undefined;
    put(prefab, 0, count);
    const last = put(prefab, 1, count);
    store.dispatch(Inventory.ConsumeItems({ entity, prefab, count: 2 }));
    expect(outcomes).toEqual([false, false, false, false]);
    expect(store.query({ prefab })).toEqual([]);
  });

  it("works in a store without stacks", () => {
    const store = createGameStore();
    const entity = store.spawn("player");
    store.dispatch(Inventory.SpawnItems({ entity, prefab: "lantern", count: 3 }));
    store.dispatch(Inventory.ConsumeItems({ entity, prefab: "lantern", count: 2 }));
    store.dispatch(Inventory.Sort({ entity }));
    expect(Inventory.getCount(store, entity, { prefab: "lantern" })).toBe(1);
    expect(Inventory.getSlots(store, entity)[0]).not.toBeNull();
  });
});

describe("spawning into a holder", () => {
  it("fills alike stacks, then free slots, and leaves full stacks at the feet", () => {
    const { store, entity, put, label, slots, loose, changed } = setUp({ size: 3 });
    put("twigs", 1, 7);
    put("twigs", 2, 1, entity, { named: { name: "Lucky" } });
    changed.length = 0;
    store.dispatch(Inventory.SpawnItems({ entity, prefab: "twigs", count: 35 }));
    expect(slots()).toEqual(["twigs 10", "twigs 10", "twigs 1"]);
    expect(loose().map(label)).toEqual(["twigs 10", "twigs 10", "twigs 2"]);
    for (const id of loose()) expect(positionOf(store, id)).toEqual({ x: 2, y: 1 });
    expect(changed).toEqual([entity]);
  });

  it("gives a container as many as its weight limit accepts", () => {
    const { store, chest, label, slots, loose } = setUp();
    store.setHooks(chest, Container, {
      canAccept: ({ world, count }) =>
        Container.getCount(world, chest, { tag: "goods" }) + count <= 13,
    });
    store.dispatch(Container.SpawnItems({ entity: chest, prefab: "twigs", count: 22 }));
    expect(slots(chest).slice(0, 3)).toEqual(["twigs 10", "twigs 3", null]);
    expect(loose().map(label)).toEqual(["twigs 9"]);
  });

  it("asks canStack about the data that was given or rolled", () => {
    const { store, entity, slots } = setUp({ size: 3 });
    for (const data of [
      undefined,
      undefined,
      { quality: { grade: 99 } },
      { quality: { grade: 99 } },
    ])
      store.dispatch(Inventory.SpawnItems({ entity, prefab: "gem", data }));
    expect(slots()).toEqual(["gem 1", "gem 1", "gem 2"]);
  });

  it.each([
    ["UNKNOWN_PREFAB", { prefab: "twig" }],
    ["NOT_AN_ITEM", { prefab: "chest" }],
    ["UNKNOWN_COMPONENT", { prefab: "axe", data: { edge: {} } }],
    ["BAD_ACTION", { prefab: "twigs", count: 10_001 }],
    ["BAD_ACTION", { prefab: "twigs", data: { stackable: { count: 2 } } }],
    ["BAD_ACTION", { prefab: "twigs", data: { stackable: { max: 0 } } }],
    ["BAD_ACTION", { prefab: "axe", data: { inventoryitem: { holder: null } } }],
  ])("refuses with %s and changes nothing: %j", (reason, fields) => {
    const { store, entity } = setUp();
    const before = store.getState();
    expect(store.dispatch(Inventory.SpawnItems({ entity, ...fields }))).toMatchObject(
      refused(reason),
    );
    expect(store.getState()).toBe(before);
  });

  it("empties a locked container into a holder, with the rest at the holder's feet", () => {
    const { store, entity, chest, put, label, slots, loose } = setUp({ size: 1 });
    store.dispatch(Transform.SetPosition({ entity: chest, x: 50, y: 0 }));
    store.setHooks(chest, Container, { canTake: () => false });
    put("twigs", 0, 8);
    put("twigs", 0, 5, chest);
    const bag = put("backpack", 1, undefined, chest);
    const give = (to) => store.dispatch(Container.GiveContents({ entity: chest, to }));
    expect(give(bag)).toMatchObject(refused("INSIDE_ITSELF"));
    expect(give(WORLD)).toMatchObject(refused("NO_SLOT"));
    give(entity);
    expect([slots(), loose().map(label)]).toEqual([["twigs 10"], ["twigs 3"]]);
    expect(store.get(bag, Transform)).toEqual({ x: 2, y: 1 });
  });

  it("is for the host alone, like consuming and emptying", async () => {
    const { entity, chest, join } = setUp();
    const replica = await join();
    for (const action of [
      Inventory.SpawnItems({ entity, prefab: "axe" }),
      Inventory.ConsumeItems({ entity, prefab: "axe" }),
      Container.SpawnItems({ entity: chest, prefab: "axe" }),
      Container.ConsumeItems({ entity: chest, prefab: "axe" }),
      Container.GiveContents({ entity: chest, to: entity }),
    ])
      expect(await replica.dispatch(action)).toMatchObject(refused("NOT_REMOTE"));
  });
});

describe("sorting", () => {
  it("merges, orders by prefab and count, and reports one change", () => {
    const { store, entity, put, slots, changed } = setUp();
    put("twigs", 0, 4);
    put("twigs", 1, 4);
    put("axe", 2);
    put("twigs", 4, 4);
    put("Zinc", 5);
    changed.length = 0;
    store.dispatch(Inventory.Sort({ entity }));
    store.dispatch(Inventory.Sort({ entity }));
    expect(slots()).toEqual(["Zinc 1", "axe 1", "twigs 10", "twigs 2", null, null]);
    expect(changed).toEqual([entity]);
  });

  it("keeps totals and locked items, merges all else, and changes nothing the second time", () => {
    const stack = fc.record({
      prefab: fc.constantFrom("twigs", "Zinc", "gem"),
      count: fc.integer({ min: 1, max: 10 }),
      grade: fc.integer({ min: 1, max: 2 }),
      lock: fc.constantFrom("none", "none", "none", "canMove", "canTake"),
    });
    const property = fc.property(fc.array(fc.option(stack), { maxLength: 8 }), (stacks) => {
      const { store, entity, chest, put } = setUp();
      const locks = new Map();
      for (const [slot, each] of stacks.entries()) {
        if (!each) continue;
        const id = put(each.prefab, slot, each.count, chest, { quality: { grade: each.grade } });
        if (each.lock !== "none") locks.set(id, { ...each, slot });
        store.setHooks(id, InventoryItem, { canMove: () => each.lock !== "canMove" });
      }
      store.setHooks(chest, Container, {
        canTake: ({ item }) => locks.get(item)?.lock !== "canTake",
      });
      const kindOf = (id) =>
        store.getEntity(id).prefab === "gem"
          ? store.get(id, Quality).grade
          : store.getEntity(id).prefab;
      const all = () => store.query({ tag: "goods" });
      const units = () =>
        all()
          .flatMap((id) => Array(store.get(id, Stackable).count).fill(kindOf(id)))
          .sort();
      const before = units();

      expect(store.dispatch(Inventory.Sort({ entity, holder: chest })).ok).toBe(true);
      expect(units()).toEqual(before);
      for (const [id, { slot }] of locks) expect(store.get(id, InventoryItem).slot).toBe(slot);
      const partial = all().filter((id) => !locks.has(id) && store.get(id, Stackable).count < 10);
      expect(new Set(partial.map(kindOf)).size).toBe(partial.length);
      const sorted = store.getState();
      store.dispatch(Inventory.Sort({ entity, holder: chest }));
      expect(store.getState()).toBe(sorted);
    });
    fc.assert(property, { seed: 25, numRuns: 100 });
  });

  it("lets a remote player sort only their own slots, or an open container at hand", async () => {
    const { store, entity, chest, put, slots, join } = setUp();
    const other = store.spawn("player");
    put("axe", 3, undefined, chest);
    const replica = await join();
    const sort = (holder) => replica.dispatch(Inventory.Sort({ entity, holder }));
    expect(await replica.dispatch(Inventory.Sort({ entity: other }))).toMatchObject(
      refused("FORBIDDEN"),
    );
    expect(await sort(other)).toMatchObject(refused("NOT_HOLDING"));
    expect(await sort(chest)).toMatchObject(refused("NOT_OPEN"));
    store.dispatch(Container.Open({ entity: chest, doer: entity }));
    await sort(chest);
    expect(slots(chest)[0]).toBe("axe 1");
    store.dispatch(Transform.SetPosition({ entity, x: 50, y: 0 }));
    expect(await sort(chest)).toMatchObject(refused("OUT_OF_REACH"));
  });

  it("leaves alone what is hidden from the player", async () => {
    const { entity, chest, put, slots, join } = setUp({ size: 4 });
    const hidden = put("twigs", 1, 2);
    put("twigs", 2, 3);
    put("axe", 3);
    const replica = await join({ exclude: () => [hidden, chest] });
    await replica.dispatch(Inventory.Sort({ entity }));
    expect(slots()).toEqual(["axe 1", "twigs 2", "twigs 3", null]);
    expect(await replica.dispatch(Inventory.Sort({ entity, holder: chest }))).toEqual(
      await replica.dispatch(Inventory.Sort({ entity, holder: 999 })),
    );
  });

  it("asks canStack a bounded number of times among 10,000 stacks that never merge", () => {
    const { store, entity, put } = setUp({ size: 10_000 });
    let asked = 0;
    const canStack = () => ++asked < 0;
    store.batch(() => {
      for (let slot = 0; slot < 10_000; slot++)
        store.setHooks(put("Zinc", slot, 1 + (slot % 9)), Stackable, { canStack });
    });
    store.dispatch(Inventory.Sort({ entity }));
    expect(store.get(Inventory.getSlots(store, entity)[0], Stackable).count).toBe(9);
    expect(asked).toBeLessThanOrEqual(50_000);
  }, 60_000);
});

it("keeps totals when listeners consume, spawn, sort and empty in the middle of one another", () => {
  const operation = fc.record({
    kind: fc.constantFrom("spawn", "spawn", "consume", "consume", "sort", "empty", "split"),
    prefab: fc.constantFrom("twigs", "axe"),
    count: fc.integer({ min: 1, max: 14 }),
    inChest: fc.boolean(),
  });
  const script = fc.array(operation, { minLength: 10 });
  const property = fc.property(
    script,
    fc.infiniteStream(fc.option(operation, { freq: 2 })),
    (steps, meddling) => {
      const expected = { twigs: 0, axe: 0 };
      let reactions = 0;
      const {
        store,
        entity: player,
        chest,
      } = setUp({
        react: (world) => void (reactions-- > 0 && run(world, meddling.next().value)),
      });
      function run(world, step) {
        if (!step) return;
        const { kind, prefab, count, inChest } = step;
        const [Holder, entity] = inChest ? [Container, chest] : [Inventory, player];
        const item = world.query({ prefab: "twigs" })[0] ?? player;
        const action = {
          spawn: Holder.SpawnItems({ entity, prefab, count }),
          consume: Holder.ConsumeItems({ entity, prefab, count }),
          sort: Inventory.Sort({ entity: player, holder: entity }),
          empty: Container.GiveContents({ entity: chest, to: player }),
          split: Inventory.MoveItem({
            entity: player,
            item,
            to: { holder: entity, slot: count % 6 },
            count: 1,
          }),
        }[kind];
        const isEnough = Holder.getCount(world, entity, { prefab }) >= count;
        const { ok } = world.dispatch(action);
        if (kind === "consume") expect(ok).toBe(isEnough);
        if (ok) expected[prefab] += { spawn: count, consume: -count }[kind] ?? 0;
      }
      for (const step of steps) {
        reactions = 8;
        run(store, step);
        for (const [prefab, total] of Object.entries(expected)) {
          const counts = store.query({ prefab }).map((id) => store.get(id, Stackable)?.count ?? 1);
          expect(counts.reduce((sum, count) => sum + count, 0)).toBe(total);
        }
      }
    },
  );
  fc.assert(property, { seed: 25, numRuns: 60 });
}, 60_000);
