import {
  createGameStore,
  defineComponent,
  definePrefab,
  hook,
  Named,
  refuse,
  Transform,
  WORLD,
} from "inkpost/store";
import * as v from "valibot";
import { describe, expect, it, vi } from "vitest";
import { createScene, refused } from "../support/scene";

const Fuel = defineComponent({
  name: "fuel",
  schema: v.object({ left: v.pipe(v.number(), v.minValue(0)), log: v.array(v.string()) }),
  defaults: { left: 3, log: [] },
  hooks: { onBurn: hook() },
  tags: ({ left }) => [left === 0 && "empty"],
  actions: (action) => ({
    Burn: action({
      payload: v.object({ amount: v.number() }),
      reduce({ entity, data, world, callHook }, { amount }) {
        data.left -= amount;
        data.log.push(`burn ${amount}`);
        world.emit(entity, "burnt");
        if (data.left < 0) return refuse("NO_FUEL", "Not enough fuel.");
        callHook("onBurn", {});
        return data.left;
      },
    }),
  }),
});

function createTorch(options = {}) {
  const store = createGameStore({
    prefabs: [definePrefab({ name: "torch", components: [Fuel] })],
    ...options,
  });
  const entity = store.spawn("torch");
  return { store, entity, burn: (amount) => Fuel.Burn({ entity, amount }) };
}

describe("an action", () => {
  it("is plain JSON, and gives its reducer's value", () => {
    const { store, entity, burn } = createTorch();
    expect(burn(3)).toEqual({ type: "fuel/Burn", entity, amount: 3 });
    expect(store.dispatch(burn(3))).toEqual({ ok: true, value: 0 });
    expect(store.query({ tag: "empty" })).toEqual([entity]);
    expect(Object.isFrozen(store.get(entity, Fuel).log)).toBe(true);
  });

  it("leaves no trace when it is refused or throws", () => {
    const { store, entity, burn } = createTorch();
    const before = store.getState();
    const listener = vi.fn();
    store.subscribe(listener);
    store.on("*", listener);
    expect(store.dispatch(burn(9))).toMatchObject(refused("NO_FUEL"));
    store.setHooks(entity, Fuel, {
      onBurn({ world }) {
        world.spawn("kitcoon");
        world.random();
        throw new Error("boom");
      },
    });
    expect(() => store.dispatch(burn(3))).toThrow("boom");
    expect(store.getState()).toBe(before);
    expect([...store.query({ tag: "empty" }), ...store.query({ tag: "kitcoon" })]).toEqual([]);
    expect(listener).not.toHaveBeenCalled();
  });

  it("goes on when an action that its hook ran is refused", () => {
    const { store, entity, burn } = createTorch();
    store.setHooks(entity, Fuel, { onBurn: ({ world }) => void world.dispatch(burn(50)) });
    expect(store.dispatch(burn(1))).toEqual({ ok: true, value: 2 });
    expect(store.get(entity, Fuel)).toEqual({ left: 2, log: ["burn 1"] });
  });

  it("stops hooks that call each other without end", () => {
    const { store, entity, burn } = createTorch();
    const before = store.getState();
    store.setHooks(entity, Fuel, { onBurn: ({ world }) => void world.dispatch(burn(0)) });
    expect(() => store.dispatch(burn(0))).toThrow(/more than 100 deep.*fuel\/Burn/);
    expect(store.getState()).toBe(before);
  });

  it("throws when a hook writes data that the schema would not load", () => {
    const { store, entity, burn } = createTorch();
    store.setHooks(entity, Fuel, {
      onBurn: ({ world }) => void (world.edit(entity, Fuel).left = -1),
    });
    expect(() => store.dispatch(burn(1))).toThrow(/fuel\.left/);
  });

  const circular = { type: "named/SetName" };
  Object.assign(circular, { self: circular });
  it.each([
    [null, "BAD_ACTION"],
    ["named/SetName", "BAD_ACTION"],
    [circular, "BAD_ACTION"],
    [{ type: "constructor" }, "UNKNOWN_ACTION"],
    [{ type: "named/__proto__", entity: 4 }, "UNKNOWN_ACTION"],
    [{ type: "named/SetName", name: "x" }, "BAD_ACTION"],
    [{ type: "named/SetName", entity: 99, name: "x" }, "NO_ENTITY"],
    [{ type: "named/SetName", entity: 4.5, name: "x" }, "NO_ENTITY"],
    [{ type: "named/SetName", entity: 3, name: "x" }, "NO_COMPONENT"],
    [{ type: "named/SetName", entity: 4, name: 7 }, "BAD_ACTION"],
    [{ type: "named/SetName", entity: 4, name: "x", nmae: "y" }, "BAD_ACTION"],
    [{ type: "transform/SetPosition", entity: 4, x: NaN, y: 0 }, "BAD_ACTION"],
    [{ type: "writeable/BeginWriting", entity: 3, doer: 99 }, "NO_ENTITY"],
    [{ type: "store/AddTag", entity: 4, tag: "__proto__" }, "BAD_ACTION"],
    [{ type: "store/Spawn", prefab: "toString" }, "UNKNOWN_PREFAB"],
    [JSON.parse('{"type":"store/Spawn","prefab":"sign","data":{"__proto__":{}}}'), "BAD_ACTION"],
    [{ type: "store/Emit", entity: 3, event: "onremove" }, "BAD_ACTION"],
    [{ type: "store/Emit", entity: 3, event: "__proto__" }, "BAD_ACTION"],
    [{ type: "store/Remove", entity: WORLD }, "BAD_ACTION"],
    [{ type: "store/Tick", dt: -1 }, "BAD_ACTION"],
  ])("that is malformed (%#) is refused and changes nothing", (action, reason) => {
    const { store } = createScene();
    const before = store.getState();
    expect(store.dispatch(action)).toMatchObject(refused(reason));
    expect(store.getState()).toBe(before);
  });
});

describe("a batch", () => {
  it("notifies once, and skips only what was refused", () => {
    const { store, entity, burn } = createTorch();
    const listener = vi.fn();
    store.subscribe(listener);
    const results = store.batch(() => [1, 9, 1].map((amount) => store.dispatch(burn(amount)).ok));
    expect(results).toEqual([true, false, true]);
    expect(store.get(entity, Fuel).left).toBe(1);
    expect(listener).toHaveBeenCalledOnce();
  });

  it("is undone whole by a throw", () => {
    const { store, entity, burn } = createTorch();
    const before = store.getState();
    const changes = () => {
      store.dispatch(burn(1));
      store.remove(entity);
      store.spawn("nothing");
    };
    expect(() => store.batch(changes)).toThrow(/"nothing" is not registered/);
    expect(store.getState()).toBe(before);
    expect(store.query({ component: Fuel })).toEqual([entity]);
  });
});

describe("listeners", () => {
  it("all run although one throws", () => {
    const onError = vi.fn();
    const { store, entity, burn } = createTorch({ onError });
    const heard = vi.fn();
    const fail = () => JSON.parse("{");
    for (const listener of [fail, heard]) {
      store.subscribe(listener);
      store.subscribeEntity(entity, listener);
      store.on("burnt", listener);
    }
    expect(store.dispatch(burn(1)).ok).toBe(true);
    expect(heard).toHaveBeenCalledTimes(3);
    expect(onError).toHaveBeenCalledTimes(3);
  });

  it("of one entity hear nothing of another, or of a change to the same value", () => {
    const { store, kit, sign } = createScene();
    const listener = vi.fn();
    store.subscribeEntity(kit, listener);
    store.dispatch(Transform.SetPosition({ entity: sign, x: 1, y: 1 }));
    store.dispatch(Named.SetName({ entity: kit, name: null }));
    expect(listener).not.toHaveBeenCalled();
    store.remove(kit);
    expect(listener).toHaveBeenCalledOnce();
  });

  it("hear things in one order when one of them dispatches", () => {
    const { store, entity } = createTorch();
    const heard = [];
    store.on("first", () => store.emit(entity, "second"));
    store.on("*", ({ type }) => heard.push(type));
    store.emit(entity, "first");
    expect(heard).toEqual(["first", "second"]);
  });
});
