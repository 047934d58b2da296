import {
  createBareStore,
  createGameStore,
  definePrefab,
  Locomotor,
  Transform,
} from "inkpost/store";
import { expect, it, vi } from "vitest";
import { createTable, settle } from "../net/support";
import { defineHunger, inDevelopment } from "./support";

const warnings = inDevelopment();
const aboutTicks = expect.stringMatching(/Entity 1 \(player\).*store\.tick/);
const go = Locomotor.GoToPoint({ entity: 1, x: 500, y: 0 });

function setUp(store = createGameStore()) {
  store.spawn("player");
  return store;
}
/** Gives the store once the code that made it has finished. */
const start = async (store?) => setUp(store);

it.each([go, Locomotor.Steer({ entity: 1, x: 1, y: 0 })])(
  "$type warns once in each store that never ticks",
  async (action) => {
    const store = await start();
    store.dispatch(action);
    store.dispatch(Locomotor.Stop({ entity: 1 }));
    await settle(10_000);
    store.dispatch(action);
    await settle(10_000);
    expect(warnings).toEqual([aboutTicks]);
    (await start()).dispatch(action);
    await settle(10_000);
    expect(warnings).toEqual([aboutTicks, aboutTicks]);
  },
);

it("a game's own action that walks first warns, in a bare store too", async () => {
  const Hunger = defineHunger({
    actions: (action) => ({ Forage: action({ reduce: ({ world }) => void world.dispatch(go) }) }),
  });
  const player = definePrefab({ name: "player", components: [Transform, Locomotor, Hunger] });
  const store = await start(createBareStore({ prefabs: [player] }));
  store.dispatch(Hunger.Forage({ entity: 1 }));
  await settle(10_000);
  expect(warnings).toEqual([aboutTicks]);
});

it("a remote player's walk warns on a host that never ticks", async () => {
  const { replica } = createTable().seat("KU_1");
  await settle();
  void replica.dispatch(go);
  await settle(10_000);
  expect(warnings).toEqual([aboutTicks]);
});

it("a store that ticks a little later, even by 0, or has paused after ticking, says nothing", async () => {
  const [late, paused] = [await start(), await start()];
  paused.tick(0.1);
  late.dispatch(go);
  paused.dispatch(go);
  await settle(3000);
  late.tick(0);
  await settle(60_000);
  expect(warnings).toEqual([]);
});

it("standing still, and loading a save of someone who walks, say nothing", async () => {
  const [walked, store] = [await start(), await start()];
  walked.dispatch(go);
  walked.tick(0.1);
  store.dispatch(Locomotor.Steer({ entity: 1, x: 0, y: 0 }));
  store.load(walked.save());
  await settle(10_000);
  expect(warnings).toEqual([]);
});

it("a walk in the set-up of a store that is then dropped, as by StrictMode or a server, says nothing", async () => {
  const store = setUp();
  store.dispatch(go);
  await settle(10_000);
  expect(warnings).toEqual([]);
  store.dispatch(go);
  await settle(10_000);
  expect(warnings).toEqual([aboutTicks]);
});

it.each(
  Object.entries({
    subscribe: (store) => store.subscribe(() => {}),
    subscribeEntity: (store) => store.subscribeEntity(1, () => {}),
    on: (store) => store.on("onreachdestination", () => {}),
    onCommit: (store) => store.onCommit(() => {}),
  }),
)("a walk in the set-up warns if the game listens by %s", async (_, listen) => {
  const store = setUp();
  store.dispatch(go);
  listen(store);
  await settle(10_000);
  expect(warnings).toEqual([aboutTicks]);
});

it("a tab that opens in the background gets its time once it has frames", async () => {
  const frames = [];
  vi.stubGlobal("requestAnimationFrame", (callback) => frames.push(callback));
  (await start()).dispatch(go);
  await settle(60_000);
  expect(warnings).toEqual([]);
  for (const frame of frames) frame();
  await settle(10_000);
  expect(warnings).toEqual([aboutTicks]);
});

it("the wait does not keep Node alive", async () => {
  vi.useRealTimers();
  const store = await start();
  const timers = vi.spyOn(globalThis, "setTimeout");
  store.dispatch(go);
  store.tick(0);
  expect(timers.mock.results.map(({ value }) => value.hasRef())).toEqual([false]);
});

it.each(["test", "production"])("no timer starts when NODE_ENV is %s", async (mode) => {
  vi.stubEnv("NODE_ENV", mode);
  (await start()).dispatch(go);
  expect(vi.getTimerCount()).toBe(0);
});
