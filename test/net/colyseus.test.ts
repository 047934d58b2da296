import { setTimeout as sleep } from "node:timers/promises";
import { matchMaker, Room } from "@colyseus/core";
import { createColyseusTransport, defineWorldRoom } from "inkpost/colyseus";
import { ConnectionError, createReplica } from "inkpost/net";
import { createGameStore } from "inkpost/store";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import {
  addBoard,
  Board,
  chalk,
  createGate,
  fail,
  rooms,
  startServer,
  textIn,
} from "./colyseus-support";

const CLAIM = "inkpost:owner:world:north";

describe("a world's owner", () => {
  it("keeps the world when a client creates it again, also after its claim's first term", async () => {
    const { join, dial } = await startServer({ claimMs: 3000 });
    const willow = await join("Willow");
    await chalk(willow, "mine");
    await sleep(3200);
    const second = dial("Wendy", { method: "create" });
    await expect.poll(() => second.reasons).toContain("WORLD_BUSY");
    second.replica.close();
    expect(await rooms()).toHaveLength(1);
    expect(textIn(await join("Wilson"))).toBe("mine");
  });

  it("is one of many rooms that are created at once", async () => {
    await startServer();
    const creating = [1, 2, 3, 4].map(() => matchMaker.createRoom("world", { world: "north" }));
    const outcomes = await Promise.allSettled(creating);
    expect(outcomes.filter(({ status }) => status === "fulfilled")).toHaveLength(1);
  });

  it("does not own a world whose name differs by case", async () => {
    const { join } = await startServer();
    await chalk(await join("Willow", { world: "Alice" }), "upper");
    expect(textIn(await join("Willow", { world: "alice" }))).toBe("");
  });

  it("follows a dead one, however often clients knock meanwhile", async () => {
    const { dial, presence } = await startServer();
    await presence.hincrbyex(CLAIM, "dead", 1, 3);
    const { replica, reasons } = dial("Willow");
    await replica.ready;
    expect(reasons).toContain("WORLD_BUSY");
  });

  it("stops serving when it cannot renew, and saves once the presence is back", async () => {
    const { join, presence, errors } = await startServer({ claimMs: 3000 });
    const willow = await join("Willow");
    await chalk(willow, "kept");
    const write = presence.hincrbyex.bind(presence);
    const outage = vi
      .spyOn(presence, "hincrbyex")
      .mockImplementation((key, ...rest) =>
        key === CLAIM ? Promise.reject(new Error("down")) : write(key, ...rest),
      );
    await expect.poll(() => willow.connection.getState().status).toBe("reconnecting");
    expect(errors.join()).toContain("lapsed");
    willow.close();
    outage.mockRestore();
    await expect.poll(rooms).toEqual([]);
    expect(textIn(await join("Wendy"))).toBe("kept");
  });

  it("answers nothing that reached it while it was frozen", async () => {
    const { join } = await startServer({ claimMs: 3000 });
    const willow = await join("Willow");
    await chalk(willow, "before");
    // Between the timers and the sockets, so that the request is the first thing to be seen.
    await sleep(1);
    const asked = chalk(willow, "during");
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 3000);
    expect(await asked).toMatchObject({ reason: "OUTCOME_UNKNOWN" });
    expect(textIn(await join("Wendy"))).toBe("before");
  });

  it("writes nothing once another room has the claim, and leaves that claim alone", async () => {
    const { join, presence, saves, errors } = await startServer({ claimMs: 3000 });
    await chalk(await join("Willow"), "late");
    presence.del(CLAIM);
    await presence.hincrbyex(CLAIM, "other", 1, 60);
    const renewing = setInterval(() => presence.hincrbyex(CLAIM, "other", 1, 60), 100);
    onTestFinished(() => clearInterval(renewing));
    await expect.poll(rooms).toEqual([]);
    expect(errors.join()).toContain("Another room took");
    expect([saves.size, Object.keys(await presence.hgetall(CLAIM))]).toEqual([0, ["other"]]);
  });

  it("closes when something else has written the save, and its players get that save", async () => {
    const { join, saves } = await startServer({ saveDelayMs: 10 });
    const willow = await join("Willow");
    await expect.poll(() => saves.get("north")).toContain("Willow");
    const other = createGameStore({ components: [Board] });
    other.spawn("sign", { board: { text: "restored" } });
    saves.set("north", JSON.stringify(other.save()));
    await chalk(willow, "stale");
    await expect.poll(() => textIn(willow)).toBe("restored");
  });

  it.each([0, NaN, Infinity])("cannot have a claim of %d ms", (claimMs) => {
    expect(() => defineWorldRoom({ Room, claimMs })).toThrow("claimMs");
  });
});

describe("the last save", () => {
  it("keeps the write of a player who is back while it is under way", async () => {
    const { join, storage, saves } = await startServer();
    const gate = createGate();
    storage.beforeWrite = gate.wait;
    const first = await join("Willow");
    await chalk(first, "one");
    first.close();
    await expect.poll(() => gate.wait).toHaveBeenCalled();
    const second = await join("Willow").finally(gate.open);
    expect(textIn(second)).toBe("one");
    await chalk(second, "two");
    second.close();
    await expect.poll(rooms).toEqual([]);
    expect(saves.get("north")).toContain('"two"');
  });

  it("is tried until it lands, and only then is the claim released", async () => {
    const { join, storage, saves, presence, errors } = await startServer();
    storage.beforeWrite = fail("disk away");
    const willow = await join("Willow");
    await chalk(willow, "kept");
    willow.close();
    await expect.poll(() => errors.length).toBeGreaterThan(2);
    expect(await presence.hlen(CLAIM)).toBe(1);
    storage.beforeWrite = async () => {};
    await expect.poll(() => presence.hlen(CLAIM)).toBe(0);
    expect(saves.get("north")).toContain("kept");
  });

  it("of every world lands before a shutdown ends, and players are told", async () => {
    const { join, dial, storage, saves, presence, shutDown } = await startServer();
    const { replica, reasons } = dial("Willow");
    await replica.ready;
    const [slow, left] = [await join("A", { world: "slow" }), await join("B", { world: "left" })];
    for (const player of [replica, slow, left]) await chalk(player, "kept");
    const started = new Set();
    storage.beforeWrite = (key) => (started.add(key), sleep(key === "north" ? 0 : 400));
    left.close();
    await expect.poll(() => started).toContain("left");
    await shutDown();
    for (const world of ["north", "slow", "left"]) expect(saves.get(world)).toContain("kept");
    expect(await presence.hlen(CLAIM)).toBe(0);
    await expect.poll(() => reasons[0]).toBe("HOST_CLOSED");
  });
});

describe("populate", () => {
  const halfway = {
    throws: (room) => (addBoard(room), fail("secret")()),
    rejects: async (room) => (addBoard(room), await sleep(50), fail("secret")()),
  };

  it.each(["throws", "rejects"])("saves nothing if it %s halfway, and runs again", async (how) => {
    const populate = vi.fn(addBoard).mockImplementationOnce(halfway[how]);
    const { join, clientOf, saves, presence, errors } = await startServer({
      populate,
      saveDelayMs: 1,
    });
    const joining = clientOf("Willow").joinOrCreate("world", { world: "north" });
    await expect(createColyseusTransport(joining)).rejects.toMatchObject({
      reason: "HOST_ERROR",
      message: expect.not.stringContaining("secret"),
    });
    await sleep(100);
    expect([saves.size, await presence.hlen(CLAIM), errors]).toEqual([0, 0, ["secret"]]);
    expect((await join("Willow")).query({ component: Board })).toHaveLength(1);
    expect(populate).toHaveBeenCalledTimes(2);
  });

  it("saves only a whole world to a storage of Zustand's shape", async () => {
    const items = new Map();
    const { join } = await startServer({
      storage: { getItem: (key) => items.get(key), setItem: (key, text) => items.set(key, text) },
      populate: vi
        .fn(({ store }) => store.spawn("sign", { board: { text: "whole" } }))
        .mockImplementationOnce(halfway.rejects),
      saveDelayMs: 1,
    });
    expect(textIn(await join("Willow"))).toBe("whole");
    await expect.poll(() => items.get("north")).toContain("whole");
  });

  it("is awaited", async () => {
    const { join } = await startServer({ populate: (room) => sleep(100, room).then(addBoard) });
    expect(textIn(await join("Willow"))).toBe("");
  });

  it("leaves no interval running when it throws", async () => {
    await startServer({ populate: fail("no") });
    const [set, clear] = ["setInterval", "clearInterval"].map((name) => vi.spyOn(globalThis, name));
    onTestFinished(() => void [set, clear].forEach((spy) => spy.mockRestore()));
    await expect(matchMaker.createRoom("world", { world: "north" })).rejects.toThrow();
    const timers = set.mock.results.map(({ value }) => value);
    expect(timers.length).toBeGreaterThan(0);
    const isRunning = (timer) => !clear.mock.calls.some(([cleared]) => cleared === timer);
    await expect.poll(() => timers.filter(isRunning).length).toBe(0);
  });
});

describe("a join", () => {
  const as = (user) => ({ authenticate: () => user });
  const banned = new ConnectionError({ reason: "JOIN_REFUSED", message: "Banned until May." });

  it.each([
    ["authenticate gives null", as(null), {}, /did not let/],
    ["authenticate throws", { authenticate: fail("bad token") }, {}, /did not let/],
    ["authenticate says why", { authenticate: () => Promise.reject(banned) }, {}, /^Banned/],
    ["the world's name is invalid", {}, { world: "../north" }, /1 to 64/],
    ["the world's name is that of a backup", {}, { world: "north.previous" }, /1 to 64/],
    ["the world's name is no string", {}, { world: 7 }, /1 to 64/],
    ["the room's name is unknown", {}, { name: "wrold" }, /no room/],
    ["the host refuses the name", as({ userId: "a", name: "x".repeat(201) }), {}, /name/],
    ["the host refuses the id", as({ userId: "", name: "A" }), {}, /user id/],
    ["the save is damaged", {}, { world: "damaged" }, /DAMAGED_SAVE/],
  ])("is refused for good when %s", async (_, options, how, words) => {
    const { dial, saves } = await startServer(options);
    saves.set("damaged", "{");
    const { replica, connect } = dial("Willow", how);
    await expect(replica.ready).rejects.toMatchObject({
      reason: "JOIN_REFUSED",
      message: expect.stringMatching(words),
    });
    expect([connect.mock.calls.length, saves.get("damaged")]).toEqual([1, "{"]);
  });

  it("is refused for good by the id of another world's room", async () => {
    const { join, dial } = await startServer();
    await join("Willow");
    const [{ roomId }] = await rooms();
    const { replica } = dial("Wendy", { method: "joinById", name: roomId, world: "south" });
    await expect(replica.ready).rejects.toMatchObject({ reason: "JOIN_REFUSED" });
  });

  it("is refused for good when its seat was reserved without authentication", async () => {
    const { clientOf } = await startServer();
    const room = await matchMaker.createRoom("world", { world: "north" });
    const joining = clientOf("A").consumeSeatReservation(await matchMaker.reserveSeatFor(room, {}));
    await expect(createColyseusTransport(joining)).rejects.toMatchObject({
      reason: "JOIN_REFUSED",
      message: expect.stringContaining("authenticate"),
    });
  });

  it("hears the host's refusal although the client listens late", async () => {
    const { clientOf } = await startServer(as({ userId: "", name: "A" }));
    const room = await clientOf("A").joinOrCreate("world", { world: "north" });
    await sleep(50);
    const replica = createReplica(await createColyseusTransport(room));
    await expect(replica.ready).rejects.toMatchObject({ reason: "JOIN_REFUSED" });
  });

  it("is tried again through an outage of authentication, and of the storage", async () => {
    const authenticate = vi
      .fn(() => ({ userId: "a", name: "A" }))
      .mockRejectedValueOnce(new ConnectionError({ reason: "LOGIN_DOWN", message: "Soon." }));
    const { dial, storage } = await startServer({ authenticate });
    storage.beforeRead = fail("disk away");
    const { replica, reasons } = dial("A");
    await expect.poll(() => reasons.slice(0, 2)).toEqual(["LOGIN_DOWN", "HOST_ERROR"]);
    storage.beforeRead = async () => {};
    await replica.ready;
  });

  it("gets an answer when authenticate gives none", async () => {
    await startServer({ authenticate: () => new Promise(() => {}) });
    // Not over HTTP, where Node's agent hangs up first.
    const joining = matchMaker.joinOrCreate("world", { world: "north" }, { token: "A" });
    await expect(createColyseusTransport(joining)).rejects.toMatchObject({ reason: "TIMEOUT" });
  });

  it.each([
    [525, "onAuth failed", "JOIN_REFUSED"],
    [520, 'provided room name "x" not defined', "JOIN_REFUSED"],
    [525, "SSL Handshake Failed", undefined],
    [503, "Service Unavailable", undefined],
  ])(
    "tells a later Colyseus's refusal from a proxy's outage: %d %s",
    async (code, text, reason) => {
      const joining = Promise.reject(Object.assign(new Error(text), { code }));
      expect((await createColyseusTransport(joining).catch((error) => error)).reason).toBe(reason);
    },
  );
});

describe("a dropped socket", () => {
  it("is mended by the replica's connector alone, not by the client's own reconnection", async () => {
    const { http, clientOf } = await startServer();
    const sockets = [];
    http.on("upgrade", (_, socket) => sockets.push(socket));
    const connect = vi.fn(async () => {
      const room = await clientOf("Willow").joinOrCreate("world", { world: "north" });
      // From 0.17 on, a client reconnects by itself once it has been in a room for five seconds.
      if (room.reconnection) room.reconnection.minUptime = 0;
      return createColyseusTransport(room);
    });
    const replica = createReplica(connect, { components: [Board] });
    onTestFinished(replica.close);
    await replica.ready;
    await chalk(replica, "kept");
    sockets[0].destroy();
    await expect.poll(() => connect).toHaveBeenCalledTimes(2);
    await expect.poll(() => chalk(replica, `${textIn(replica)}!`)).toMatchObject({ ok: true });
    expect([textIn(replica), sockets.length]).toEqual(["kept!", 2]);
  });
});

describe("a long message", () => {
  it("arrives whole through the default maxPayload, on one connection", async () => {
    const { dial } = await startServer();
    const { replica, connect } = dial("Willow");
    await replica.ready;
    const emoji = [0, 1, 2, 3].map((shift) => "a".repeat(shift) + "😀".repeat(5000));
    const others = ["字".repeat(1400), "\uFEFF".repeat(3000), "字".repeat(65_000), "next"];
    for (const text of [...emoji, ...others]) {
      expect(await chalk(replica, text)).toMatchObject({ ok: true });
      expect(textIn(replica) === text).toBe(true);
    }
    expect(connect).toHaveBeenCalledTimes(1);
  });

  it("is refused if it is endless or has a piece that is no text, and whole ones go on", async () => {
    const { clientOf } = await startServer();
    const room = await clientOf("A").joinOrCreate("world", { world: "north" });
    const heard = [];
    room.onMessage("inkpost", (text) => heard.push(JSON.parse(text)));
    for (let n = 0; n < 100; n++) room.send("inkpost+", " ".repeat(4000));
    room.send("inkpost", "[]");
    room.send("inkpost+", 7);
    room.send("inkpost", '["hello",1,"a"]');
    room.send("inkpost", '["hello",1,"a"]');
    const kinds = () =>
      heard.map(([kind, why]) => (kind === "refused" ? why : kind)).filter((it) => it !== "ping");
    await expect.poll(kinds).toEqual(["TOO_LARGE", "BAD_MESSAGE", "snapshot"]);
  });
});
