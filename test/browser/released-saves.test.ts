import { createGameStore, createIndexedDbStorage, Named, startAutosave } from "inkpost/store";
import { expect, it, onTestFinished } from "vitest";
// What the released commits wrote in Chromium. It is never edited: every later release must open it.
import released from "../fixtures/released-browser-saves.json";

async function open(storage) {
  const store = createGameStore();
  const autosave = startAutosave(store, { storage });
  expect(await autosave.loaded).toEqual({ ok: true, value: "loaded" });
  const names = store.query({ component: Named }).map((id) => store.get(id, Named).name);
  return { store, autosave, names };
}

async function expectToOpenAndGoOn(connect, names) {
  const first = await open(connect());
  expect(first.names).toEqual(names);
  for (const call of ["save", "stop"]) {
    first.store.spawn("kitcoon", { named: { name: call } });
    expect(await first.autosave[call]()).toEqual({ ok: true });
  }
  const second = await open(connect());
  expect(second.names).toEqual([...names, "save", "stop"]);
  await second.autosave.stop();
}

async function createDatabase(records) {
  const name = crypto.randomUUID();
  const opening = indexedDB.open(name);
  opening.onupgradeneeded = () => {
    const table = opening.result.createObjectStore("saves");
    for (const [key, value] of records) table.put(value, key);
  };
  await new Promise((opened) => (opening.onsuccess = opened));
  opening.result.close();
  return name;
}

it.each(Object.entries(released.indexedDb))(
  "IndexedDB opens a save of %s",
  async (how, records) => {
    const name = await createDatabase(records);
    const names = ["Soot", "Zoë 🐈", ...(how.includes("closing page") ? ["Mittens"] : [])];
    await expectToOpenAndGoOn(() => createIndexedDbStorage(name), names);
  },
);

it.each(Object.entries(released.localStorage))(
  "localStorage opens a save of %s",
  async (_, items) => {
    onTestFinished(() => localStorage.clear());
    for (const [key, text] of Object.entries(items)) localStorage.setItem(key, text);
    await expectToOpenAndGoOn(() => localStorage, ["Soot", "Zoë 🐈"]);
  },
);

it("a closing tab of the first release does not replace a save that it could not read", async () => {
  const records = released.indexedDb["f79d862, in chunks"];
  const [, expected] = records.find(([key]) => key === "world");
  const text = JSON.stringify(createGameStore().save());
  const left = { key: "world", expected, text, backupKey: "world.rejected", isLeaving: true };
  const name = await createDatabase([...records, [["world", 1, 0, 0.5], left]]);
  await expectToOpenAndGoOn(() => createIndexedDbStorage(name), ["Soot", "Zoë 🐈"]);
});
