import { createGameStore, startAutosave } from "inkpost/store";
import { afterEach, beforeEach, expect, it, vi } from "vitest";
import { refused } from "../support/scene";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

function createStorage() {
  const items = new Map();
  return {
    items,
    getItem: vi.fn((key) => items.get(key) ?? null),
    setItem: vi.fn((key, text) => void items.set(key, text)),
  };
}

async function open(storage, options = {}) {
  const store = createGameStore();
  const autosave = startAutosave(store, { storage, ...options });
  const loaded = await autosave.loaded;
  const saveWith = (prefab, options?) => (store.spawn(prefab), autosave.save(options));
  return {
    store,
    autosave,
    loaded,
    saveWith,
    prefabs: store.query().map((id) => store.getEntity(id).prefab),
  };
}

it("gathers changes into one write, and writes nothing for idle ticks", async () => {
  const storage = createStorage();
  const { store } = await open(storage);
  store.spawn("sign");
  store.spawn("kitcoon");
  for (let n = 0; n < 10; n++) {
    await vi.advanceTimersByTimeAsync(500);
    store.tick(0.5);
  }
  expect(storage.setItem).toHaveBeenCalledOnce();
  expect((await open(storage)).prefabs).toEqual(["sign", "kitcoon"]);
});

it("writes nothing before a slow load ends", async () => {
  const storage = createStorage();
  await (await open(storage)).saveWith("sign");
  storage.setItem.mockClear();
  storage.getItem.mockImplementationOnce(
    (key) => new Promise((done) => setTimeout(done, 100, storage.items.get(key))),
  );
  const store = createGameStore();
  startAutosave(store, { storage, delayMs: 1 });
  await vi.advanceTimersByTimeAsync(10);
  store.spawn("kitcoon");
  await vi.advanceTimersByTimeAsync(89);
  expect(storage.setItem).not.toHaveBeenCalled();
  await vi.advanceTimersByTimeAsync(100);
  expect((await open(storage)).prefabs).toEqual(["sign"]);
});

it("reports a full storage, keeps the last save, and saves once there is room", async () => {
  const storage = createStorage();
  const onError = vi.fn();
  const { store, saveWith } = await open(storage, { onError });
  await saveWith("sign");
  storage.setItem.mockRejectedValueOnce(new DOMException("No room", "QuotaExceededError"));
  store.spawn("kitcoon");
  await vi.advanceTimersByTimeAsync(1000);
  expect(onError).toHaveBeenCalledExactlyOnceWith(expect.objectContaining(refused("STORAGE_FULL")));
  expect((await open(storage)).prefabs).toEqual(["sign"]);
  expect(await saveWith("lantern")).toEqual({ ok: true });
});

it("gives the second of two tabs a conflict, which loading resolves", async () => {
  const storage = createStorage();
  const [first, second] = [await open(storage), await open(storage)];
  expect(await Promise.all([first.saveWith("sign"), second.saveWith("kitcoon")])).toMatchObject([
    { ok: true },
    refused("SAVE_CONFLICT"),
  ]);
  await second.autosave.load();
  await second.saveWith("lantern");
  expect((await open(storage)).prefabs).toEqual(["sign", "lantern"]);
});

it("falls back to the previous save, and keeps both it and the damaged one", async () => {
  const storage = createStorage();
  const { saveWith } = await open(storage);
  await saveWith("sign");
  await saveWith("kitcoon");
  const previous = storage.items.get("world.previous");
  storage.items.set("world", "{oops");
  const next = await open(storage);
  expect([next.loaded.value, next.prefabs]).toEqual(["recovered", ["sign"]]);
  await next.saveWith("lantern");
  expect([storage.items.get("world.previous"), storage.items.get("world.rejected")]).toEqual([
    previous,
    "{oops",
  ]);
});

it("replaces a damaged save with the recovered world, although nothing changes", async () => {
  const storage = createStorage();
  storage.items.set("world", "{oops");
  storage.items.set("world.previous", JSON.stringify(createGameStore().save()));
  expect((await open(storage)).loaded.value).toBe("recovered");
  await vi.advanceTimersByTimeAsync(1000);
  expect((await open(storage)).loaded.value).toBe("loaded");
});

it("does not write over a newer save unless it is told to", async () => {
  const storage = createStorage();
  const newer = JSON.stringify({ ...createGameStore().save(), gameVersion: 4 });
  storage.items.set("world", newer);
  const { loaded, saveWith } = await open(storage);
  expect(loaded).toMatchObject(refused("NEWER_SAVE"));
  expect(await saveWith("sign")).toMatchObject(refused("NOT_LOADED"));
  expect(await saveWith("sign", { overwrite: true })).toEqual({ ok: true });
  expect(storage.items.get("world.rejected")).toBe(newer);
});

it("does not go back to the previous save when the latest is of a newer game", async () => {
  const storage = createStorage();
  const { store, saveWith } = await open(storage);
  await saveWith("sign");
  await saveWith("kitcoon");
  storage.items.set("world", JSON.stringify({ ...store.save(), gameVersion: 4 }));
  expect(storage.items.get("world.previous")).toContain("sign");
  const { loaded, prefabs } = await open(storage);
  expect([loaded, prefabs]).toMatchObject([refused("NEWER_SAVE"), []]);
});

it("saves the last change when it stops, and loads nothing if stopped at once", async () => {
  const storage = createStorage();
  const { store, autosave } = await open(storage);
  store.spawn("sign");
  await autosave.stop();
  expect((await open(storage)).prefabs).toEqual(["sign"]);
  const other = createGameStore();
  const hasty = startAutosave(other, { storage });
  void hasty.stop();
  expect([await hasty.loaded, other.query()]).toMatchObject([refused("STOPPED"), []]);
});

it("calls a world new only once when an effect starts, stops and starts it", async () => {
  const [storage, store] = [createStorage(), createGameStore()];
  const first = startAutosave(store, { storage });
  void first.stop();
  const second = startAutosave(store, { storage });
  expect([await first.loaded, await second.loaded]).toMatchObject([
    refused("STOPPED"),
    { value: "new" },
  ]);
});
