import { type } from "arktype";
import { createHost, createMemoryTransportPair, createReplica } from "inkpost/net";
import {
  createBareStore,
  createGameStore,
  defineComponent,
  definePrefab,
  entityIdSchema,
  refuse,
  replay,
  startAutosave,
  startRecording,
  WORLD,
} from "inkpost/store";
import * as v from "valibot";
import { describe, expect, it } from "vitest";
import { z } from "zod";
import { refused } from "../support/scene";

const HERO = 1;
const coins = v.number();
const OLD = { schema: v.object({ coins }), defaults: { coins: 0 } };
const NEW = { schema: v.object({ coins, gems: v.number() }), defaults: { coins: 0, gems: 0 } };

/** One build of a game, whose hero has a purse. It loads `save`, if there is one. */
function start(build, spec, save?, prefab = {}) {
  const Purse = defineComponent({
    name: "purse",
    actions: (action) => ({
      Set: action({
        payload: v.object({ fields: v.any() }),
        reduce: ({ data }, { fields }) => void Object.assign(data, fields),
      }),
    }),
    ...spec,
  });
  const prefabs = [definePrefab({ name: "hero", components: [Purse], ...prefab })];
  const store = createBareStore({ build, components: [Purse], prefabs });
  if (save) expect(store.load(save)).toEqual({ ok: true });
  else store.spawn("hero");
  const game = {
    store,
    Purse,
    get: (entity = HERO) => store.get(entity, Purse),
    set(fields, entity = HERO) {
      expect(store.dispatch(Purse.Set({ entity, fields })).ok).toBe(true);
      return game;
    },
    text: () => JSON.stringify(store.save()),
  };
  return game;
}

const withGems = () => start(2, NEW).set({ gems: 50 }).text();

function memoryStorage(entries) {
  const items = new Map<string, string>(Object.entries(entries));
  return { items, getItem: (key) => items.get(key) ?? null, setItem: (k, t) => items.set(k, t) };
}

describe("an older build", () => {
  const pickCoins = { save: ({ data }) => ({ coins: data.coins }) };

  it.each([
    ["Valibot", { schema: v.object({ coins }) }],
    ["strict Valibot", { schema: v.strictObject({ coins }) }],
    ["zod", { schema: z.object({ coins: z.number() }) }],
    ["strict zod", { schema: z.strictObject({ coins: z.number() }) }],
    ["stripping arktype", { schema: type({ coins: "number", "+": "delete" }) }],
    ["strict arktype", { schema: type({ coins: "number", "+": "reject" }) }],
    ["its own save", pickCoins],
  ])("carries a new field unseen across restarts, with %s", (_, spec) => {
    let text = withGems();
    for (const coins of [1, 2]) {
      const old = start(1, { ...OLD, ...spec }, text);
      expect(old.get()).toEqual({ coins: coins - 1 });
      text = old.set({ coins }).text();
    }
    expect(start(2, NEW, text).get()).toEqual({ coins: 2, gems: 50 });
  });

  it.each([
    ["Valibot", v.looseObject({ coins })],
    ["zod", z.looseObject({ coins: z.number() })],
    ["arktype", type({ coins: "number" })],
  ])("keeps a field that loose %s accepts, and that its own save leaves out", (_, schema) => {
    const old = start(1, { ...OLD, ...pickCoins, schema }, withGems()).set({ coins: 1 });
    expect(start(2, NEW, old.text()).get()).toEqual({ coins: 1, gems: 50 });
  });

  it.each([
    ["Valibot", v.strictObject({ bag: v.array(v.strictObject({ size: v.number() })) })],
    ["zod", z.strictObject({ bag: z.array(z.strictObject({ size: z.number() })) })],
    ["arktype", type({ bag: type({ size: "number" }).array() }).onDeepUndeclaredKey("reject")],
  ])("carries several nested fields past strict %s", (_, schema) => {
    const anything = { schema: v.looseObject({}), defaults: {} };
    const data = { a: 1, b: 2, bag: [{ size: 1, c: 3, d: 4 }] };
    const old = start(1, { schema, defaults: { bag: [] } }, start(2, anything).set(data).text());
    old.set({ bag: [{ size: 9 }] });
    expect(start(2, anything, old.text()).get().bag).toEqual([{ size: 9, c: 3, d: 4 }]);
  });

  const [axe, saw] = [{ name: "axe" }, { name: "saw" }];
  const fine = (item, quality) => ({ ...item, quality });
  it.each([
    ["reordered", [fine(axe, 1), fine(saw, 2)], [saw, axe], [fine(saw, 2), fine(axe, 1)]],
    ["added to", [fine(axe, 1)], [saw, axe, axe], [saw, fine(axe, 1), axe]],
    ["cut and changed", [fine(axe, 1), fine(saw, 2)], [{ name: "x" }], [{ name: "x" }]],
    [
      "changed under an id",
      [fine({ id: 1, ...axe }, 1), fine({ id: 2, ...saw }, 2)],
      [{ id: 2, name: "x" }],
      [fine({ id: 2, name: "x" }, 2)],
    ],
    ["a record", { a: fine(axe, 1), b: fine(saw, 2) }, { b: axe }, { b: fine(axe, 2) }],
  ])("keeps new fields with their entries in a bag that is %s", (_, saved, changed, expected) => {
    const bagOf = (entries) => {
      const item = v.object({ id: v.optional(v.number()), name: v.string(), ...entries });
      const bag = v.union([v.array(item), v.record(v.string(), item)]);
      return { schema: v.object({ bag }), defaults: { bag: [] } };
    };
    const newer = bagOf({ quality: v.optional(v.number()) });
    const old = start(1, bagOf({}), start(2, newer).set({ bag: saved }).text());
    expect(start(2, newer, old.set({ bag: changed }).text()).get().bag).toEqual(expected);
  });

  it("keeps a value that its schema replaces with a fallback, until it changes that field", () => {
    const schema = v.object({ coins, gems: v.fallback(v.picklist([0, 1]), 0) });
    const old = start(1, { ...NEW, schema }, withGems()).set({ coins: 1 });
    expect([old.get().gems, start(2, NEW, old.text()).get().gems]).toEqual([0, 50]);
    expect(start(2, NEW, old.set({ gems: 1 }).text()).get().gems).toBe(1);
  });

  it("does not bring back a value that it has changed and does not save", () => {
    const old = start(1, { ...NEW, ...pickCoins }, withGems());
    expect(start(2, NEW, old.text()).get().gems).toBe(50);
    expect(start(2, NEW, old.set({ gems: 7 }).text()).get().gems).toBe(0);
  });

  it("leaves a newer build a loadable save after it has changed a variant", () => {
    const stateOf = (entries) => ({
      schema: v.variant("kind", [
        v.strictObject({ kind: v.literal("full"), ...entries }),
        v.strictObject({ kind: v.literal("empty") }),
      ]),
      defaults: { kind: "full" },
    });
    const newer = stateOf({ gems: v.optional(v.number()) });
    const old = start(1, stateOf({}), start(2, newer).set({ gems: 5 }).text());
    expect(start(2, newer, old.set({ kind: "empty" }).text()).get()).toEqual({ kind: "empty" });
  });

  it("carries the world's fields, through autosave and a build in between", async () => {
    const [older, newer] = [OLD, NEW].map((spec) => ({ ...spec, world: true }));
    const storage = memoryStorage({ world: start(3, newer).set({ gems: 50 }, WORLD).text() });
    for (const build of [1, 2]) {
      const game = start(build, older);
      const autosave = startAutosave(game.store, { storage });
      await autosave.loaded;
      game.set({ coins: build }, WORLD);
      await autosave.stop();
      expect(storage.items.get("world")).toBe(game.text());
      expect(game.store.save()).toMatchObject({ build, newestBuild: 3 });
    }
    expect(start(3, newer, storage.items.get("world")).get(WORLD)).toEqual({ coins: 2, gems: 50 });
  });

  it("forgets the fields of a component that it removes", () => {
    const { store, Purse, text } = start(1, OLD, withGems());
    store.removeComponent(HERO, Purse);
    store.addComponent(HERO, Purse);
    expect(start(2, NEW, text()).get().gems).toBe(0);
  });

  it("keeps a component or tag off that only the newer prefab has", () => {
    const prefab = { tags: ["rich"] };
    const newer = start(2, NEW, undefined, prefab);
    const other = newer.store.spawn("hero");
    newer.store.removeTag(HERO, "rich");
    newer.store.removeComponent(HERO, newer.Purse);
    const old = start(1, OLD, newer.text(), { components: [] });
    old.store.removeComponent(other, old.Purse);
    const back = start(2, NEW, start(1, OLD, old.text(), { components: [] }).text(), prefab);
    expect([back.get(), back.get(other)]).toEqual([undefined, undefined]);
    expect([HERO, other].map((id) => back.store.hasTag(id, "rich"))).toEqual([false, true]);
  });

  it.each([v.object, v.looseObject])("may remove an entity that a new field names", (object) => {
    const newer = {
      schema: v.object({ coins, heirs: v.array(entityIdSchema) }),
      defaults: { coins: 0, heirs: [] },
      references: { heirs: {} },
    };
    const first = start(2, newer);
    const heirs = [first.store.spawn("hero"), first.store.spawn("hero")];
    const old = start(1, { ...OLD, schema: object({ coins }) }, first.set({ heirs }).text());
    old.store.remove(heirs[0]);
    expect(start(2, newer, old.text()).get().heirs).toEqual([heirs[1]]);
  });

  it("replays a recording to the same state and save", () => {
    const old = start(1, OLD, withGems()).set({ coins: 1 });
    const recording = startRecording(old.store);
    old.set({ coins: 2 });
    const other = start(1, OLD);
    expect(replay(other.store, JSON.parse(JSON.stringify(recording.stop()))).ok).toBe(true);
    expect(other.store.getState()).toEqual(old.store.getState());
    expect(start(2, NEW, other.text()).get()).toEqual({ coins: 2, gems: 50 });
  });

  it("sends no carried field to a replica", async () => {
    const Purse = defineComponent({ name: "purse", ...OLD, view: ({ data }) => data });
    const options = { build: 1, prefabs: [definePrefab({ name: "hero", components: [Purse] })] };
    const store = createGameStore(options);
    store.load(withGems());
    const host = createHost(store);
    const [hostEnd, clientEnd] = createMemoryTransportPair();
    host.connect(hostEnd, { userId: "ann", name: "Ann" });
    const replica = createReplica(clientEnd, options);
    await expect.poll(() => replica.get(HERO, Purse)).toEqual({ coins: 0 });
    expect(JSON.stringify(replica.getState())).not.toContain("gems");
    expect(JSON.stringify(store.save())).toContain('"gems":50');
    host.close();
  });
});

it.each([
  [2, 2],
  [2, 3],
  [2, undefined],
  [undefined, 1],
])("a save of build %s loses a field that build %s has dropped", (saver, loader) => {
  const text = start(loader, OLD, start(saver, NEW).set({ gems: 50 }).text()).text();
  expect(text).toBe(start(loader, OLD).text());
  expect(JSON.parse(text).build).toBe(loader);
});

describe("a save that does not load", () => {
  const check = ({ data }) => (data.gems > 9 ? refuse("RICH", "Too many gems.") : undefined);
  const few = v.pipe(v.number(), v.maxValue(9));

  it.each([
    ["its schema", { schema: v.object({ coins, gems: few }) }],
    [
      "an optional field",
      { schema: v.strictObject({ coins, gems: v.optional(few) }), defaults: OLD.defaults },
    ],
    ["a check", { check }],
    ["a check with a repair", { check, repair: ({ data }) => void (data.gems = 9) }],
    ["a reference", { references: { gems: {} } }],
    ["its layout", {}, (text) => text.replace('"time":0', '"time":"dusk"')],
    ["a reserved name", {}, (text) => text.replace('"gems"', '"__proto__"')],
  ])(
    "for %s is newer and left alone, if a newer build wrote it",
    async (_, spec, edit = String) => {
      const game = start(1, { ...NEW, ...spec });
      const entries = { world: edit(withGems()), "world.previous": game.text() };
      const storage = memoryStorage(entries);
      const autosave = startAutosave(game.store, { storage });
      expect(await autosave.loaded).toEqual({
        ...refused("NEWER_SAVE"),
        message: expect.stringMatching(/build 2.*build 1/),
      });
      game.set({ coins: 1 });
      expect(await autosave.stop()).toMatchObject(refused("NOT_LOADED"));
      expect(Object.fromEntries(storage.items)).toEqual(entries);
    },
  );

  it("is damaged if it is cut off, or not from a newer build", () => {
    const results = [
      start(1, OLD).store.load(withGems().slice(0, -1)),
      ...[2, 3, undefined].map((build) => start(build, { ...NEW, check }).store.load(withGems())),
    ];
    expect(new Set(results.map(({ reason }) => reason))).toEqual(new Set(["DAMAGED_SAVE"]));
  });

  it.each(["load", "check", "repair", "postLoad"])("names a %s that throws", async (callback) => {
    let calls = 0;
    const fail = ({ data }) => {
      if (data.gems === 0) return undefined;
      calls++;
      throw new RangeError("Oops.");
    };
    const { store } = start(2, {
      ...NEW,
      ...(callback === "repair" && { check }),
      [callback]: fail,
    });
    const autosave = startAutosave(store, { storage: memoryStorage({ world: withGems() }) });
    expect(await autosave.loaded).toEqual({
      ...refused("LOAD_FAILED"),
      message: expect.stringContaining(`The ${callback} of purse threw for entity 1: Oops.`),
      values: { key: expect.any(String) },
    });
    expect(calls).toBe(1);
    expect(() => store.load(withGems())).toThrow(RangeError);
    await autosave.stop();
  });

  it("names a listener of onload that throws, whatever it throws", () => {
    const onload = () => {
      throw "Oops.";
    };
    const { store, text } = start(1, { ...OLD, world: true, on: { onload } });
    expect(() => store.load(text())).toThrow(/onload listener of purse .*Oops/);
  });
});
