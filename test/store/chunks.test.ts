import {
  createGameStore,
  defineChunkedStorage,
  saveInChunks,
  startAutosave,
  Transform,
} from "inkpost/store";
import { expect, it, vi } from "vitest";
import { createFaultyStorage } from "../support/faulty-storage";

const plain = (store) => JSON.stringify(store.save());
const textOf = ({ head, chunks }) => head + chunks.map(({ getText }) => getText()).join("");

function createHerd() {
  const store = createGameStore();
  store.batch(() => Array.from({ length: 1500 }, () => store.spawn("kitcoon")));
  return store;
}
const move = (store, entity) => store.dispatch(Transform.SetPosition({ entity, x: 1, y: 2 }));

it("a chunk is the same object until one of its entities changes, and keeps the text of its save", () => {
  const store = createHerd();
  const [before, text] = [saveInChunks(store), plain(store)];
  move(store, 700);
  for (let id = 1024; id < 1280; id++) store.remove(id);
  store.tick(1);
  const after = saveInChunks(store);
  expect(after.chunks.map((chunk) => before.chunks.indexOf(chunk))).toEqual([0, 1, -1, 3, 5, 6]);
  expect([textOf(before) === text, textOf(after) === plain(store)]).toEqual([true, true]);
});

it("a store whose save the game has wrapped is given whole", () => {
  const store = createHerd();
  const wrapper = { ...store, save: () => ({ ...store.save(), level: 3 }) };
  expect(saveInChunks(wrapper)).toEqual({ head: plain(wrapper), chunks: [] });
  expect(saveInChunks({ save: store.save }).chunks.length).toBeGreaterThan(1);
});

it("a chunked storage is given only what has changed, also just after a load", async () => {
  const saves = new Map();
  const commit = vi.fn(async ({ key, next }) => !!saves.set(key, next));
  const storage = defineChunkedStorage({ read: async (key) => saves.get(key) ?? null, commit });
  await startAutosave(createHerd(), { storage }).save();

  const store = createGameStore();
  const autosave = startAutosave(store, { storage });
  await autosave.loaded;
  for (const entity of [300, 900]) {
    const before = saves.get("world");
    move(store, entity);
    await autosave.save();
    const [{ expected, next, changed }] = commit.mock.lastCall;
    expect([expected === before, next.revision === before.revision]).toEqual([true, false]);
    expect(changed.map(({ text }) => text.includes(`"id":${entity},`))).toEqual([true]);
  }
  expect((await storage.read("world")) === plain(store)).toBe(true);
  await autosave.stop();
});

const scrambled = (text) => text && [...text].reverse().join("");
it.each([
  ["a copy", (storage, methods) => ({ ...storage, ...methods })],
  ["the storage itself", Object.assign],
])("a game's own read and replace on %s are not bypassed", async (_, wrap) => {
  const { storage: inner, items } = createFaultyStorage("ChunkedStorage");
  const { read, replace } = inner;
  const storage = wrap(inner, {
    read: async (key) => scrambled(await read(key)),
    replace: (change) =>
      replace({ ...change, expected: scrambled(change.expected), text: scrambled(change.text) }),
  });
  for (const count of [1, 2]) {
    const store = createGameStore();
    const autosave = startAutosave(store, { storage });
    await autosave.loaded;
    store.spawn("sign");
    expect(await autosave.stop()).toEqual({ ok: true });
    expect([store.query().length, items.get("world")]).toEqual([count, scrambled(plain(store))]);
  }
});
