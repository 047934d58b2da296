import { describe, expect, it } from "vitest";
import { withEngine } from "./support";

const open = withEngine();

/** Loads the world, adds `count` signs, calls the autosave's method `call`, and gives the total. */
const addSigns = (page, options) =>
  page.evaluate(async ({ kind, count = 1, call }) => {
    const { createGameStore, createIndexedDbStorage, startAutosave } = window.inkpostStore;
    const store = createGameStore();
    const storage = kind === "IndexedDB" ? createIndexedDbStorage() : localStorage;
    const autosave = startAutosave(store, { storage, delayMs: 1e6 });
    await autosave.loaded;
    store.batch(() => Array.from({ length: count }, () => store.spawn("sign")));
    await autosave[call]?.();
    return store.query().length;
  }, options);

describe.each(["IndexedDB", "localStorage"])("%s", (kind) => {
  it("keeps a change made just before a reload", async () => {
    const page = await open();
    for (let count = 1; count <= 5; count++) {
      expect(await addSigns(page, { kind })).toBe(count);
      await page.reload();
    }
  });

  it("keeps a long save over a reload", async () => {
    const page = await open();
    await addSigns(page, { kind, count: 3000, call: "save" });
    await page.reload();
    expect(await addSigns(page, { kind, call: "stop" })).toBe(3001);
    await page.reload();
    expect(await addSigns(page, { kind })).toBe(3002);
    expect(await page.errors()).toEqual([]);
  });

  it("keeps the first of two saves that start from the same one", async () => {
    const page = await open();
    const results = await page.evaluate(async (kind) => {
      const { createGameStore, createIndexedDbStorage, startAutosave } = window.inkpostStore;
      const results = [];
      const tabs = ["sign", "kitcoon"].map((prefab) => {
        const store = createGameStore();
        const storage = kind === "IndexedDB" ? createIndexedDbStorage() : localStorage;
        return { prefab, store, autosave: startAutosave(store, { storage, onError() {} }) };
      });
      await Promise.all(tabs.map(({ autosave }) => autosave.loaded));
      for (const { prefab, store, autosave } of tabs) {
        store.spawn(prefab);
        results.push(await autosave.stop());
      }
      return results;
    }, kind);
    expect(results).toMatchObject([{ ok: true }, { reason: "SAVE_CONFLICT" }]);
  });
});

it("a localStorage that is really full says so, and the last save still loads", async () => {
  const page = await open();
  await addSigns(page, { kind: "localStorage", call: "stop" });
  const result = await page.evaluate(async () => {
    const store = window.inkpostStore.createGameStore();
    const autosave = window.inkpostStore.startAutosave(store, {
      storage: localStorage,
      onError() {},
    });
    await autosave.loaded;
    store.spawn("player", { player: { name: "x".repeat(12e6) } });
    return autosave.stop();
  });
  expect(result).toMatchObject({ reason: "STORAGE_FULL" });
  await page.reload();
  expect(await addSigns(page, { kind: "localStorage" })).toBe(2);
});
