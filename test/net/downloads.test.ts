import { createMemoryTransportPair, createReplica } from "inkpost/net";
import { Inventory, Speaker, Transform } from "inkpost/store";
import { afterEach, beforeEach, describe, expect, it, onTestFinished, vi } from "vitest";
import { createLand, Label, LISTS } from "./large-world";
import { settle } from "./support";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

function addBallast({ put }, count = 30) {
  return Array.from({ length: count }, () => put("rock", 0, { label: { text: "-".repeat(9000) } }));
}

const snapshotsIn = (heard) => heard.filter(([kind]) => kind === "snapshot");

/** Joins over a link that carries so many characters a second from the host. */
function seatOnSlowLink({ host, definitions }, userId, perSecond) {
  const connect = vi.fn(() => {
    const [hostEnd, replicaEnd] = createMemoryTransportPair({ delayMs: 20 });
    let freeAt = 0;
    function send(text) {
      freeAt = Math.max(freeAt, Date.now()) + Math.ceil((text.length / perSecond) * 1000);
      setTimeout(() => hostEnd.send(text), freeAt - Date.now());
    }
    host.connect({ ...hostEnd, send }, { userId, name: userId });
    return replicaEnd;
  });
  const replica = createReplica(connect, definitions);
  onTestFinished(replica.close);
  return { replica, connect };
}

describe("a world in pieces", () => {
  it("of 20,000 entities arrives at 25 kB/s with rising progress, while others play on", async () => {
    const land = createLand();
    const { store, put, move, join } = land;
    const rocks = store.batch(() => Array.from({ length: 20_000 }, (_, at) => put("rock", at / 7)));
    const other = await join("bob");
    const { replica, connect } = seatOnSlowLink(land, "ann", 25_000);
    const progress = [];
    replica.connection.subscribe((state) => progress.push(state.progress));

    let seconds = 0;
    while (replica.connection.getState().status !== "connected" && ++seconds < 120) {
      move(rocks[seconds], -seconds);
      store.remove(rocks[seconds + 200]);
      await settle();
      expect(other.replica.get(rocks[seconds], Transform).x).toBe(-seconds);
      await settle(1000);
    }
    await settle(1000);
    expect(seconds).toBeGreaterThan(15); // Longer than a host may be silent.
    expect(connect).toHaveBeenCalledOnce();
    expect(progress.pop()).toBeUndefined();
    expect(progress.length).toBeGreaterThan(10);
    expect(progress).toEqual([...new Set(progress)].sort((a, b) => a - b));
    expect(progress.at(-1)).toBeGreaterThan(0.9);
    const placesIn = (world) => world.query().map((id) => `${id} ${world.get(id, Transform).x}`);
    expect(placesIn(replica).join()).toBe(placesIn(store).join());
  });

  it("holds nothing of one who has become invisible since their piece", async () => {
    const land = createLand({ interest: { exclude: LISTS.exclude } });
    const { store, put, seat, bob } = land;
    addBallast(land);
    const hat = put("hat");
    addBallast(land);
    const { replica, wire } = seat("ann", { delayMs: 100 });
    await settle(250);
    expect(wire.heard.join()).toContain("bob");
    store.addTag(bob, "cloaked");
    store.dispatch(Inventory.Equip({ entity: bob, item: hat }));
    store.setMany(Label, [{ entity: hat, text: "secret" }]);
    await settle(5000);
    expect([land.ann, bob, hat].map(replica.exists)).toEqual([true, false, false]);
    expect(wire.heard.join().includes("secret")).toBe(false);
  });

  it("holds nothing from the bag of one who has become invisible since their piece", async () => {
    const land = createLand({ interest: { exclude: LISTS.exclude } });
    const { store, put, give, seat, bob } = land;
    const bag = give(bob, put("bag"));
    addBallast(land);
    const hat = put("hat");
    addBallast(land);
    const { replica, wire } = seat("ann", { delayMs: 100 });
    await settle(250);
    expect(wire.heard.join()).toContain('"bag"');
    store.addTag(bob, "cloaked");
    store.setMany(Label, [{ entity: give(bag, hat), text: "secret" }]);
    await settle(5000);
    expect([land.ann, bag, hat].map(replica.exists)).toEqual([true, false, false]);
    expect(wire.heard.join().includes("secret")).toBe(false);
  });

  it("gives way to a small one that is loaded meanwhile, and its progress ends", async () => {
    const land = createLand();
    const { store, join } = land;
    const small = store.save();
    addBallast(land);
    const large = store.save();
    store.load(small);
    const { replica } = await join("ann", { delayMs: 40 });
    store.load(large);
    await settle(50);
    expect(replica.connection.getState().progress).toBeGreaterThan(0);
    store.load(small);
    await settle(5000);
    expect(replica.query()).toEqual(store.query());
    expect(replica.connection.getState()).toEqual({ status: "connected", cause: null });
  });

  it("is asked for again if a piece is lost", async () => {
    const land = createLand();
    addBallast(land);
    const { replica, wire } = land.seat("ann", { delayMs: 10 });
    let pieces = 0;
    wire.toReplica = (text) => (text.startsWith('["piece"') && ++pieces === 2 ? undefined : text);
    await settle(5000);
    expect(replica.query()).toEqual(land.store.query());
  });
});

describe("a user's snapshots", () => {
  it("are bounded although they reconnect in a loop, and another's are not held up", async () => {
    const { rawSeat, join } = createLand();
    const heard = [];
    for (let attempt = 0; attempt < 1000; attempt++) {
      const client = rawSeat("bob");
      client.send(JSON.stringify(["hello", 1, `tab${attempt}`, { dial: 1, joins: 0, ageMs: 0 }]));
      await settle(10);
      heard.push(...client.heard);
    }
    // Six at once, and one in each of the ten seconds.
    expect(snapshotsIn(heard).length).toBeGreaterThan(10);
    expect(snapshotsIn(heard).length).toBeLessThanOrEqual(16);
    expect((await join("ann")).replica.connection.getState().status).toBe("connected");
  });

  it("come at once after a few quick losses of the connection", async () => {
    const { replica, wire } = await createLand().join("ann");
    for (let losses = 1; losses <= 4; losses++) {
      wire.cut();
      await settle(250); // The longest that a replica waits to dial.
      expect([wire.dials, replica.connection.getState().status]).toEqual([losses + 1, "connected"]);
    }
  });
});

it.each([{}, { precision: 0.01 }, { precision: 0.01, interest: { radius: 10 } }])(
  "a client whose hello tells of no past gets one whole snapshot and plain patches (%j)",
  async (options) => {
    const land = createLand(options);
    const { store, put, move, rawSeat, bob } = land;
    const [rock] = addBallast(land);
    const client = rawSeat("ann");
    client.send('["hello",1,"tab"]');
    await settle();
    expect(client.heard.map(([kind]) => kind)).toEqual(["snapshot"]);
    expect(client.heard.pop()[1].patches).toHaveLength(store.query().length + 1);

    move(rock, 1.2345);
    const born = put("rock");
    store.dispatch(Speaker.Say({ entity: bob, text: "Hello" }));
    await settle();
    expect(client.heard).toEqual([
      [
        1,
        [rock, expect.any(Number), options.precision ? 1.23 : 1.2345],
        expect.arrayContaining([born, "rock"]),
      ],
    ]);
  },
);

it("a host that closes in the middle of everything leaves no timer", async () => {
  const land = createLand({ interest: { radius: 10, ...LISTS }, updateIntervalMs: 30 });
  const { host, rawSeat, move, bob } = land;
  addBallast(land);
  for (const user of ["ann", "bob"]) rawSeat(user).send('["hello",1]');
  const impatient = rawSeat("cat");
  impatient.send('["hello",1]');
  await settle(100);
  impatient.send('["resync"]');
  await settle(100);
  move(bob, 1);
  host.close();
  await settle();
  expect(vi.getTimerCount()).toBe(0);
});
