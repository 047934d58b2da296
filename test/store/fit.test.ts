import { readFileSync } from "node:fs";
import {
  Container,
  createGameStore,
  defineComponent,
  Equippable,
  hook,
  Inventory,
  InventoryItem,
  LinkedItem,
  Player,
  refuse,
  startAutosave,
  Transform,
  WORLD,
} from "inkpost/store";
import * as v from "valibot";
import { describe, expect, it, vi } from "vitest";
import { createScene, refused } from "../support/scene";

const Script = defineComponent({
  name: "script",
  world: true,
  schema: v.object({ limit: v.number() }),
  defaults: { limit: 10 },
  hooks: { run: hook() },
  actions: (action) => ({ Run: action({ reduce: ({ callHook }) => void callHook("run", {}) }) }),
});

function createCamp(...components) {
  const scene = createScene({ components: [Script, ...components] });
  const { store, willow: holder } = scene;
  const [first, second, amulet] = [
    ["lantern", 0],
    ["lantern", 5],
    ["amulet", "body"],
  ].map(([prefab, slot]) => store.spawn(prefab, { inventoryitem: { holder, slot } }));
  store.dispatch(LinkedItem.LinkToOwnerUserID({ entity: amulet, userId: "KU_1" }));
  function reduce(change) {
    store.setHooks(WORLD, Script, { run: ({ world }) => void change(world, camp) });
    return store.dispatch(Script.Run({ entity: WORLD }));
  }
  const camp = { ...scene, first, second, amulet, reduce };
  return camp;
}

describe("a change that would leave a save that does not load", () => {
  it.each([
    ["a slot that is taken", (w, c) => (w.edit(c.second, InventoryItem).slot = 0), "is taken"],
    ["slot 99", (w, c) => w.set(c.second, InventoryItem, { slot: 99 }), "no slot 99"],
    ["no slot", (w, c) => w.set(c.second, InventoryItem, { slot: null }), "both a holder"],
    ["a sign for a holder", (w, c) => w.set(c.first, InventoryItem, { holder: c.sign }), "no slot"],
    ["fewer slots", (w, c) => (w.edit(c.willow, Inventory).size = 5), "no slot 5"],
    [
      "fewer slots, in bulk",
      (w, c) => w.setMany(Inventory, [{ entity: c.willow, size: 0 }]),
      "no slot",
    ],
    ["worn elsewhere", (w, c) => w.set(c.amulet, Equippable, { slot: "hands" }), "equipped there"],
    ["another owner", (w, c) => w.set(c.amulet, LinkedItem, { ownerUserId: "KU_2" }), "its owner"],
    ["another wearer", (w, c) => w.set(c.willow, Player, { userId: "KU_7" }), "its owner"],
    ["one user twice", (w, c) => w.set(c.wendy, Player, { userId: "KU_1" }), "already has"],
  ])("throws and changes nothing: %s", (_, change, cause) => {
    const { store, reduce } = createCamp();
    const before = store.getState();
    expect(() => reduce(change)).toThrow(cause);
    expect(store.getState()).toBe(before);
  });

  it("may be mended before the transaction ends, as a swap is", () => {
    const { store, willow, first, second, reduce } = createCamp();
    reduce((world) => {
      world.set(first, InventoryItem, { slot: 5 });
      world.dispatch(Transform.SetPosition({ entity: willow, x: 1, y: 1 }));
      world.set(second, InventoryItem, { slot: 0 });
    });
    expect(Inventory.getSlots(store, willow)[0]).toBe(second);
  });

  it("is caught in whatever a game's own check reads, and only there", () => {
    const check = vi.fn(({ world }) =>
      world.query({ tag: "kitcoon" }).length > world.get(WORLD, Script).limit ||
      world.getTime() > 60
        ? refuse("CROWDED", "The pen cannot hold them.")
        : undefined,
    );
    const Pen = defineComponent({ name: "pen", schema: v.object({}), defaults: {}, check });
    const { store, sign, reduce } = createCamp(Pen);
    store.addComponent(sign, Pen);
    reduce((world) => world.set(WORLD, Script, { limit: 1 }));

    expect(() => reduce((world) => world.set(WORLD, Script, { limit: 0 }))).toThrow("The pen");
    expect(() => store.spawn("kitcoon")).toThrow("The pen");
    expect(() => store.tick(61)).toThrow("The pen");
    check.mockClear();
    store.spawn("lantern");
    store.dispatch(Transform.SetPosition({ entity: sign, x: 1, y: 1 }));
    store.remove(sign);
    store.spawn("kitcoon");
    expect(check).not.toHaveBeenCalled();
  });

  it("does not come of taking a wearer's Player off: their amulet comes off too", () => {
    const { store, willow, amulet } = createCamp();
    store.removeComponent(willow, Player);
    expect(store.get(amulet, InventoryItem)).toEqual({ holder: willow, slot: 1 });
  });
});

describe("a save with misplaced items", () => {
  const placesIn = (store) =>
    Object.fromEntries(
      store.query({ component: InventoryItem }).map((id) => {
        const { holder, slot } = store.get(id, InventoryItem);
        return [id, holder === null ? store.get(id, Transform) : [holder, slot]];
      }),
    );

  it("opens with every item, and reports each that it moved", () => {
    const store = createGameStore();
    const heard = [];
    store.on("*", ({ type }) => heard.push(type));
    const loaded = store.load(readFileSync("test/fixtures/format-1-misplaced.json", "utf8"));
    expect(placesIn(store)).toEqual({
      3: [1, 0],
      4: [1, 4],
      5: [1, 3],
      6: [1, 2],
      7: [1, "hands"],
      8: [1, 1],
      9: { x: 7, y: 8 },
      10: [11, 0],
      11: { x: 0, y: 0 },
    });
    expect(loaded.repairs.map(({ entity, reason }) => `${entity} ${reason}`)).toEqual([
      "11 INSIDE_ITSELF",
      "9 NO_SLOT",
      "8 NOT_OWNER",
      "6 NOT_EQUIPPABLE",
      "5 NO_SLOT",
      "4 SLOT_TAKEN",
    ]);
    expect(heard).toEqual([...Array(6).fill("onrepair"), "onload"]);
    expect(createGameStore().load(store.save())).toEqual({ ok: true });
  });

  it("has its repairs reported by autosave too", async () => {
    const text = readFileSync("test/fixtures/format-1-misplaced.json", "utf8");
    const storage = { getItem: () => text, setItem() {} };
    const autosave = startAutosave(createGameStore(), { storage });
    expect((await autosave.loaded).repairs).toHaveLength(6);
    await autosave.stop();
  });

  it("comes of a migration that shrinks a full bag, and the rest lands at its wearer's feet", () => {
    const old = createGameStore();
    const wearer = old.spawn("player", { transform: { x: 3, y: 4 } });
    const holder = old.spawn("backpack", { inventoryitem: { holder: wearer, slot: "body" } });
    const items = Array.from({ length: 8 }, (_, slot) =>
      old.spawn("lantern", { inventoryitem: { holder, slot } }),
    );
    const store = createGameStore({
      migrations: [{ version: 1, component: "container", migrate: () => ({ size: 6 }) }],
    });
    expect(store.load(old.save()).ok).toBe(true);
    expect(Container.getSlots(store, holder)).toEqual(items.slice(0, 6));
    expect(items.slice(6).map((id) => placesIn(store)[id])).toEqual(Array(2).fill({ x: 3, y: 4 }));
  });

  it("is refused if a game's own repair does not help", () => {
    const Odd = defineComponent({
      name: "odd",
      schema: v.object({ n: v.number() }),
      defaults: { n: 1 },
      check: ({ data }) => (data.n % 2 ? undefined : refuse("EVEN", "It is even.")),
      repair: ({ data }) => void (data.n /= 2),
    });
    const store = createGameStore({ components: [Odd] });
    const load = (n) =>
      store.load({
        ...store.save(),
        nextId: 2,
        entities: [{ id: 1, prefab: "x", components: { odd: { n } } }],
      });
    expect([load(4), load(6), store.get(1, Odd)]).toMatchObject([
      refused("DAMAGED_SAVE"),
      { ok: true },
      { n: 3 },
    ]);
  });
});
