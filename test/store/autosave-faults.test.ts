import fc from "fast-check";
import { createGameStore, defineComponent, startAutosave, StorageFullError } from "inkpost/store";
import * as v from "valibot";
import { afterEach, beforeEach, describe, expect, it, vi } from "vitest";
import { createFaultyStorage, FAULTS, STORAGE_KINDS } from "../support/faulty-storage";
import { refused } from "../support/scene";

let page;
beforeEach(() => {
  vi.useFakeTimers();
  page = new EventTarget();
  vi.stubGlobal("addEventListener", page.addEventListener.bind(page));
  vi.stubGlobal("removeEventListener", page.removeEventListener.bind(page));
});
afterEach(() => void (vi.useRealTimers(), vi.unstubAllGlobals(), vi.restoreAllMocks()));

const wait = (ms) => vi.advanceTimersByTimeAsync(ms);
const hide = () => (page.dispatchEvent(new Event("pagehide")), wait(0));
const textOf = (store) => JSON.stringify(store.save());

async function open(storage, options = {}) {
  const [store, errors] = [createGameStore(), []];
  const onError = ({ reason }) => errors.push(reason);
  const autosave = startAutosave(store, { storage, onError, ...options });
  await autosave.loaded;
  await autosave.save();
  return { store, autosave, errors };
}

describe.each(STORAGE_KINDS)("a %s", (kind) => {
  async function play(options?) {
    const { storage, items, faults } = createFaultyStorage(kind);
    const game = await open(storage, options);
    const expectSaved = () => expect(items.get("world")).toBe(textOf(game.store));
    return { ...game, items, faults, expectSaved };
  }

  it("holds the live world once its faults stop, whatever they were", async () => {
    const faultList = fc.array(fc.constantFrom(...Object.keys(FAULTS)), { maxLength: 12 });
    const step = fc.oneof(
      fc.constantFrom("spawn", "spawn", "skip ids", "save", "hide"),
      fc.constantFrom(0, 300, 1000, 6000, 16_000),
    );
    const plans = fc.record({ reads: faultList, writes: faultList, backups: faultList });
    const property = fc.asyncProperty(
      plans,
      fc.array(step, { minLength: 10, maxLength: 50 }),
      async (plan, steps) => {
        const { store, autosave, errors, faults, expectSaved } = await play();
        for (const name in plan) faults[name].push(...plan[name]);
        for (const step of steps) {
          if (step === "spawn") store.spawn("sign");
          // So that the world has several chunks, of which a spawn changes one.
          else if (step === "skip ids")
            store.load({ ...store.save(), nextId: store.save().nextId + 300 });
          else if (step === "save") void autosave.save().then(({ reason }) => errors.push(reason));
          else await (step === "hide" ? hide() : wait(step));
        }
        for (const name in plan) faults[name].length = 0;
        await wait(120_000);
        expectSaved();
        expect(errors).not.toContain("SAVE_CONFLICT");
        expect(await autosave.stop()).toEqual({ ok: true });
      },
    );
    await fc.assert(property);
  });

  it("is tried again at growing pauses, with no further change", async () => {
    const { store, errors, faults, expectSaved } = await play();
    faults.writes.push("fails", "fails", "fails");
    store.spawn("sign");
    await wait(3999);
    expect(errors).toEqual(["STORAGE_FAILED", "STORAGE_FAILED"]);
    await wait(4001);
    expectSaved();
  });

  it("takes the next save after lost replies, and keeps the one before it", async () => {
    const { store, autosave, items, faults, expectSaved } = await play();
    faults.writes.push("losesReply", "losesReply");
    store.spawn("sign");
    await autosave.save();
    const before = textOf(store);
    store.spawn("sign");
    await autosave.save();
    expect(await autosave.save()).toEqual({ ok: true });
    expectSaved();
    expect(items.get("world.previous")).toBe(before);
  });

  it("still conflicts with another writer after a lost reply, and is not tried again", async () => {
    const { store, errors, items, faults } = await play();
    faults.writes.push("losesReply");
    store.spawn("sign");
    await wait(1000);
    items.set("world", "theirs");
    await wait(600_000);
    await hide();
    expect([errors, items.get("world")]).toEqual([["STORAGE_FAILED", "SAVE_CONFLICT"], "theirs"]);
  });

  it("knows its own write after a lost reply and a long outage", async () => {
    const { store, autosave, errors, faults, expectSaved } = await play();
    faults.writes.push("losesReply");
    for (let n = 0; n < 150; n++) {
      store.spawn("sign");
      expect(await autosave.save()).toMatchObject(refused("STORAGE_FAILED"));
      faults.reads.splice(0, Infinity, "fails");
      faults.writes.splice(0, Infinity, "fails");
    }
    faults.reads.length = faults.writes.length = 0;
    await wait(31_000);
    expectSaved();
    expect(errors).toEqual([]);
  });

  it("sets aside the backup of a save that was deleted", async () => {
    const { storage, items } = createFaultyStorage(kind);
    const backups = [];
    for (const prefab of ["sign", "kitcoon", "lantern"]) {
      const store = createGameStore();
      const autosave = startAutosave(store, { storage });
      expect(await autosave.loaded).toEqual({ ok: true, value: "new" });
      for (let n = 0; n < 3; n++) await (store.spawn(prefab), autosave.save());
      await autosave.stop();
      backups.push(items.get("world.previous"));
      items.delete("world");
    }
    expect([items.get("world.orphaned.previous"), items.get("world.orphaned")]).toEqual(
      backups.slice(0, 2),
    );
    expect(backups[1]).toContain("kitcoon");
  });

  it.each(["fails", "losesReply", "stalls", "landsAndStalls"])(
    "gets the newest world when the page is left after a write that %s",
    async (fault) => {
      const { store, faults, expectSaved } = await play();
      faults.writes.push(fault);
      store.spawn("sign");
      await wait(1000);
      store.spawn("kitcoon");
      await hide();
      expectSaved();
    },
  );

  it("lets stop find out that only the reply was lost", async () => {
    const { store, autosave, faults } = await play();
    faults.writes.push("losesReply");
    store.spawn("sign");
    expect(await autosave.stop()).toEqual({ ok: true });
  });

  it("lets stop settle in time when nothing answers, and leaves no timer", async () => {
    const { store, autosave, faults } = await play({ timeoutMs: 100 });
    faults.writes.push(...Array(9).fill("stalls"));
    store.spawn("sign");
    for (let n = 0; n < 5; n++) void autosave.save();
    const settled = vi.fn();
    void autosave.stop().then(settled);
    await wait(200);
    expect(settled).toHaveBeenCalledWith(expect.objectContaining(refused("STORAGE_FAILED")));
    expect(vi.getTimerCount()).toBe(0);
  });

  it.each([
    [["fails", "stalls"], { value: "new" }],
    [["fails", "fails", "fails", "fails"], refused("STORAGE_FAILED")],
    [["stalls", "stalls"], refused("STORAGE_FAILED")],
  ])("settles a first load whose reads are %j", async (reads, outcome) => {
    const { storage, faults } = createFaultyStorage(kind);
    faults.reads.push(...reads);
    const { loaded } = startAutosave(createGameStore(), { storage });
    await wait(31_000);
    expect(await loaded).toMatchObject(outcome);
  });

  it("is still saved to after onError throws", async () => {
    const logged = vi.spyOn(console, "error").mockImplementation(() => {});
    const { store, faults, expectSaved } = await play({ onError: () => JSON.parse("{") });
    faults.writes.push("fails");
    store.spawn("sign");
    await wait(2000);
    expectSaved();
    expect(logged).toHaveBeenCalledOnce();
  });
});

it.each(["beforeunload", "pagehide", "visibilitychange"])("saves at once on %s", async (type) => {
  const { storage, items } = createFaultyStorage("SaveStorage");
  const { store } = await open(storage);
  store.spawn("sign");
  page.dispatchEvent(new Event(type));
  await wait(0);
  expect(items.get("world")).toBe(textOf(store));
});

function createSmallStorage(room) {
  const items = new Map();
  const setItem = (key, text) => {
    if ([...new Map(items).set(key, text).values()].join("").length > room)
      throw new DOMException("", "QuotaExceededError");
    items.set(key, text);
  };
  return { items, getItem: (key) => items.get(key) ?? null, setItem };
}

it("gives up the previous save for a world that fits only alone", async () => {
  const storage = createSmallStorage(10_000);
  const { store, errors } = await open(storage);
  for (const length of [4000, 3000, 10]) {
    store.spawn("player", { player: { name: "x".repeat(length) } });
    await wait(2000);
    expect(storage.items.get("world")).toBe(textOf(store));
  }
  expect(errors).toEqual(["STORAGE_FULL"]);
});

it.each([
  [new Error("429 Quota exceeded"), "STORAGE_FAILED"],
  [{ code: "resource-exhausted", message: "Quota of writes exceeded" }, "STORAGE_FAILED"],
  [new StorageFullError("The bucket has 5 GB."), "STORAGE_FULL"],
  [Object.assign(new Error("No space left"), { code: "ENOSPC" }), "STORAGE_FULL"],
  [new Error("Could not write: SQLITE_FULL"), "STORAGE_FULL"],
])(
  "gives up the backup only for an error that means a full storage (%s)",
  async (error, reason) => {
    const { storage } = createFaultyStorage("SaveStorage");
    const { store, autosave } = await open(storage);
    const replace = vi.spyOn(storage, "replace").mockRejectedValueOnce(error);
    store.spawn("sign");
    expect(await autosave.save()).toMatchObject(refused(reason));
    await autosave.stop();
    expect(!!replace.mock.lastCall[0].mayDropBackup).toBe(reason === "STORAGE_FULL");
  },
);

it("starts a new world although there is no room to set the old backup aside", async () => {
  const storage = createSmallStorage(10_000);
  storage.items.set("world.previous", "?".repeat(6000));
  const { store } = await open(storage);
  expect(storage.items.get("world")).toBe(textOf(store));
});

it("loads once when the game's own code throws, and then writes nothing", async () => {
  const postLoad = vi.fn(() => JSON.parse("{"));
  const Fuse = defineComponent({
    name: "fuse",
    world: true,
    schema: v.object({}),
    defaults: {},
    postLoad,
  });
  const { storage, items } = createFaultyStorage("SaveStorage");
  const store = createGameStore({ components: [Fuse] });
  for (const key of ["world", "world.previous"]) items.set(key, textOf(store));
  const autosave = startAutosave(store, { storage });
  await wait(5000);
  expect(await autosave.loaded).toMatchObject(refused("LOAD_FAILED"));
  expect(postLoad).toHaveBeenCalledOnce();
  expect(await autosave.stop()).toMatchObject(refused("NOT_LOADED"));
});

it("never gives up a rejected text for room, and names the cause", async () => {
  const storage = createSmallStorage(10_000);
  storage.items.set("world", "?".repeat(6000));
  const { autosave } = await open(storage);
  await autosave.save({ overwrite: true });
  expect((await autosave.stop()).message).toContain("QuotaExceededError");
  expect(storage.items.get("world")).toBe("?".repeat(6000));
});

it.each([
  ["reject", { locks: { request: () => Promise.reject(new DOMException("", "SecurityError")) } }],
  ["throw", Object.defineProperty({}, "locks", { get: () => JSON.parse("{") })],
])("saves where Web Locks %s", async (_, navigator) => {
  vi.stubGlobal("navigator", navigator);
  const { storage, items } = createFaultyStorage("StateStorage");
  const { store } = await open(storage);
  expect(items.get("world")).toBe(textOf(store));
});
