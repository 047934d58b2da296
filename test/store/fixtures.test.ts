import { readFileSync } from "node:fs";
import {
  Container,
  createGameStore,
  findPlayer,
  Inventory,
  LinkedItem,
  Named,
  Player,
  Speaker,
  Stackable,
  Transform,
  WORLD,
  Writeable,
} from "inkpost/store";
import { expect, it } from "vitest";
import { Diary } from "../../examples/camp/definitions";
import { createCampStore, populate } from "../../examples/camp/world";

// A released format's fixture is never edited: every later release must open it whole.
const FORMAT_1 = readFileSync("test/fixtures/format-1-camp.json", "utf8");
const WITH_SUPPLIES = readFileSync("test/fixtures/format-1-camp-version-3.json", "utf8");

const prefabsOf = (store, items) =>
  items.filter(Boolean).map((item) => store.getEntity(item).prefab);

it("opens a camp that was saved in format 1, and saves all of it again", () => {
  const store = createGameStore();
  expect(store.load(FORMAT_1)).toEqual({ ok: true });

  const willow = findPlayer(store, "KU_willow");
  const [kitcoon, sign, floater, amulet] = ["kitcoon", "sign", "floater", "amulet"].map(
    (prefab) => store.query({ prefab })[0],
  );
  expect(store.get(kitcoon, Named)).toMatchObject({ name: "Mittens", author: "KU_willow" });
  expect(Writeable.getText(store, sign)).toBe("Soup at dusk");
  expect(Inventory.getEquippedItem(store, willow, "hands")).toBe(floater);
  expect(store.get(amulet, LinkedItem)).toMatchObject({ owner: willow, ownerName: "Willow" });
  expect(store.save()).toMatchObject(JSON.parse(FORMAT_1));
});

it("brings the first release's camp up to date, and loses nothing", () => {
  const store = createCampStore();
  expect(store.load(FORMAT_1)).toEqual({ ok: true });

  const willow = findPlayer(store, "KU_willow");
  const first = (prefab) => store.query({ prefab })[0];
  expect(store.get(willow, Transform)).toEqual({ x: 8.25, y: 3.1244531249999996 });
  expect(Inventory.getEquippedItem(store, willow, "hands")).toBe(first("floater"));
  expect(Inventory.getSlots(store, willow)).toEqual([null, null, null, 7, null, null, null, null]);
  expect(store.get(first("kitcoon"), Named).name).toBe("Mittens");
  expect(Writeable.getText(store, first("sign"))).toBe("Soup at dusk");
  expect(store.get(WORLD, Diary).lines).toEqual([
    "Willow: It says: Soup at dusk",
    "Wendy: It won't go on. It belongs to Willow.",
    "Willow: Good night, @Wendy ★",
  ]);

  const fresh = createCampStore();
  populate(fresh);
  const saplingsOf = (world) =>
    world.query({ prefab: "sapling" }).map((id) => world.get(id, Transform));
  expect(saplingsOf(store)).toEqual(saplingsOf(fresh));
  expect(prefabsOf(store, Container.getSlots(store, first("chest")))).toEqual(["hat", "amulet"]);
  expect(store.dispatch(Inventory.Equip({ entity: willow, item: first("hat") })).ok).toBe(true);
  expect(store.dispatch(Speaker.Say({ entity: willow, text: "Hello" })).ok).toBe(true);

  const again = createCampStore();
  again.load(store.save());
  expect(again.save()).toEqual(store.save());
});

it("moves an item of the first release's camp up from a slot that the bar has lost", () => {
  const store = createCampStore();
  expect(store.load(FORMAT_1.replace('"slot": 3', '"slot": 14')).repairs).toHaveLength(1);
  const slots = Inventory.getSlots(store, findPlayer(store, "KU_willow"));
  expect(prefabsOf(store, slots)).toEqual(["amulet"]);
});

it("opens a camp with stacks, a chest and a hat, and saves all of it again", () => {
  const store = createCampStore();
  expect(store.load(WITH_SUPPLIES)).toEqual({ ok: true });

  const willow = findPlayer(store, "KU_willow");
  const first = (prefab) => store.query({ prefab })[0];
  const stored = Container.getSlots(store, first("chest"));
  expect(prefabsOf(store, stored)).toEqual(["amulet", "twigs"]);
  expect(store.get(stored[1], LinkedItem).ownerName).toBe("Wendy");
  expect(store.get(stored[5], Stackable)).toEqual({ count: 3, max: 20 });
  expect(Inventory.getEquippedItem(store, willow, "head")).toBe(first("hat"));
  expect(store.get(first("kitcoon"), Named).name).toBe("Mittens");
  expect(Writeable.getText(store, first("sign"))).toBe("Soup at dusk");
  expect(store.query({ tag: "bare" })).toHaveLength(4);
  expect(store.save()).toMatchObject(JSON.parse(WITH_SUPPLIES));
});

it("opens a camp that 0.2.0 saved with a player away, and saves all of it again", () => {
  const text = readFileSync("test/fixtures/format-1-camp-0.2.0.json", "utf8");
  const store = createCampStore();
  expect(store.load(text)).toEqual({ ok: true });

  const [willow, ann] = ["KU_willow", "KU_ann"].map((userId) => findPlayer(store, userId));
  const first = (prefab) => store.query({ prefab })[0];
  expect(Inventory.getCount(store, willow, { prefab: "twigs" })).toBe(3);
  expect(Container.getCount(store, first("chest"), { prefab: "twigs" })).toBe(1);
  expect(Inventory.getEquippedItem(store, willow, "head")).toBe(first("hat"));
  expect(store.get(first("kitcoon"), Named).name).toBe("Rußflocke");
  expect(Writeable.getText(store, first("sign"))).toBe("北へ → Teich 🦆");
  expect(store.get(ann, Player).presence).toBe("away");
  expect(prefabsOf(store, Inventory.getSlots(store, ann))).toHaveLength(4);
  expect(store.query({ tag: "bare" })).toHaveLength(4);
  expect(store.save()).toMatchObject(JSON.parse(text));
});

it("opens a save that an older build carried along, and carries it further", () => {
  const text = readFileSync("test/fixtures/format-1-builds.json", "utf8");
  const store = createGameStore({ build: 11 });
  expect(store.load(text)).toEqual({ ok: true });
  expect(store.get(1, Transform)).toEqual({ x: 1.5, y: 2 });
  expect(store.save()).toMatchObject(JSON.parse(text));
});
