import { createGameStore, Rider } from "inkpost/store";
import { expect, it, vi } from "vitest";
import { defineHunger, inDevelopment } from "./support";

const warnings = inDevelopment();

function setUp() {
  const Hunger = defineHunger();
  const store = createGameStore({ components: [Hunger] });
  return { Hunger, store, entity: store.spawn("player", { hunger: {} }) };
}

it("an action of a component that was defined again warns once, and still runs", () => {
  const { store, entity, Hunger } = setUp();
  const Edited = defineHunger();
  store.dispatch(Edited.Eat({ entity }));
  store.dispatch(Edited.Eat({ entity }));
  expect(store.get(entity, Hunger)).toEqual({ left: 102 });
  expect(warnings).toEqual([expect.stringMatching(/hunger\/Eat.*docs\/troubleshooting\.md/)]);
});

it("the store's own actions, plain JSON, and actions of other components say nothing", () => {
  const { store, entity, Hunger } = setUp();
  store.dispatch(Hunger.Eat({ entity }));
  store.dispatch(Rider.SetRiding({ entity, value: true }));
  store.dispatch({ type: "hunger/Eat", entity });
  store.dispatch(null);
  store.dispatch(defineHunger({ name: "thirst" }).Eat({ entity }));
  store.dispatch(defineHunger({ origin: "a-library" }).Eat({ entity }));
  expect(warnings).toEqual([]);
});

it("production says nothing", () => {
  vi.stubEnv("NODE_ENV", "production");
  const { store, entity } = setUp();
  store.dispatch(defineHunger().Eat({ entity }));
  expect(warnings).toEqual([]);
});
