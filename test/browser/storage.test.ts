import { createGameStore, createIndexedDbStorage, startAutosave } from "inkpost/store";
import { expect, it, onTestFinished, vi } from "vitest";

async function open(storage, key) {
  const store = createGameStore();
  const autosave = startAutosave(store, { storage, key });
  await autosave.loaded;
  return { store, autosave };
}

/** The fingerprint of "a". */
const A = "1:1422724091:-903277029";

const STORAGES = [
  ["IndexedDB", () => createIndexedDbStorage("tests")],
  ["localStorage", () => localStorage],
];

it.each(STORAGES)("%s loses nothing when autosave restarts without waiting", async (_, connect) => {
  const key = crypto.randomUUID();
  const { store, autosave } = await open(connect(), key);
  await autosave.save();
  const sign = store.spawn("sign");
  void autosave.stop();
  const again = startAutosave(store, { storage: connect(), key });
  await again.loaded;
  expect(store.query()).toEqual([sign]);
  store.spawn("kitcoon");
  expect(await again.stop()).toEqual({ ok: true });
});

it("IndexedDB lets a leaving page replace only the save that it saw", async () => {
  const [storage, key] = [createIndexedDbStorage("tests"), crypto.randomUUID()];
  const leave = (expected, text) =>
    storage.replace({ key, expected, text, backupKey: `${key}.old`, isLeaving: true });
  expect([await leave(null, "a"), await leave("a", "b"), await leave("a", "c")]).toEqual([
    true,
    true,
    false,
  ]);
  expect([await storage.read(key), await storage.read(`${key}.old`)]).toEqual(["b", "a"]);
});

it("IndexedDB lets its database be deleted, and works afterwards", async () => {
  const [name, key] = [crypto.randomUUID(), "world"];
  const storage = createIndexedDbStorage(name);
  await storage.replace({ key, expected: null, text: "a", backupKey: "old" });
  await new Promise((done) => (indexedDB.deleteDatabase(name).onsuccess = done));
  expect(await storage.read(key)).toBeNull();
});

it.each(STORAGES)(
  "%s keeps the first of two tabs' saves, and the one before it",
  async (_, connect) => {
    const key = crypto.randomUUID();
    await (await open(connect(), key)).autosave.stop();
    const tabs = [await open(connect(), key), await open(connect(), key)];
    tabs[0].store.spawn("sign");
    tabs[1].store.spawn("kitcoon");
    const results = await Promise.all(tabs.map(({ autosave }) => autosave.stop()));
    expect(results).toMatchObject([{ ok: true }, { reason: "SAVE_CONFLICT" }]);

    const [latest, previous] = [
      await open(connect(), key),
      await open(connect(), `${key}.previous`),
    ];
    expect([latest.store.getEntity(1).prefab, (await previous.autosave.loaded).value]).toEqual([
      "sign",
      "loaded",
    ]);
    await Promise.all([latest.autosave.stop(), previous.autosave.stop()]);
  },
);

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

const answerTo = (request) =>
  new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });

function createDatabase(name, fill) {
  const opening = indexedDB.open(name, 1);
  opening.onupgradeneeded = () => fill(opening.result);
  return answerTo(opening);
}

it.each([
  ["no object store", () => {}],
  ["another object store", (database) => database.createObjectStore("theirs")],
  ["another kind of saves", (database) => database.createObjectStore("saves", { keyPath: "id" })],
])("IndexedDB saves beside an open database of its name with %s", async (_, fill) => {
  const name = crypto.randomUUID();
  const theirs = await createDatabase(name, fill);
  const { store, autosave } = await open(createIndexedDbStorage(name), "world");
  store.spawn("sign");
  expect(await autosave.stop()).toEqual({ ok: true });
  theirs.close();
  (await answerTo(indexedDB.open(name, 1))).close();
  await answerTo(indexedDB.deleteDatabase(name));
  expect(await createIndexedDbStorage(name).read("world")).toBe(JSON.stringify(store.save()));
});

it.each([
  { key: "world", expected: "a", isLeaving: true },
  { expectedPrint: "1:1422724091:-903277029" },
])("IndexedDB reads a replacement that was left as %j, though it cannot write", async (fields) => {
  const name = crypto.randomUUID();
  const database = await createDatabase(name, (database) => {
    const table = database.createObjectStore("saves");
    table.put("a", "world");
    table.put({ ...fields, text: "b", backupKey: "world.previous" }, ["world", 1, 0, 0.5]);
  });
  database.close();
  const put = vi.spyOn(IDBObjectStore.prototype, "put").mockImplementation(() => {
    throw new DOMException("", "QuotaExceededError");
  });
  onTestFinished(() => put.mockRestore());
  expect(await createIndexedDbStorage(name).read("world")).toBe("b");
});

it("IndexedDB says that a transaction was aborted, where it has no error", async () => {
  const { autosave } = await open(createIndexedDbStorage("tests"), crypto.randomUUID());
  const put = vi.spyOn(IDBObjectStore.prototype, "put").mockImplementation(function () {
    return this.transaction.abort();
  });
  onTestFinished(() => put.mockRestore());
  expect((await autosave.save()).message).toContain("aborted");
  await autosave.stop();
});

it.each([
  [
    "a pointer to what was left",
    [
      ["world", ["world", 1, 0, 0.5]],
      [["world", 1, 0, 0.5], { text: "aa", backupKey: "world.previous", expected: null }],
    ],
  ],
  [
    "pieces",
    [
      ["world", { owner: "world", prints: [A, A] }],
      [
        ["world", ["world"]],
        [A, A],
      ],
      [["world", A], "a"],
    ],
  ],
  [
    "pieces that were left",
    [
      ["world", { owner: "world", prints: [A] }],
      [["world", ["world"]], [A]],
      [["world", A], "a"],
      [
        ["world", 1, 0, 0.5],
        {
          text: { owner: "world", prints: [A, A] },
          backupKey: "world.previous",
          expected: { owner: "world", prints: [A] },
        },
      ],
    ],
  ],
])("IndexedDB opens and replaces a text that is stored as %s", async (_, records) => {
  const name = crypto.randomUUID();
  const database = await createDatabase(name, (database) => {
    const table = database.createObjectStore("saves");
    for (const [key, value] of records) table.put(value, key);
  });
  database.close();
  expect(await createIndexedDbStorage(name).read("world")).toBe("aa");
  const storage = createIndexedDbStorage(name);
  const replace = (expected) =>
    storage.replace({ key: "world", expected, text: "b", backupKey: "old", isLeaving: true });
  expect([await replace("ab"), await replace("aa")]).toEqual([false, true]);
  expect([await storage.read("world"), await storage.read("old")]).toEqual(["b", "aa"]);
});

it("IndexedDB writes only what changed in a long save, and keeps no unused piece", async () => {
  const name = crypto.randomUUID();
  const first = await open(createIndexedDbStorage(name), "world");
  first.store.batch(() => Array.from({ length: 8000 }, () => first.store.spawn("kitcoon")));
  await first.autosave.save();
  const storage = createIndexedDbStorage(name);
  const { store, autosave } = await open(storage, "world");
  const put = vi.spyOn(IDBObjectStore.prototype, "put");
  onTestFinished(() => put.mockRestore());
  const lengthOf = (values) => values.filter((value) => typeof value === "string").join("").length;
  for (const call of ["save", "save", "save", "save", "stop"]) {
    const before = JSON.stringify(store.save());
    store.spawn("sign");
    put.mockClear();
    expect(await autosave[call]()).toEqual({ ok: true });
    expect(lengthOf(put.mock.calls.map(([value]) => value))).toBeLessThan(before.length / 4);
    expect((await storage.read("world")) === JSON.stringify(store.save())).toBe(true);
    expect((await storage.read("world.previous")) === before).toBe(true);
  }
  first.store.spawn("kitcoon");
  expect(await first.autosave.stop()).toMatchObject({ reason: "SAVE_CONFLICT" });
  const database = await createDatabase(name, () => {});
  const all = await answerTo(database.transaction("saves").objectStore("saves").getAll());
  database.close();
  expect(lengthOf(all)).toBeLessThan(JSON.stringify(store.save()).length * 1.25);
});
