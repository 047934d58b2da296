import fc from "fast-check";
import {
  createGameStore,
  defineComponent,
  definePrefab,
  Locomotor,
  Named,
  Transform,
} from "inkpost/store";
import * as v from "valibot";
import { expect, it, vi } from "vitest";

it("finds every entity, and reuses no id, as the table grows and shrinks", () => {
  const steps = fc.array(
    fc.record({ spawn: fc.nat(700), keepEvery: fc.integer({ min: 1, max: 90 }) }),
    { maxLength: 4 },
  );
  fc.assert(
    fc.property(steps, (steps) => {
      const store = createGameStore();
      let alive = [];
      let last = 0;
      for (const { spawn, keepEvery } of steps) {
        store.batch(() => {
          for (let n = 0; n < spawn; n++)
            alive.push(store.spawn("kitcoon", { transform: { x: ++last } }));
        });
        for (const id of alive) if (id % keepEvery > 0) store.remove(id);
        alive = alive.filter((id) => id % keepEvery === 0);
      }
      expect(store.query()).toEqual(alive);
      expect(alive.map((id) => store.get(id, Transform).x)).toEqual(alive);
    }),
    { numRuns: 20 },
  );
});

it("keeps queries true as components and tags come and go", () => {
  const store = createGameStore();
  const [sign, kit] = [store.spawn("sign"), store.spawn("kitcoon")];
  expect(store.query({ component: Named })).toBe(store.query({ component: Named }));
  store.addComponent(sign, Named, { name: "Post" });
  store.addTag(sign, "old");
  expect(store.query({ component: [Named, Transform] })).toEqual([sign, kit]);
  expect(store.query({ component: Named, tag: ["old", "writeable"] })).toEqual([sign]);
  store.removeComponent(sign, Named);
  store.removeTag(kit, "kitcoon");
  expect(store.query({ component: Named })).toEqual([kit]);
  expect(store.query({ tag: "kitcoon" })).toEqual([]);
});

it("ticks only the components that ask for it", () => {
  const run = vi.fn(({ data }, dt) => void (data.left -= dt));
  const Fuse = defineComponent({
    name: "fuse",
    schema: v.object({ left: v.number() }),
    defaults: { left: 0 },
    update: { while: ({ left }) => left > 0, run },
  });
  const store = createGameStore({ components: [Fuse] });
  store.spawn("sign", { fuse: {} });
  store.spawn("sign", { fuse: { left: 2 } });
  for (let n = 0; n < 5; n++) store.tick(1);
  expect(run).toHaveBeenCalledTimes(2);
  expect(store.getTime()).toBe(5);
});

it("walks an entity to its destination and no further", () => {
  const store = createGameStore();
  const kit = store.spawn("kitcoon");
  const arrived = vi.fn();
  store.on("onreachdestination", arrived);
  store.dispatch(Locomotor.GoToPoint({ entity: kit, x: 0, y: 4 }));
  store.tick(1);
  expect(store.get(kit, Transform)).toEqual({ x: 0, y: 2 });
  store.tick(5);
  expect(store.get(kit, Transform)).toEqual({ x: 0, y: 4 });
  expect(arrived).toHaveBeenCalledOnce();
});

it("moves many entities at once, or none if one change is bad", () => {
  const store = createGameStore();
  const [a, b] = [store.spawn("sign"), store.spawn("sign")];
  store.setMany(Transform, [
    { entity: a, x: 1 },
    { entity: b, y: 2 },
  ]);
  expect([a, b].map((id) => store.get(id, Transform))).toEqual([
    { x: 1, y: 0 },
    { x: 0, y: 2 },
  ]);
  const before = store.getState();
  for (const bad of [{ entity: 9, x: 1 }, { entity: b, x: "far" }, { entity: b, z: 1 }, null]) {
    expect(() => store.setMany(Transform, [{ entity: a, x: 7 }, bad])).toThrow(TypeError);
  }
  expect(store.getState()).toBe(before);
});

it("lets a game's prefab take a built-in one's place", () => {
  const store = createGameStore({ prefabs: [definePrefab({ name: "sign", components: [Named] })] });
  expect(Named.getDisplayName(store, store.spawn("sign"))).toBe("sign");
});

it("names the culprit of a programmer's mistake", () => {
  const store = createGameStore();
  expect(() => store.spawn("kitcoon", { named: { nmae: "x" } })).toThrow("named has no field nmae");
  expect(() => store.setHooks(store.spawn("sign"), Named, {})).toThrow("has no named");
  expect(() =>
    definePrefab({ name: "x", components: [Named.with({ hooks: { onX() {} } })] }),
  ).toThrow("no hook onX");
  expect(() => defineComponent({ name: "__proto__", schema: v.object({}), defaults: {} })).toThrow(
    "cannot name",
  );
  const Twin = defineComponent({ name: "named", schema: v.object({}), defaults: {} });
  expect(() => createGameStore({ components: [Twin] })).toThrow(
    'Two components are called "named"',
  );
});
