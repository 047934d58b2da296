import { expect, it } from "vitest";
import { withSite } from "./support";

const open = withSite();

it.each([
  ["IndexedDB", "nothing"],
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
