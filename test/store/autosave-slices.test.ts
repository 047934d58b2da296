import fc from "fast-check";
import { createFileStorage, createGameStore, startAutosave } from "inkpost/store";
import { expect, it } from "vitest";
import { temporaryFolder } from "../support/child";
import { createBusyScene, randomActions } from "../support/random-actions";

const plain = (store) => JSON.stringify(store.save());
const nextTask = () => new Promise((resume) => setImmediate(resume));

function fill(store, count, name = "Zoë 🐈") {
  store.batch(() =>
    Array.from({ length: count }, () => store.spawn("kitcoon", { named: { name } })),
  );
  return store;
}

async function open(store) {
  const texts: string[] = [];
  const storage = { read: async () => null, replace: async ({ text }) => texts.push(text) > 0 };
  const autosave = startAutosave(store, { storage, delayMs: 1e6 });
  await autosave.loaded;
  return { texts, autosave };
}

it("stores what the plain way gives, after any play", async () => {
  const rounds = fc.array(fc.tuple(randomActions, fc.nat(700), fc.nat(1500)), { maxLength: 4 });
  const property = fc.asyncProperty(rounds, async (rounds) => {
    const { store } = createBusyScene();
    const { texts, autosave } = await open(store);
    for (const [actions, spawns, removed] of rounds) {
      for (const action of actions) store.dispatch(action);
      fill(store, spawns);
      for (const entity of store.query().slice(removed, removed + 70))
        store.dispatch({ type: "store/Remove", entity });
      await autosave.save();
      expect(texts.at(-1)).toBe(plain(store));
    }
    await autosave.stop();
  });
  await fc.assert(property, { numRuns: 12 });
});

it("lets play go on during a save, and stores the state that it began with", async () => {
  const store = fill(createGameStore(), 34_000);
  const { texts, autosave } = await open(store);
  const before = plain(store);
  const saving = autosave.save();
  let frames = 0;
  for (await nextTask(); texts.length === 0; await nextTask())
    store.dispatch({ type: "store/Remove", entity: 34_000 - frames++ });
  await saving;
  expect(frames).toBeGreaterThan(1);
  expect(texts[0] === before).toBe(true);
  await autosave.stop();
  expect(texts[1] === plain(store)).toBe(true);
});

it("sends the newest state without another pause when it is stopped within a save", async () => {
  const store = fill(createGameStore(), 20_000);
  const { texts, autosave } = await open(store);
  void autosave.save();
  await nextTask();
  store.spawn("sign");
  expect(await Promise.race([autosave.stop(), nextTask()])).toEqual({ ok: true });
  expect(texts.map((text) => text === plain(store))).toEqual([true]);
});

it.each([
  (save) => ({ ...save, level: 3 }),
  (save) => Object.assign(save, { level: 3 }),
  (save) => Object.assign(save, { time: 3 }),
  (save) => Object.assign(save, { entities: [] }),
  (save) => (save.entities.pop(), save),
  (save) => (delete save.entities, save),
  (save) => structuredClone(save),
])("honours a wrapper whose save is %s", async (change) => {
  const store = fill(createGameStore(), 3);
  const wrapper = { ...store, save: () => change(store.save()) };
  const { texts, autosave } = await open(wrapper);
  await autosave.stop();
  expect(texts).toEqual([plain(wrapper)]);
});

it("keeps a long file whole, and sees another writer's change of one letter", async () => {
  const storage = createFileStorage(temporaryFolder());
  const store = fill(createGameStore(), 2000);
  for (const lead of ["", "x"])
    store.spawn("player", { player: { name: lead + "🐈".repeat(1e5) } });
  const autosave = startAutosave(store, { storage, delayMs: 1e6 });
  await autosave.save();
  const before = plain(store);
  store.spawn("sign");
  await autosave.save();
  const expected = plain(store);
  expect((await storage.read("world")) === expected).toBe(true);
  expect((await storage.read("world.previous")) === before).toBe(true);
  await storage.replace({
    key: "world",
    expected,
    text: expected.replace("Z", "J"),
    backupKey: "b",
  });
  store.spawn("sign");
  expect(await autosave.stop()).toMatchObject({ reason: "SAVE_CONFLICT" });
});
