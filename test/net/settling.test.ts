import { createHost, createReplica } from "inkpost/net";
import { createGameStore, defineComponent, Inventory } from "inkpost/store";
import * as v from "valibot";
import { afterEach, beforeEach, describe, expect, it, vi } from "vitest";
import { refused } from "../support/scene";
import { createTable, settle } from "./support";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => {
  vi.restoreAllMocks();
  vi.useRealTimers();
});

const Bell = defineComponent({
  name: "bell",
  schema: v.object({ rings: v.number(), isCracked: v.boolean() }),
  defaults: { rings: 0, isCracked: false },
  view: ({ data, viewer }) => (data.isCracked && viewer.userId === "KU_1" ? { rings: 1n } : data),
  actions: (action) => ({
    Ring: action({
      payload: v.object({
        note: v.optional(v.string()),
        notesByEntity: v.optional(v.record(v.string(), v.string())),
      }),
      remote: () => true,
      reduce: ({ data }) => ++data.rings,
    }),
    Boom: action({ remote: () => true, reduce: ({ data }) => BigInt(++data.rings) }),
    Crack: action({ remote: () => true, reduce: ({ data }) => void (data.isCracked = true) }),
  }),
});
const definitions = { components: [Bell] };

async function seated(options?) {
  const table = createTable({ definitions, ...options });
  const entity = table.store.spawn("sign", { bell: {} });
  const { replica, wire } = table.seat("KU_1");
  await settle(100);
  const ring = (note?) => replica.dispatch(Bell.Ring({ entity, note }));
  return Object.assign(table, { entity, replica, wire, ring });
}

/** What has settled by then, so that one that hangs fails at once. */
async function after(ms, ...asked) {
  await settle(ms);
  return Promise.all(asked.map((promise) => Promise.race([promise, "pending"])));
}

describe("a request settles", () => {
  it("when its result is no JSON, and is undone although onError throws", async () => {
    vi.spyOn(console, "error").mockImplementation(() => {});
    const { replica, entity, ring } = await seated({ onError: () => expect.unreachable() });
    expect(await after(0, replica.dispatch(Bell.Boom({ entity })), ring())).toMatchObject([
      refused("HOST_ERROR"),
      { value: 1 },
    ]);
  });

  it("when it makes a view no JSON, and the other players go on", async () => {
    const { replica, entity, seat, onError } = await seated();
    const other = seat("KU_2").replica;
    await settle();
    expect(await after(10_000, replica.dispatch(Bell.Crack({ entity })))).toEqual([{ ok: true }]);
    expect(replica.get(entity, Bell)).toBeUndefined();
    expect(await after(0, other.dispatch(Bell.Ring({ entity })))).toMatchObject([{ value: 1 }]);
    expect(onError).toHaveBeenCalled();
  });

  it.each([
    ["cuts the connection", (wire) => void wire.cut()],
    ["makes send throw", () => expect.unreachable()],
  ])("when it %s each time, and its neighbours run once", async (_, poison) => {
    const { wire, ring } = await seated({ updateIntervalMs: 30 });
    wire.toHost = (text) => (text.includes("poison") ? poison(wire) : text);
    expect(await after(5000, ring(), ring("poison"), ring())).toMatchObject([
      { value: 1 },
      refused("OUTCOME_UNKNOWN"),
      { value: 2 },
    ]);
    expect(wire.dials).toBe(5);
  });

  it.each([
    ["BAD_MESSAGE", () => "junk"],
    ["BAD_MESSAGE", (text) => text.slice(0, 20)],
    ["TOO_LARGE", (text) => text + " ".repeat(70_000)],
  ])("as %s when the host cannot read it", async (reason, garble) => {
    const { wire, ring } = await seated();
    wire.toHost = (text) => (text.includes("garbled") ? garble(text) : text);
    expect(await after(2000, ring(), ring("garbled"), ring())).toMatchObject([
      { value: 1 },
      refused(reason),
      { value: 2 },
    ]);
  });

  it("when the host beats but never answers, or is never reached", async () => {
    const { wire, ring, entity } = await seated();
    wire.toReplica = (text) => (text.startsWith('["result"') ? null : text);
    const lost = createReplica(() => new Promise(() => {}), definitions);
    const asked = [ring(), lost.dispatch(Bell.Ring({ entity }))];
    expect(await after(115_000, ...asked)).toEqual(["pending", "pending"]);
    expect(await after(7000, ...asked)).toMatchObject([
      refused("OUTCOME_UNKNOWN"),
      refused("TIMEOUT"),
    ]);
    lost.close();
  });

  it("over the rate, and a repeated answer never precedes its effect", async () => {
    const { wire, ring, replica, entity } = await seated({
      requestsPerSecond: 0.5,
      updateIntervalMs: 30,
    });
    wire.toHost = (text) => [text, text];
    const first = ring().then(() => replica.get(entity, Bell).rings);
    expect(await after(100, first, ring())).toMatchObject([1, refused("RATE_LIMITED")]);
  });
});

it("a request that may have caused two disconnects is answered before a new one is sent", async () => {
  const { wire, ring } = await seated();
  const attempts = [];
  wire.toHost = (text) => {
    if (!text.includes("poison")) return text;
    if (attempts.push(text) <= 2) wire.cut();
  };
  const suspect = ring("poison");
  await settle(2000);
  const later = ring();
  expect(await after(100, suspect, later)).toEqual(["pending", "pending"]);
  wire.inject(attempts[2]);
  expect(await after(100, suspect, later)).toMatchObject([{ value: 1 }, { value: 2 }]);
});

describe("after a host goes back to a save", () => {
  async function withLantern() {
    const table = createTable();
    const older = table.store.save();
    const item = table.store.spawn("lantern");
    const { replica, wire } = table.seat("KU_1", { delayMs: 50 });
    await settle(200);
    const take = () => replica.dispatch(Inventory.GiveItem({ entity: table.willow, item }));
    function restartFrom(save, beforeHosting = (_store) => {}) {
      table.store = createGameStore();
      table.store.load(save);
      beforeHosting(table.store);
      table.host = createHost(table.store);
    }
    return Object.assign(table, { older, item, wire, take, restartFrom });
  }

  it.each(["in flight", "waiting"])(
    "a request %s leaves its id's new lantern alone",
    async (when) => {
      const { store, older, item, wire, take } = await withLantern();
      if (when === "waiting") await settle((wire.cut(), 60));
      const asked = take();
      store.load(older);
      expect(store.spawn("lantern")).toBe(item);
      expect(await after(1000, asked)).toMatchObject([refused("DISCONNECTED")]);
      expect(store.hasTag(item, "held")).toBe(false);
      expect(await after(1000, take())).toMatchObject([{ ok: true }]);
    },
  );

  it.each([
    ["its twin", (table) => (table.restartFrom(table.older), table.store.spawn("lantern"))],
    [
      "a twin that was spawned before the host began",
      (table) => table.restartFrom(table.older, (store) => store.spawn("lantern")),
    ],
    [
      "one that was there before the host",
      (table) =>
        table.restartFrom(table.older, (store) =>
          store.spawn("lantern", { transform: { x: 1, y: 0 } }),
        ),
    ],
  ])("by a restart, a waiting request does not take %s", async (_, restart) => {
    const table = await withLantern();
    await settle((table.host.close(), 60));
    const asked = table.take();
    restart(table);
    expect(await after(1000, asked)).toMatchObject([refused("DISCONNECTED")]);
    expect([table.store.exists(table.item), table.store.hasTag(table.item, "held")]).toEqual([
      true,
      false,
    ]);
  });

  it("by a restart, a waiting request is dropped if it has a lost entity's id as a key", async () => {
    const table = await seated();
    const { store, replica, entity, ring } = table;
    const older = store.save();
    const lantern = store.spawn("lantern");
    await settle();
    table.host.close();
    await settle();
    const keyed = replica.dispatch(Bell.Ring({ entity, notesByEntity: { [lantern]: "Lit" } }));
    const plain = ring();
    const restarted = createGameStore(definitions);
    restarted.load(older);
    table.host = createHost(restarted);
    expect(await after(1000, keyed, plain)).toMatchObject([refused("DISCONNECTED"), { value: 1 }]);
  });

  it("that lost nothing, a waiting request goes through", async () => {
    const table = await withLantern();
    await settle((table.host.close(), 60));
    const asked = table.take();
    table.restartFrom(table.store.save());
    expect(await after(1000, asked)).toMatchObject([{ ok: true }]);
    expect(table.store.hasTag(table.item, "held")).toBe(true);
  });
});

it("does not repeat a request to a restarted host whose first snapshot was lost", async () => {
  const table = await seated();
  const { store, wire, ring, entity } = table;
  wire.toReplica = () => null;
  const asked = ring();
  await settle();
  table.host.close();
  table.host = createHost(store);
  await settle(300);
  wire.toReplica = (text) => text;
  wire.cut();
  expect(await after(2000, asked)).toMatchObject([refused("OUTCOME_UNKNOWN")]);
  expect(store.get(entity, Bell).rings).toBe(1);
});
