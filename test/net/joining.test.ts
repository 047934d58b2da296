import {
  createHost,
  createMemoryTransportPair,
  createMessagePortTransport,
  createReplica,
} from "inkpost/net";
import { Player, Writeable } from "inkpost/store";
import { afterEach, beforeEach, describe, expect, it, onTestFinished, vi } from "vitest";
import { refused } from "../support/scene";
import { createTable, settle } from "./support";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => {
  vi.restoreAllMocks();
  vi.useRealTimers();
});

const willow = { userId: "KU_1", name: "Willow" };
const stateOf = (replica) => replica.connection.getState();
const endedWith = (reason) => ({ status: "closed", cause: refused(reason) });

function open(source) {
  const replica = createReplica(source);
  onTestFinished(replica.close);
  return replica;
}

/** A tab whose network can be taken away and given back. */
function openTab(table, user = willow) {
  const tab = { isOnline: true, cut() {} };
  const replica = open(() => {
    if (!tab.isOnline) throw new Error("Offline.");
    const [hostEnd, end] = createMemoryTransportPair();
    tab.cut = () => ((tab.isOnline = false), hostEnd.close());
    table.host.connect(hostEnd, user);
    return end;
  });
  return Object.assign(tab, { replica });
}

function restart(table) {
  table.host.close();
  table.host = createHost(table.store);
}

describe("a replica joins", () => {
  it.each([100, 6000])("a server that listens only after %i ms of authentication", async (ms) => {
    const { host } = createTable();
    const [socket, end] = createMemoryTransportPair();
    socket.onMessage(() => {});
    const replica = open(end);
    await settle(ms);
    host.connect(socket, willow);
    await settle(1000);
    expect(stateOf(replica).status).toBe("connected");
  });

  it("a slow server without being refused for its repeated hellos", async () => {
    const { replica, wire } = createTable().seat("KU_1", { delayMs: 1500 });
    await settle(10_000);
    expect([stateOf(replica).status, wire.dials]).toEqual(["connected", 1]);
    expect(wire.heard.join()).not.toContain("refused");
  });
});

describe("a replica says why it has not joined", () => {
  it("when its connector never settles, and tries again", async () => {
    const connector = vi.fn(() => new Promise(() => {}));
    const replica = open(connector);
    await settle(17_000);
    expect(stateOf(replica)).toMatchObject({ status: "connecting", cause: refused("TIMEOUT") });
    expect(connector).toHaveBeenCalledTimes(2);
  });

  it("when the host only ever pings", async () => {
    const replica = open(() => {
      const [far, end] = createMemoryTransportPair();
      const timer = setInterval(() => far.send('["ping",1,0,0]'), 5000);
      far.onClose(() => clearInterval(timer));
      return end;
    });
    await settle(90_000);
    await expect(replica.ready).rejects.toMatchObject({ reason: "TIMEOUT" });
  });

  it("when the host refuses its hello", async () => {
    const { replica } = createTable().seat("KU_1", { toHost: () => "junk" });
    await settle(5000);
    await expect(replica.ready).rejects.toMatchObject({ reason: "BAD_MESSAGE" });
  });

  it("when spawnPlayer always throws, though it outlasts a passing fault", async () => {
    let faults = 2;
    const { seat } = createTable({
      spawnPlayer({ store, player }) {
        if (player.userId === "KU_8" || faults-- > 0) throw new Error("No room.");
        return store.spawn("player", { player });
      },
    });
    const [never, late] = [seat("KU_8"), seat("KU_9")];
    await settle(30_000);
    await expect(never.replica.ready).rejects.toMatchObject({ reason: "HOST_ERROR" });
    expect([never.wire.dials, stateOf(late.replica).status]).toEqual([5, "connected"]);
  });

  it.each(["", "  ", "\u200B", "\u3164"])("when its user's name is %j", async (name) => {
    const { replica } = openTab(createTable(), { userId: "KU_9", name });
    await expect(replica.ready).rejects.toMatchObject({ reason: "JOIN_REFUSED" });
  });
});

it("a host drops a client that echoes heartbeats and never says hello", async () => {
  const { store, host } = createTable();
  const [hostEnd, end] = createMemoryTransportPair();
  const heard = [];
  end.onMessage((text) => end.send(`["pong",${heard[heard.push(JSON.parse(text)) - 1][1]}]`));
  const { value: player } = host.connect(hostEnd, willow);
  await settle(25_000);
  expect([heard.at(-1)[1], store.hasTag(player, "present")]).toEqual(["TIMEOUT", false]);
});

describe("the game goes on over a plain transport", () => {
  it.each([25_000, 60_000])("when every timer of the page is %i ms late", async (ms) => {
    const { host } = createTable();
    const [hostEnd, end] = createMemoryTransportPair({ delayMs: 3000 });
    host.connect(hostEnd, willow);
    const replica = open(end);
    await settle(7000); // A heartbeat is out, and the next comes before its echo.
    const now = performance.now.bind(performance);
    let lost = 0;
    vi.spyOn(performance, "now").mockImplementation(() => now() + lost);
    for (let stalls = 0; stalls < 5; stalls++) await settle(((lost += ms), 5000));
    await settle(30_000);
    expect(stateOf(replica).status).toBe("connected");
  });

  it("when only the host's timers are held back", async () => {
    const { setInterval } = globalThis;
    vi.spyOn(globalThis, "setInterval").mockImplementationOnce((run) => setInterval(run, 60_000));
    const { host } = createTable();
    const [hostEnd, end] = createMemoryTransportPair();
    host.connect(hostEnd, willow);
    const replica = open(end);
    await settle(180_000);
    expect(stateOf(replica).status).toBe("connected");
  });

  it("when the far end of a port pauses, but not when it has died", async () => {
    const { store, host, willow: player } = createTable();
    const listeners = [];
    let held;
    const [hostPort, pagePort] = [0, 1].map((side) =>
      createMessagePortTransport({
        postMessage(data) {
          const deliver = () => listeners[1 - side]({ data });
          if (held) held.push(deliver);
          else queueMicrotask(deliver);
        },
        addEventListener: (type, listener) => type === "message" && (listeners[side] = listener),
        start() {},
        close() {},
      }),
    );
    host.connect(hostPort, willow);
    const replica = open(pagePort);
    await settle();
    const backlog = (held = []);
    await settle(60_000);
    held = undefined;
    for (const deliver of backlog) deliver();
    await settle(10_000);
    expect(stateOf(replica).status).toBe("connected");
    held = [];
    await settle(135_000);
    expect(stateOf(replica)).toMatchObject(endedWith("TIMEOUT"));
    expect(store.hasTag(player, "present")).toBe(false);
  });
});

it.each([
  ["is kicked", ({ host }) => host.kick("KU_1")],
  ["is replaced", ({ seat }) => seat("KU_1")],
  ["loses the wire", (_, tab) => tab.cut()],
  ["sees the host close", ({ host }) => host.close()],
  ["leaves", (_, tab) => tab.replica.close()],
])("a writer who %s is not writing, and hears so once", async (_, mishap) => {
  const table = createTable();
  const tab = openTab(table);
  const { replica } = tab;
  await replica.dispatch(Writeable.BeginWriting({ entity: table.sign, doer: table.willow }));
  const onDetach = vi.fn();
  replica.on("detachclassified", onDetach);
  mishap(table, tab);
  await settle(2000);
  expect([onDetach.mock.calls.length, Writeable.isBeingWritten(replica, table.sign)]).toEqual([
    1,
    false,
  ]);
});

describe("an old tab that reconnects by itself", () => {
  it("ends, and leaves the newer one undisturbed", async () => {
    const table = createTable();
    const old = openTab(table);
    await settle();
    old.cut();
    const newer = openTab(table, { ...willow, name: "Renamed" });
    await settle();
    const onEvent = vi.fn();
    newer.replica.on("*", onEvent);
    old.isOnline = true;
    await settle(2000);
    expect(stateOf(old.replica)).toMatchObject(endedWith("REPLACED"));
    expect([onEvent.mock.calls, table.store.get(table.willow, Player).name]).toEqual([
      [],
      "Renamed",
    ]);
  });

  it.each([0, 1])("yields after a restart, when tab %i is back first", async (first) => {
    const table = createTable();
    const tabs = [];
    for (let n = 0; n < 2; n++) {
      tabs.push(openTab(table));
      await settle(1000);
      tabs[n].cut();
    }
    restart(table);
    for (const tab of [tabs[first], tabs[1 - first]]) await settle(((tab.isOnline = true), 11_000));
    expect(tabs.map(({ replica }) => stateOf(replica))).toMatchObject([
      endedWith("REPLACED"),
      { status: "connected" },
    ]);
  });
});

it.each([
  ["", () => {}],
  [" and after a restart", restart],
])("a kick reaches a user between connections%s", async (_, meanwhile) => {
  const table = createTable();
  const tab = openTab(table);
  await settle();
  tab.cut();
  await settle();
  meanwhile(table);
  table.host.kick("KU_1", "Be kind.");
  const onJoin = vi.fn();
  table.store.on("ms_playerjoined", onJoin);
  await settle(11 * 60_000);
  tab.isOnline = true;
  await settle(11_000);
  expect(stateOf(tab.replica).cause).toMatchObject({ reason: "KICKED", message: "Be kind." });
  expect(onJoin).not.toHaveBeenCalled();
  await openTab(table).replica.ready;
  expect(onJoin).toHaveBeenCalledOnce();
});

it("transports, listeners and onError that throw stop nobody from leaving", async () => {
  vi.spyOn(console, "error").mockImplementation(() => {});
  const fail = () => expect.unreachable("Broken.");
  const { store, host, willow: player } = createTable({ onError: fail });
  const [hostEnd, end] = createMemoryTransportPair();
  host.connect({ ...hostEnd, close: fail }, willow);
  const replica = createReplica({ ...end, close: fail }, { onError: fail });
  replica.connection.subscribe(fail);
  const onDisconnect = vi.fn();
  replica.on("ondisconnect", onDisconnect);
  await replica.ready;
  host.kick("KU_1");
  await settle();
  expect(stateOf(replica)).toMatchObject(endedWith("KICKED"));
  expect([store.hasTag(player, "present"), onDisconnect.mock.calls.length]).toEqual([false, 1]);
});
