import { createHost } from "inkpost/net";
import {
  circle,
  Container,
  createGameStore,
  defineComponent,
  definePrefab,
  findPlayer,
  Inventory,
  InventoryItem,
  Player,
  Transform,
  Writeable,
} from "inkpost/store";
import * as v from "valibot";
import { afterEach, beforeEach, describe, expect, it, vi } from "vitest";
import { refused } from "../support/scene";
import { createLand, Label, listen, LISTS, Note } from "./large-world";
import { settle } from "./support";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const LIFE = ["onspawn", "onremove", "onentersight", "onleavesight"];

describe("a radius", () => {
  it.each([
    ["the rock", undefined, 11],
    ["the player", undefined, 11],
    ["the rock", 5, 15],
    ["the player", 0, 10],
  ])("has a margin against flicker when %s moves (margin: %s)", async (who, margin, edge) => {
    const { put, move, join, ann } = createLand({ interest: { radius: 10, margin } });
    const rock = put("rock", 30);
    const { replica } = await join("ann");
    const seen = [];
    for (const distance of [10.5, 10, edge, edge + 0.01, 10.01, 10]) {
      if (who === "the rock") move(rock, distance);
      else move(ann, 30 - distance);
      await settle();
      seen.push(replica.exists(rock));
    }
    expect(seen).toEqual([false, true, true, false, false, true]);
  });

  it("leaves in what has no place, and what the near carry", async () => {
    const { store, put, give, move, join, bob } = createLand({ interest: { radius: 10 } });
    const bag = give(bob, put("bag", 500));
    const [note, weather] = [give(bag, put("note", 500)), store.spawn("weather")];
    const { replica } = await join("ann");
    expect([bag, note, weather].map(replica.exists)).toEqual([true, true, true]);
    move(bob, 50);
    await settle();
    expect([bag, note, weather].map(replica.exists)).toEqual([false, false, true]);
  });

  it("shows a distant player by name alone, and says nothing of their moves", async () => {
    const { store, move, join, bob } = createLand({ interest: { radius: 10 } });
    move(bob, 50);
    const { replica, wire } = await join("ann");
    expect(replica.getEntity(bob).components).toEqual({ player: store.get(bob, Player) });
    expect(replica.query({ tag: ["player", "distant"] })).toEqual([bob]);

    wire.heard.length = 0;
    move(bob, 60);
    await settle();
    expect(wire.heard).toEqual([]);
    store.dispatch(Player.Join({ entity: bob, name: "Robert" }));
    await settle();
    expect(replica.get(bob, Player).name).toBe("Robert");
    move(bob, 5);
    await settle();
    expect(replica.getEntity(bob)).toEqual(store.getEntity(bob));
  });

  it("knows the name of an owner who is far off and away", async () => {
    const { store, put, move, join, bob } = createLand({ interest: { radius: 10 } });
    put("amulet", 0, { linkeditem: { ownerUserId: "bob" } });
    move(bob, 50);
    store.dispatch(Player.Leave({ entity: bob }));
    const { replica } = await join("ann");
    expect(replica.get(findPlayer(replica, "bob"), Player)).toMatchObject({
      name: "bob",
      presence: "away",
    });
  });

  it("tells coming into sight from spawning, and leaving it from removal", async () => {
    const { store, put, move, join, addPlayer } = createLand({ interest: { radius: 10 } });
    const { replica } = await join("ann");
    const heard = listen(replica, ...LIFE);
    const after = async (_change) => (await settle(), heard.splice(0).map(([type]) => type));

    const rock = put("rock");
    expect(await after(rock)).toEqual(["onspawn", "onentersight"]);
    expect(await after(move(rock, 50))).toEqual(["onleavesight"]);
    expect(await after(move(rock, 0))).toEqual(["onentersight"]);
    expect(await after(store.remove(rock))).toEqual(["onleavesight", "onremove"]);
    const far = put("rock", 50);
    expect(await after(far)).toEqual([]);
    expect(await after(store.remove(far))).toEqual([]);

    const cat = addPlayer("cat", 50);
    expect(await after(cat)).toEqual(["onspawn"]);
    expect(await after(move(cat, 0))).toEqual(["onentersight"]);
    expect(await after(move(cat, 50))).toEqual(["onleavesight"]);
    expect(await after(store.remove(cat))).toEqual(["onremove"]);
  });

  it("raises no events of sight on a host without interest", async () => {
    const { store, put, join } = createLand();
    const heard = listen((await join("ann")).replica, ...LIFE);
    const rock = put("rock");
    await settle();
    store.remove(rock);
    await settle();
    expect(heard.map(([type]) => type)).toEqual(["onspawn", "onremove"]);
  });

  it.each([
    [{ interest: { radius: -1 } }, "interest.radius"],
    [{ interest: { radius: NaN } }, "interest.radius"],
    [{ interest: { radius: 1, margin: "1" } }, "interest.margin"],
    [{ interest: { include: [1] } }, "interest.include"],
    [{ precision: 0 }, "precision"],
  ])("refuses the options %j", (options, culprit) => {
    expect(() => createHost(createGameStore(), options)).toThrow(culprit);
  });
});

describe("hidden contents", () => {
  const interest = { hideContents: true };

  it("are another's pockets and the inside of their bag, but not what they wear", async () => {
    const { store, put, give, join, bob } = createLand({ interest });
    const [hat, bag] = [give(bob, put("hat")), give(bob, put("bag"))];
    const items = [hat, bag, give(bag, put("note"))];
    const [other, own] = [await join("ann"), await join("bob")];
    expect(items.map(other.replica.exists)).toEqual([false, false, false]);
    for (const item of [hat, bag]) store.dispatch(Inventory.Equip({ entity: bob, item }));
    await settle();
    expect(items.map(other.replica.exists)).toEqual([true, true, false]);
    expect(items.map(own.replica.exists)).toEqual([true, true, true]);
  });

  it("are there when the answer to opening comes, one box at a time", async () => {
    const { put, give, join, ann: doer } = createLand({ interest });
    const chest = put("chest");
    const bag = give(chest, put("bag"));
    const items = [bag, give(bag, put("note"))];
    const { replica } = await join("ann");
    expect(items.map(replica.exists)).toEqual([false, false]);
    await replica.dispatch(Container.Open({ entity: chest, doer }));
    expect(items.map(replica.exists)).toEqual([true, false]);
    await replica.dispatch(Container.Open({ entity: bag, doer }));
    expect(items.map(replica.exists)).toEqual([true, true]);
    await replica.dispatch(Container.Close({ entity: chest, doer }));
    expect(items.map(replica.exists)).toEqual([false, false]);
  });

  it("include those of a locked box that one carries, until it is unlocked", async () => {
    const canOpen = ({ world, entity }) => !world.hasTag(entity, "locked");
    const components = [Transform, InventoryItem, Container.with({ hooks: { canOpen } })];
    const prefabs = [definePrefab({ name: "casket", components })];
    const { store, put, give, join, ann } = createLand({ interest, prefabs });
    const casket = give(ann, put("casket"));
    const note = give(casket, put("note"));
    store.addTag(casket, "locked");
    const { replica } = await join("ann");
    expect(replica.exists(note)).toBe(false);
    store.removeTag(casket, "locked");
    await settle();
    expect(replica.exists(note)).toBe(true);
  });
});

describe("the game's own lists", () => {
  it("add a far marker, and withhold an invisible player with all that they wear", async () => {
    const { store, put, join, bob } = createLand({ interest: { radius: 10, ...LISTS } });
    const [marker, hat] = [put("rock", 500), put("hat")];
    store.dispatch(Inventory.Equip({ entity: bob, item: hat }));
    const { replica } = await join("ann");
    expect([marker, bob, hat].map(replica.exists)).toEqual([false, true, true]);
    store.addTag(marker, "beacon");
    for (const tag of ["beacon", "cloaked"]) store.addTag(bob, tag);
    await settle();
    expect([marker, bob, hat].map(replica.exists)).toEqual([true, false, false]);
    expect((await join("bob")).replica.exists(hat)).toBe(true);
  });

  it("add a far entity whose id they gave before it was spawned", async () => {
    const listed = [];
    const { put, join } = createLand({ interest: { radius: 10, include: () => listed } });
    listed.push(put("rock") + 1);
    const { replica } = await join("ann");
    const rocks = [put("rock", 500), put("rock", 500)];
    await settle();
    expect(rocks.map(replica.exists)).toEqual([true, false]);
  });

  it("end only the connection that they throw for", async () => {
    const fault = new Error("No party");
    function include({ viewer, world }) {
      if (world.hasTag(viewer.player, "cursed")) throw fault;
      return [];
    }
    const { store, put, join, onError, bob } = createLand({ interest: { include } });
    const [well, cursed] = [await join("ann"), await join("bob")];
    store.addTag(bob, "cursed");
    const rock = put("rock");
    await settle(1000);
    expect(onError).toHaveBeenCalledWith(fault);
    expect(cursed.replica.connection.getState().cause).toMatchObject(refused("HOST_ERROR"));
    expect([well.replica.exists(rock), well.wire.dials]).toEqual([true, 1]);
    store.removeTag(bob, "cursed");
    await settle(10_000);
    expect(cursed.replica.exists(rock)).toBe(true);
  });
});

describe.each([undefined, { radius: 100 }])("a view, with the interest %j,", (interest) => {
  /** A secret that shows when `isShown` says so, and has been joined by Ann. */
  async function watchSecret(isShown) {
    const view = vi.fn((context) => (isShown(context) ? context.data : undefined));
    const Secret = defineComponent({ name: "secret", schema: v.object({}), defaults: {}, view });
    const prefabs = [definePrefab({ name: "secret", components: [Secret] })];
    const land = createLand({ interest, prefabs });
    const secret = land.store.spawn("secret");
    const { replica } = await land.join("ann");
    const isSeen = async () => (await settle(), replica.exists(secret));
    return { ...land, replica, view, isSeen };
  }

  it("can ask who holds a note", async () => {
    const { put, give, join, ann, bob } = createLand({ interest });
    const note = give(bob, put("note", 0, { note: { text: "Under the oak" } }));
    const { replica, wire } = await join("ann");
    expect(wire.heard.join()).not.toContain("oak");
    give(ann, note);
    await settle();
    expect(replica.get(note, Note).text).toBe("Under the oak");
    give(bob, note);
    await settle();
    expect(replica.get(note, Note).text).toBe("");
  });

  it("runs again when what it read changes, and only then", async () => {
    const { store, move, view, isSeen, ann, bob } = await watchSecret(({ world, viewer }) =>
      world.hasTag(viewer.player, "seer"),
    );
    view.mockClear();
    store.addTag(bob, "seer");
    move(ann, 1);
    store.tick(1);
    expect(await isSeen()).toBe(false);
    expect(view).not.toHaveBeenCalled();
    store.addTag(ann, "seer");
    expect(await isSeen()).toBe(true);
  });

  it("follows the clock", async () => {
    const { store, isSeen } = await watchSecret(({ world }) => world.getTime() >= 2);
    store.tick(1);
    expect(await isSeen()).toBe(false);
    store.tick(1);
    expect(await isSeen()).toBe(true);
  });

  it("follows who is within a circle", async () => {
    const within = circle({ x: 500, y: 0 }, 3);
    const { move, isSeen, bob } = await watchSecret(
      ({ world }) => world.query({ tag: "player", within }).length > 0,
    );
    const seen = [];
    for (const x of [496, 497, 504]) seen.push((move(bob, x), await isSeen()));
    expect(seen).toEqual([false, true, false]);
  });

  it("no longer runs for one who has left", async () => {
    const { store, replica, view } = await watchSecret(({ world }) => world.getTime() >= 2);
    replica.close();
    await settle();
    view.mockClear();
    store.tick(5);
    await settle();
    expect(view).not.toHaveBeenCalled();
  });

  it("is narrowed by a prefab, which cannot widen it", async () => {
    const diary = definePrefab({
      name: "diary",
      components: [
        Transform,
        Writeable.with({
          view: ({ data, viewer, world }) => (world.hasTag(viewer.player, "literate") ? data : {}),
        }),
      ],
    });
    const { store, put, join, ann, bob } = createLand({ interest, prefabs: [diary] });
    const [book, sign] = ["diary", "sign"].map((name) =>
      put(name, 0, { writeable: { text: `Dear ${name}` } }),
    );
    store.dispatch(Writeable.BeginWriting({ entity: book, doer: bob }));
    expect(store.get(book, Writeable).writer).toBe(bob);
    const { replica, wire } = await join("ann");
    expect(wire.heard.join()).not.toContain("Dear diary");
    expect(Writeable.getText(replica, sign)).toBe("Dear sign");
    store.addTag(ann, "literate");
    await settle();
    expect(replica.get(book, Writeable)).toMatchObject({ text: "Dear diary", writer: null });
  });
});

it.each([0.01, 0.3, 2])("positions to a precision of %d never drift", async (precision) => {
  const { store, put, move, join } = createLand({ precision });
  const rock = put("rock");
  const { replica } = await join("ann");
  const xs = [...Array.from({ length: 200 }, (_, at) => Math.sin(at) * at), 1e300, -0.001, 7.777];
  for (const x of xs) {
    move(rock, x, -x);
    store.setMany(Label, [{ entity: rock, text: `${x > 0}` }]);
    await settle();
    expect(Math.abs(replica.get(rock, Transform).x - x)).toBeLessThanOrEqual(precision / 2 + 1e-9);
  }
  expect(replica.getEntity(rock)).toEqual((await join("bob")).replica.getEntity(rock));
});
