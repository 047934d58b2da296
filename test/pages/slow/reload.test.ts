import { expect, it } from "vitest";
import { withSite } from "../support";

const open = withSite();

it.each([
  ["IndexedDB", "nothing"],
  ["IndexedDB", "save"],
  ["IndexedDB", "stop"],
  ["localStorage", "nothing"],
  ["localStorage", "save"],
  ["localStorage", "stop"],
])("%s keeps a change made just before a reload, with %s called", async (kind, call) => {
  const page = await open();
  const spawnOneMore = () =>
    page.evaluate(
      async ([kind, call]) => {
        const { createGameStore, createIndexedDbStorage, startAutosave } = window.inkpostStore;
        const store = createGameStore();
        const storage = kind === "IndexedDB" ? createIndexedDbStorage() : localStorage;
        const autosave = startAutosave(store, { storage, delayMs: 1e6 });
        await autosave.loaded;
        store.spawn("sign");
        addEventListener("beforeunload", () => autosave[call]?.(), true);
        return store.query().length;
      },
      [kind, call],
    );

  for (let count = 1; count <= 5; count++) {
    expect(await spawnOneMore()).toBe(count);
    await page.reload();
  }
  expect(page.errors).toEqual([]);
});

it.each([
  [960_000, 6],
  [1_600_000, 6],
])("IndexedDB loads a changed save of %i bytes under a quota of 4.5 MB", async (size, visits) => {
  const page = await open();
  const devTools = await page.context().newCDPSession(page);
  const { origin } = new URL(page.url());
  await devTools.send("Storage.overrideQuotaForOrigin", { origin, quotaSize: 4_500_000 });
  const spawnOneMore = () =>
    page.evaluate(async (size) => {
      const { createGameStore, createIndexedDbStorage, startAutosave } = window.inkpostStore;
      const store = createGameStore();
      const storage = createIndexedDbStorage();
      const autosave = startAutosave(store, { storage, delayMs: 1e6, onError() {} });
      const loaded = await autosave.loaded;
      if (!loaded.ok) return loaded.message;
      if (loaded.value === "new") {
        // Random, because the browser compresses what it stores.
        const letter = () => String.fromCharCode(40 + Math.random() * 50);
        store.spawn("player", {
          player: { name: Array.from({ length: size }, letter).join("") },
        });
        await autosave.save();
      }
      store.spawn("sign");
      return store.query().length - 1;
    }, size);

  for (let count = 1; count <= visits; count++) {
    expect(await spawnOneMore()).toBe(count);
    await page.reload();
  }
});
