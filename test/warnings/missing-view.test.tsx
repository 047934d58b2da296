import { renderHook } from "@testing-library/react";
import { GameProvider, useComponent, useQuery, useWorld } from "inkpost";
import { definePrefab, Inventory, Player, readComponent, Speaker, Transform } from "inkpost/store";
import { expect, it, vi } from "vitest";
import { createTable, settle } from "../net/support";
import { defineHunger, inDevelopment } from "./support";

const warnings = inDevelopment();
const Hunger = defineHunger();
const aboutHunger = expect.stringMatching(/"hunger".*`view`/);

async function join(definitions = { components: [Hunger] }) {
  const table = createTable({ definitions });
  const { replica } = table.seat("KU_1");
  await settle();
  return { ...table, replica };
}

const inReact = (useRead) => (replica, entity) =>
  renderHook(() => useRead(entity), {
    wrapper: ({ children }) => <GameProvider store={replica}>{children}</GameProvider>,
  });

it.each(
  Object.entries({
    get: (replica, entity) => replica.get(entity, Hunger),
    "a selector": (replica, entity) => Hunger.isStarving(replica, entity),
    "a query": (replica) => replica.query({ component: Hunger }),
    "a query of several": (replica) => replica.query({ component: [Player, Hunger] }),
    readComponent: (replica, entity) => readComponent(replica.getState(), entity, Hunger),
    useComponent: inReact((entity) => useComponent(entity, Hunger)),
    "useComponent of an entity that shows nothing": inReact(() => useComponent(99, Hunger)),
    useQuery: inReact(() => useQuery({ component: Hunger })),
    useWorld: inReact((entity) => useWorld((world) => world.get(entity, Hunger))),
  }),
)("reading a component without a view on a replica warns once: %s", async (_, read) => {
  const { replica, store, willow } = await join();
  store.addComponent(willow, Hunger);
  read(replica, willow);
  read(replica, willow);
  await settle();
  expect(warnings).toEqual([aboutHunger]);
});

it("each replica warns of each component, registered or not", async () => {
  const { replica, seat, willow } = await join();
  const other = seat("KU_2").replica;
  replica.get(willow, Hunger);
  replica.get(willow, defineHunger({ name: "thirst" }));
  other.get(willow, Hunger);
  await settle();
  expect(warnings).toEqual([aboutHunger, expect.stringContaining('"thirst"'), aboutHunger]);
});

it("a prefab's view only narrows the component's, so by itself it sends nothing, and warns", async () => {
  const components = [Transform, Hunger.with({ view: ({ data }) => data })];
  const { replica, store } = await join({ prefabs: [definePrefab({ name: "pig", components })] });
  const pig = store.spawn("pig");
  await settle();
  expect([replica.exists(pig), replica.get(pig, Hunger)]).toEqual([true, undefined]);
  await settle();
  expect(warnings).toEqual([aboutHunger]);
});

it("a view that hides the data from this player, on the component or the prefab, is no mistake", async () => {
  const Hidden = defineHunger({ view: () => undefined });
  const Shown = defineHunger({ name: "thirst", view: ({ data }) => data });
  const components = [Transform, Hidden, Shown.with({ view: () => undefined })];
  const { replica, store } = await join({ prefabs: [definePrefab({ name: "pig", components })] });
  const pig = store.spawn("pig");
  await settle();
  expect([replica.get(pig, Hidden), replica.get(pig, Shown)]).toEqual([undefined, undefined]);
  await settle();
  expect(warnings).toEqual([]);
});

it("the host's reads, and reads of a built-in whose name the game has taken, are no mistake", async () => {
  const { replica, store, willow, seat } = await join();
  store.get(willow, Hunger);
  readComponent(store.getState(), willow, Hunger);
  replica.query();
  const options = { components: [defineHunger({ name: "speaker" })] };
  seat("KU_2", { options }).replica.query({ component: [Speaker, Inventory] });
  await settle();
  expect(warnings).toEqual([]);
});

it("a replica says nothing until it has connected", async () => {
  const { seat, willow } = await join();
  seat("KU_2", { delayMs: 500 }).replica.get(willow, Hunger);
  await settle(100);
  expect(warnings).toEqual([]);
  await settle(2000);
  expect(warnings).toEqual([aboutHunger]);
});

it("production says nothing", async () => {
  vi.stubEnv("NODE_ENV", "production");
  const { replica, willow } = await join();
  replica.get(willow, Hunger);
  readComponent(replica.getState(), willow, Hunger);
  await settle();
  expect(warnings).toEqual([]);
});
