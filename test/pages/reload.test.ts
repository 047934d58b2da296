import { expect, it } from "vitest";
import { withSite } from "./support";

const open = withSite();

it.each(["IndexedDB", "localStorage"])(
  "%s keeps a change made just before a reload",
  async (kind) => {
    const page = await open();
    const spawnOneMore = () =>
      page.evaluate(async (kind) => {
        const { createGameStore, createIndexedDbStorage, startAutosave } = window.inkpostStore;
        const store = createGameStore();
        const storage = kind === "IndexedDB" ? createIndexedDbStorage() : localStorage;
        await startAutosave(store, { storage, delayMs: 1e6 }).loaded;
        store.spawn("sign");
        return store.query().length;
      }, kind);

    for (let count = 1; count <= 5; count++) {
      expect(await spawnOneMore()).toBe(count);
      await page.reload();
    }
    expect(page.errors).toEqual([]);
  },
);
