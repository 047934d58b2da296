import {
  connectDevTools,
  createGameStore,
  defineComponent,
  definePrefab,
  entityIdSchema,
  Inventory,
  isBeingNamed,
  LinkedItem,
  Named,
  replay,
  Writeable,
} from "inkpost/store";
import * as v from "valibot";
import { describe, expect, it, vi } from "vitest";
import { createScene, refused } from "../support/scene";

const Leash = defineComponent({
  name: "leash",
  schema: v.object({ to: v.nullable(entityIdSchema), length: v.number() }),
  defaults: { to: null, length: 3 },
  references: { to: {} },
});
const modded = {
  prefabs: [definePrefab({ name: "dog", tags: ["pet", "loud"], components: [Named, Leash] })],
};

const textOf = (store) => JSON.stringify(store.save());
function loaded(save, options?) {
  const store = createGameStore(options);
  expect(store.load(save)).toEqual({ ok: true });
  return store;
}

describe("a save", () => {
  it("keeps references, and nothing that is in progress", () => {
    const { store, kit, tag, willow, applyTag } = createScene();
    const amulet = store.spawn("amulet", { linkeditem: { ownerUserId: "KU_1" } });
    store.dispatch(Inventory.Equip({ entity: willow, item: amulet }));
    applyTag();
    const other = loaded(store.save());
    expect(Inventory.getEquippedItem(other, willow, "body")).toBe(amulet);
    expect(other.get(amulet, LinkedItem).owner).toBe(willow);
    expect([
      isBeingNamed(other, kit),
      other.hasTag(tag, "inuse_targeted"),
      other.get(tag, Writeable).writer,
    ]).toEqual([false, false, null]);
    expect(other.spawn("sign")).toBe(store.spawn("sign"));
  });

  it("reads the same with a BOM, CRLF and indentation", () => {
    const { store } = createScene();
    const text = `\uFEFF${JSON.stringify(store.save(), null, 2).replaceAll("\n", "\r\n")}\r\n`;
    expect(textOf(loaded(text))).toBe(textOf(store));
  });

  it("goes through the word filter again", () => {
    const { store, sign } = createScene();
    store.dispatch(Writeable.SetText({ entity: sign, text: "darn" }));
    const other = loaded(store.save(), { platform: { filterText: () => "****" } });
    expect(Writeable.getText(other, sign)).toBe("****");
  });

  it("gives a new field its default, and leaves an empty inventory empty", () => {
    const bag = (entries, defaults) => ({
      components: [
        defineComponent({
          name: "bag",
          schema: v.object({ items: v.array(v.string()), ...entries }),
          defaults: { items: ["axe"], ...defaults },
        }),
      ],
    });
    const store = createGameStore(bag({}, {}));
    const id = store.spawn("player", { bag: { items: [] } });
    expect(
      loaded(store.save(), bag({ gold: v.number() }, { gold: 5 })).getEntity(id).components.bag,
    ).toEqual({ items: [], gold: 5 });
  });

  it("keeps a mod's data while the mod is away", () => {
    const { store, willow, wendy } = createScene(modded);
    const dogs = [willow, wendy].map((to) => store.spawn("dog", { leash: { to, length: 9 } }));
    store.removeTag(dogs[0], "loud");
    store.removeComponent(dogs[0], Named);
    const plain = loaded(store.save());
    plain.remove(wendy);
    const back = loaded(textOf(loaded(textOf(plain))), modded);
    expect(back.getEntity(dogs[0])).toEqual(store.getEntity(dogs[0]));
    expect(back.get(dogs[1], Leash)).toEqual({ to: null, length: 9 });
  });

  it.each([
    ["null", () => null, "DAMAGED_SAVE", "save"],
    ["cut off", (save) => JSON.stringify(save).slice(0, 300), "DAMAGED_SAVE", "300 characters"],
    [
      "of a newer format",
      (save) => ({ ...save, formatVersion: 2, entities: 0 }),
      "NEWER_SAVE",
      "formatVersion is 2",
    ],
    ["of a newer game", (save) => ({ ...save, gameVersion: 1 }), "NEWER_SAVE", "gameVersion is 1"],
    [
      "without an id",
      (save) => void delete save.entities[2].id,
      "DAMAGED_SAVE",
      "save.entities.2.id",
    ],
    ["with an id twice", (save) => void (save.entities[2].id = 1), "DAMAGED_SAVE", "used twice"],
    [
      "with an id from the future",
      (save) => void (save.nextId = 3),
      "DAMAGED_SAVE",
      "not below nextId",
    ],
    [
      "with a wrong field",
      (save) => void (save.entities[4].components.named.name = 1),
      "DAMAGED_SAVE",
      "Entity 4 (kitcoon): named.name",
    ],
    [
      "with a lost holder",
      (save) => void (save.entities[5].components.inventoryitem.holder = 77),
      "DAMAGED_SAVE",
      "refers to entity 77",
    ],
    [
      "with one user twice",
      (save) => void (save.entities[2].components.player.userId = "KU_1"),
      "DAMAGED_SAVE",
      "already has a player",
    ],
  ])("that is %s is refused by place, and changes nothing", (_, damage, reason, place) => {
    const { store, kit } = createScene();
    const save = JSON.parse(textOf(store));
    const before = store.getState();
    const damaged = damage(save);
    expect(store.load(damaged === undefined ? save : damaged)).toEqual({
      ...refused(reason),
      message: expect.stringContaining(place),
    });
    expect(store.getState()).toBe(before);
    expect(store.query({ tag: "kitcoon" })).toEqual([kit]);
  });
});

describe("migrations", () => {
  const shout = {
    version: 1,
    component: "named",
    migrate: ({ data }) => ({ ...data, name: `${data.name}!` }),
  };
  const dropSigns = {
    version: 2,
    migrate: ({ save }) => ({
      ...save,
      entities: save.entities.filter(({ prefab }) => prefab !== "sign"),
    }),
  };

  it("each run once, in order", () => {
    const { store, kit, sign } = createScene();
    store.dispatch(Named.SetName({ entity: kit, name: "Soot" }));
    const second = loaded(loaded(store.save(), { migrations: [shout] }).save(), {
      migrations: [shout, dropSigns],
    });
    expect([second.get(kit, Named).name, second.exists(sign), second.save().gameVersion]).toEqual([
      "Soot!",
      false,
      2,
    ]);
  });

  it("are checked when declared, and named when they fail", () => {
    expect(() => createGameStore({ migrations: [dropSigns] })).toThrow("must have version 1");
    const forgetful = createGameStore({ migrations: [{ ...shout, migrate() {} }] });
    expect(forgetful.load(createScene().store.save())).toMatchObject({
      reason: "MIGRATION_FAILED",
      message: expect.stringContaining("Migration 1"),
    });
  });
});

it("a replay that diverges changes nothing", () => {
  const { store, kit } = createScene();
  const before = store.getState();
  const actions = [
    { type: "store/Remove", entity: kit },
    Named.SetName({ entity: kit, name: "x" }),
  ];
  expect(replay(store, { actions })).toMatchObject(refused("REPLAY_DIVERGED"));
  expect(store.getState()).toBe(before);
});

it("Redux DevTools gets each action by name, but not idle ticks", () => {
  const send = vi.fn();
  vi.stubGlobal("__REDUX_DEVTOOLS_EXTENSION__", { connect: () => ({ init() {}, send }) });
  const { store, kit, applyTag } = createScene();
  connectDevTools(store);
  vi.unstubAllGlobals();
  store.tick(1);
  store.batch(() => [applyTag(), store.dispatch(Named.SetName({ entity: kit, name: "Soot" }))]);
  expect(send.mock.calls.map(([{ type }]) => type)).toEqual([
    "useabletargeteditem/StartUsingItem",
    "named/SetName",
  ]);
  expect(send.mock.lastCall[1].entities[kit].named.name).toBe("Soot");
});
