import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { createGameStore, defineComponent } from "inkpost/store";
import * as v from "valibot";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { Board, chalk, createGate, fail, rooms, startServer, textIn } from "./colyseus-support";

const LEASE = "inkpost:owner:world:north";
const failLater = (message) => () => sleep(10).then(fail(message));

function chalkOnHost(store, text) {
  const [entity] = store.query({ component: Board });
  store.dispatch(Board.Chalk({ entity, text }));
}

/** A server whose board is also a till, with the action `Ask`. */
async function startShop(spec, options = {}) {
  const Till = defineComponent({
    name: "till",
    schema: v.object({ sales: v.number() }),
    defaults: { sales: 0 },
    view: ({ data }) => data,
    actions: (action) => ({
      Ask: action({ remote: () => true, reduce: ({ data }) => ++data.sales, ...spec }),
    }),
  });
  const components = [Board, Till];
  const server = await startServer({
    createStore: () => createGameStore({ components }),
    populate: ({ store }) => store.spawn("sign", { board: {}, till: {} }),
    ...options,
  });
  const join = (token, how = {}) => server.join(token, { components, ...how });
  const ask = (replica, fields = {}) =>
    replica.dispatch(Till.Ask({ entity: replica.query({ component: Till })[0], ...fields }));
  return { ...server, join, ask };
}

describe("a durable action in a room", () => {
  it("is answered only after its save, and holds up no other request", async () => {
    const { join, ask, storage, saves } = await startShop({ durable: true });
    const willow = await join("Willow");
    const gate = createGate();
    storage.beforeWrite = gate.wait;
    const onAnswer = vi.fn((answer) => [answer, saves.get("north")]);
    const answered = ask(willow).then(onAnswer);
    await expect.poll(() => gate.wait).toHaveBeenCalled();
    expect(await chalk(willow, "meanwhile")).toEqual({ ok: true });
    expect(onAnswer).not.toHaveBeenCalled();
    gate.open();
    expect(await answered).toEqual([{ ok: true, value: 1 }, expect.stringContaining('"sales":1')]);
  });

  it("is OUTCOME_UNKNOWN when its save conflicts, and the room closes", async () => {
    const onClose = vi.fn();
    const { join, ask, saves, errors } = await startShop({ durable: true }, { onClose });
    const willow = await join("Willow");
    await ask(willow);
    const [{ roomId }] = await rooms();
    const firstSave = saves.get("north");
    await ask(willow);
    saves.set("north", firstSave);

    expect(await ask(willow)).toMatchObject({ ok: false, reason: "OUTCOME_UNKNOWN" });
    await expect.poll(() => willow.connection.getState().status).toBe("connected");
    expect(await ask(willow)).toEqual({ ok: true, value: 2 });
    expect((await rooms()).map((room) => room.roomId)).not.toContain(roomId);
    expect(onClose).toHaveBeenCalledOnce();
    expect(errors).not.toEqual([]);
  });
});

describe("onOpen", () => {
  it("gets the host, the store and the autosave, and the first player waits for it", async () => {
    let opened;
    const { join, saves } = await startServer({
      async onOpen(world) {
        await sleep(50);
        chalkOnHost(world.store, `${world.host.getStats().connections} in ${world.world}`);
        opened = world;
      },
    });
    const willow = await join("Willow");
    expect(textIn(willow)).toBe("0 in north");
    expect(await rooms()).toMatchObject([{ roomId: opened.room.roomId }]);
    expect(await opened.autosave.save()).toEqual({ ok: true });
    expect(saves.get("north")).toContain("0 in north");
    opened.host.kick("Willow");
    await expect.poll(() => willow.connection.getState().cause?.reason).toBe("KICKED");
  });

  it.each([
    ["throws", fail("No metrics.")],
    ["rejects", failLater("No metrics.")],
  ])("keeps the room from opening when it %s, and the next try opens it", async (_, failure) => {
    const [onOpen, onClose] = [vi.fn().mockImplementationOnce(failure), vi.fn()];
    const { dial, errors } = await startServer({ onOpen, onClose });
    const { replica, reasons } = dial("Willow");
    await replica.ready;
    expect([[...new Set(reasons)], errors]).toEqual([["HOST_ERROR"], ["No metrics."]]);
    expect(onClose).not.toHaveBeenCalled();
  });

  it("is followed by onClose and a new room when the world is lost meanwhile", async () => {
    const gate = createGate();
    const [onOpen, onClose] = [vi.fn().mockImplementationOnce(gate.wait), vi.fn()];
    const { dial, presence, errors } = await startServer({ onOpen, onClose, claimMs: 3000 });
    const { replica, reasons } = dial("Willow");
    await expect.poll(() => gate.wait).toHaveBeenCalled();
    await presence.hdel(LEASE, onOpen.mock.calls[0][0].room.roomId);
    await expect.poll(() => errors.join()).toContain("lapsed");
    gate.open();
    await expect.poll(() => replica.connection.getState().status).toBe("connected");
    expect(reasons[0]).toBe("HOST_ERROR");
    expect(onClose.mock.calls).toEqual([onOpen.mock.calls[0]]);
  });
});

describe("onClose", () => {
  it.each(["the last player leaves", "the server shuts down"])(
    "gets what onOpen got when %s, and the last save waits for it",
    async (cause) => {
      const onOpen = vi.fn();
      const onClose = vi.fn(({ store }) => sleep(50).then(() => chalkOnHost(store, "Closed")));
      const { join, saves, shutDown } = await startServer({ onOpen, onClose });
      const willow = await join("Willow");
      if (cause === "the last player leaves") willow.close();
      else await shutDown();
      await expect.poll(() => saves.get("north")).toContain("Closed");
      expect(onClose).toHaveBeenCalledOnce();
      expect(onClose.mock.calls[0][0]).toBe(onOpen.mock.calls[0][0]);
    },
  );

  it.each([
    ["throws", fail("No metrics."), "No metrics."],
    ["rejects", failLater("No metrics."), "No metrics."],
    ["never ends", () => new Promise(() => {}), "onClose took over"],
  ])("does not cost the last save when it %s", async (_, onClose, message) => {
    const { join, saves, errors, shutDown } = await startServer({ onClose });
    await chalk(await join("Willow"), "kept");
    await shutDown();
    expect(saves.get("north")).toContain("kept");
    expect(errors).toEqual([expect.stringContaining(message)]);
  });
});

it("a room takes builds from its oldestBuild on", async () => {
  const createStore = () => createGameStore({ components: [Board], build: 3 });
  const { dial, join } = await startServer({ createStore, oldestBuild: 2 });
  const { replica, connect } = dial("Willow", { build: 1 });
  await expect(replica.ready).rejects.toMatchObject({ reason: "CLIENT_TOO_OLD" });
  expect(await chalk(await join("Wendy", { build: 2 }), "new enough")).toEqual({ ok: true });
  expect(connect).toHaveBeenCalledOnce();
});

it("the socket of a client that does not read is ended soon after it is dropped", async () => {
  const onOpen = vi.fn();
  const { http, join } = await startServer({ onOpen, maxBacklog: 100_000, updateIntervalMs: 0 });
  const upgraded = once(http, "upgrade");
  await join("Willow");
  const [[, socket], [{ host, store }]] = [await upgraded, onOpen.mock.calls[0]];
  socket.cork(); // Nothing more reaches the client, as when its buffers are full.
  for (let n = 0; host.getStats().connections > 0 && n < 100; n++) {
    chalkOnHost(store, `${n % 10}`.repeat(50_000));
    await sleep(0);
  }
  expect(host.getStats().disconnects).toEqual({ TOO_SLOW: 1 });
  // Left to itself, `ws` would wait 30 seconds, which is longer than this polls.
  await expect.poll(() => socket.destroyed).toBe(true);
});

it("20 refused requests of 32,000 zeros cost 20 checks, and another world keeps its lease", async () => {
  // Each check moves the clock on, so that checking one whole list would outlast a lease.
  const now = performance.now.bind(performance);
  const isWord = vi.fn((value) => typeof value === "string");
  const clock = vi
    .spyOn(performance, "now")
    .mockImplementation(() => now() + isWord.mock.calls.length);
  onTestFinished(() => clock.mockRestore());
  const payload = v.object({ tags: v.pipe(v.array(v.custom(isWord)), v.maxLength(10)) });
  const { join, ask, errors } = await startShop({ payload, remote: () => false });
  const [maxwell, willow] = [await join("Maxwell"), await join("Willow", { world: "south" })];
  const onConnectionChange = vi.fn();
  willow.connection.subscribe(onConnectionChange);

  const tags = Array(32_000).fill(0);
  const answers = await Promise.all(Array.from({ length: 20 }, () => ask(maxwell, { tags })));
  expect(answers.map(({ reason }) => reason)).toEqual(Array(20).fill("BAD_ACTION"));
  expect(isWord).toHaveBeenCalledTimes(20);
  expect(await chalk(willow, "undisturbed")).toEqual({ ok: true });
  expect([onConnectionChange.mock.calls, errors]).toEqual([[], []]);
});

// An uncaught error would fail this run, as it would end a server's process.
describe("a room goes on", () => {
  it("after a message of an unknown type, whose sender it drops", async () => {
    const { join, clientOf } = await startServer();
    const willow = await join("Willow");
    const room = await clientOf("Maxwell").joinOrCreate("world", { world: "north" });
    const onLeave = vi.fn();
    room.onLeave(onLeave);
    room.send("unknown", "");
    await expect.poll(() => onLeave).toHaveBeenCalled();
    expect(await chalk(willow, "still here")).toEqual({ ok: true });
  });

  it("after a tick throws, although onError throws too", async () => {
    const log = vi.spyOn(console, "error").mockImplementation(() => {});
    onTestFinished(() => log.mockRestore());
    const { join } = await startServer({
      createStore: () => ({ ...createGameStore({ components: [Board] }), tick: fail("Bad tick.") }),
      onError: fail("The log is full."),
    });
    const willow = await join("Willow");
    await expect.poll(() => log.mock.calls.join()).toContain("Bad tick.");
    expect(await chalk(willow, "still here")).toEqual({ ok: true });
  });
});
