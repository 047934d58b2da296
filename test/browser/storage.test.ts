import { createGameStore, createIndexedDbStorage, startAutosave } from "inkpost/store";
import { expect, it } from "vitest";

async function open(storage, key) {
  const store = createGameStore();
  const autosave = startAutosave(store, { storage, key });
  await autosave.loaded;
  return { store, autosave };
}

it.each([
  ["IndexedDB", () => createIndexedDbStorage("tests")],
  ["localStorage", () => localStorage],
])("%s keeps the first of two tabs' saves, and the one before it", async (_, connect) => {
  const key = crypto.randomUUID();
  await (await open(connect(), key)).autosave.stop();
  const tabs = [await open(connect(), key), await open(connect(), key)];
  tabs[0].store.spawn("sign");
  tabs[1].store.spawn("kitcoon");
  const results = await Promise.all(tabs.map(({ autosave }) => autosave.stop()));
  expect(results).toMatchObject([{ ok: true }, { reason: "SAVE_CONFLICT" }]);

  const [latest, previous] = [await open(connect(), key), await open(connect(), `${key}.previous`)];
  expect([latest.store.getEntity(1).prefab, (await previous.autosave.loaded).value]).toEqual([
    "sign",
    "loaded",
  ]);
  await Promise.all([latest.autosave.stop(), previous.autosave.stop()]);
});

it("reports a localStorage that is really full, and the last save still loads", async () => {
  const key = crypto.randomUUID();
  const { store, autosave } = await open(localStorage, key);
  const sign = store.spawn("sign");
  await autosave.save();
  store.spawn("player", { player: { name: "x".repeat(12e6) } });
  expect(await autosave.stop()).toMatchObject({ reason: "STORAGE_FULL" });
  const again = await open(localStorage, key);
  expect(again.store.query()).toEqual([sign]);
  await again.autosave.stop();
});
