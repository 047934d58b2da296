import { circle, defineComponent, definePrefab, Player, Speaker, Transform } from "inkpost/store";
import * as v from "valibot";
import { afterEach, beforeEach, describe, expect, it, vi } from "vitest";
import { Bell, createLand, Label, listen } from "./large-world";
import { settle } from "./support";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

const range = (length) => Array.from({ length }, (_, at) => at);
const empty = { schema: v.object({}), defaults: {} };

/** A land in which each download takes the host `ms`, in ten steps. */
function createSlowLand(ms, hostOptions = {}) {
  const { now } = performance;
  const host = { busyMs: 0 };
  // The clock stands still while the host works. It then runs ahead until the timers have caught up.
  let aheadUntil = 0;
  vi.spyOn(performance, "now").mockImplementation(() =>
    Math.max(now.call(performance), aheadUntil),
  );
  const Heavy = defineComponent({
    name: "heavy",
    schema: v.object({ text: v.string() }),
    defaults: { text: "-".repeat(25_000) },
    view({ data }) {
      aheadUntil = performance.now() + ms / 10;
      host.busyMs += ms / 10;
      return data;
    },
  });
  const land = createLand({ components: [Heavy], ...hostOptions });
  for (const _ of range(10)) land.put("rock", 0, { heavy: {} });
  return { ...land, load: host };
}

describe("a crowd that joins at once", () => {
  it("waits its turn for as long as that takes, and those who play are served meanwhile", async () => {
    const { host, seat, move, bob, load } = createSlowLand(200);
    const playing = seat("ann");
    await settle(1000);
    const crowd = range(120).map((n) => seat(`user${n}`, { delayMs: 5 }));
    const positions = [];
    crowd.at(-1).replica.connection.subscribe(({ queuePosition }) => positions.push(queuePosition));
    await settle(100);
    expect(host.getStats().queuedDownloads).toBeGreaterThan(100);

    let seconds = 0;
    for (; crowd.some(({ replica }) => replica.player === null) && seconds < 200; seconds++) {
      const { busyMs } = load;
      move(bob, seconds);
      await settle();
      expect(playing.replica.get(bob, Transform).x).toBe(seconds);
      await settle(1000);
      expect(load.busyMs - busyMs).toBeLessThanOrEqual(600);
    }
    expect(seconds).toBeGreaterThan(30); // Twice as long as a replica waits for a world.
    for (const { replica, wire } of crowd)
      expect([replica.connection.getState(), wire.dials]).toEqual([
        { status: "connected", cause: null },
        1,
      ]);
    const told = positions.filter(Boolean);
    expect(told[0]).toBeGreaterThan(100);
    expect(told.at(-1)).toBeLessThan(10);
    expect(told).toEqual(told.toSorted((a, b) => b - a));
    expect(host.getStats()).toMatchObject({ queuedDownloads: 0, activeDownloads: 0 });
  });

  it("hears in time that it waits, although the host's heartbeat is slow", async () => {
    const { seat } = createSlowLand(200, { timeoutMs: 120_000 });
    const crowd = range(60).map((n) => seat(`user${n}`));
    await settle(40_000);
    expect(crowd.map(({ replica, wire }) => replica.player && wire.dials)).toEqual(
      Array(60).fill(1),
    );
  });

  it("keeps a client that knows no queue waiting, with pieces that it drops", async () => {
    const { seat } = createSlowLand(200);
    for (const n of range(60)) seat(`user${n}`);
    const { replica, wire } = seat("ann", { toHost: (text) => text.replace(",{}]", "]") });
    await settle(40_000);
    expect([replica.connection.getState().status, wire.dials]).toEqual(["connected", 1]);
    expect(wire.heard.join()).not.toContain("waiting");
  });

  it("is not held up by a client that reads nothing", async () => {
    const { rawSeat, seat } = createSlowLand(20);
    for (const n of range(20))
      rawSeat(`deaf${n}`).send(
        JSON.stringify(["hello", 1, "tab", { dial: 1, joins: 0, ageMs: 0 }]),
      );
    const { replica } = seat("ann");
    await settle(1000);
    expect(replica.connection.getState().status).toBe("connected");
  });
});

describe('with `distantPlayers: "present"`', () => {
  const interest = { radius: 10, distantPlayers: "present" };

  it("a join does not grow with those who have left", async () => {
    const sizes = [];
    for (const count of [0, 300]) {
      const { store, addPlayer, join } = createLand({ interest });
      for (const n of range(count))
        store.dispatch(Player.Leave({ entity: addPlayer(`u${n}`, 500) }));
      sizes.push((await join("ann")).wire.heard.join().length);
    }
    expect(sizes[1]).toBe(sizes[0]);
  });

  it("a distant player comes and goes with their presence, and a near one stays", async () => {
    const { store, move, join, bob } = createLand({ interest });
    move(bob, 50);
    const { replica } = await join("ann");
    const seen = [replica.exists(bob)];
    for (const change of [
      () => store.dispatch(Player.Leave({ entity: bob })),
      () => store.dispatch(Player.Join({ entity: bob })),
      () => store.dispatch(Player.Leave({ entity: bob })),
      () => move(bob, 5),
      () => move(bob, 50),
    ]) {
      change();
      await settle();
      seen.push(replica.exists(bob));
    }
    expect(seen).toEqual([true, false, true, false, true, false]);
  });

  it("no other word is taken", () => {
    expect(() => createLand({ interest: { distantPlayers: "none" } })).toThrow("distantPlayers");
  });
});

describe("what happens far from a player costs nothing for them", () => {
  const lists = {
    "no list": undefined,
    "a list by tag": ({ world }) => world.query({ tag: "beacon" }),
    "a list by area": ({ world, viewer }) =>
      world.query({ within: circle(world.get(viewer.player, Transform), 15) }),
  };

  it.each(Object.keys(lists))("with %s", async (list) => {
    // The host asks where an entity is whenever it considers that entity for a player.
    const position = vi.fn(() => undefined);
    const to = vi.fn(() => true);
    const Probe = defineComponent({
      name: "probe",
      ...empty,
      position,
      remoteEvents: { onprobe: { to } },
    });
    const costs = [];
    for (const players of [1, 30]) {
      const interest = { radius: 10, include: lists[list] };
      const { store, put, join } = createLand({ interest, components: [Probe] });
      for (const n of range(players)) await join(`user${n}`);
      position.mockClear();
      const rock = put("rock", 500, { probe: {} });
      await settle();
      store.emit(rock, "onprobe");
      await settle();
      costs.push(position.mock.calls.length);
    }
    expect(costs[1]).toBe(costs[0]);
    expect(to).not.toHaveBeenCalled();
  });

  it("nor does speech in earshot", async () => {
    const position = vi.fn(() => undefined);
    const components = [defineComponent({ name: "probe", ...empty, position })];
    const costs = [];
    for (const players of [1, 30]) {
      const { store, move, join, bob } = createLand({ interest: { radius: 10 }, components });
      store.addComponent(bob, components[0]);
      move(bob, 500);
      for (const n of range(players)) await join(`user${n}`);
      position.mockClear();
      store.dispatch(Speaker.Say({ entity: bob, text: "Hello", to: "earshot" }));
      await settle();
      costs.push(position.mock.calls.length);
    }
    expect(costs[1]).toBe(costs[0]);
  });

  it.each([
    ["has just come near", ({ move, ann }) => move(ann, 500)],
    ["has just had it included", ({ store, rock }) => store.addTag(rock, "beacon")],
    ["has just lost their position", ({ store, ann }) => store.removeComponent(ann, Transform)],
  ])("but an event reaches a player who %s", async (_, change) => {
    const land = createLand({ interest: { radius: 10, include: lists["a list by tag"] } });
    const rock = land.put("rock", 500);
    const heard = listen((await land.join("ann")).replica, "onring");
    change({ ...land, rock });
    land.store.dispatch(Bell.Ring({ entity: rock, tune: "near" }));
    await settle();
    expect(heard).toEqual([["onring", rock]]);
  });

  it("and earshot may be wider than sight", async () => {
    const { store, move, join, bob } = createLand({ interest: { radius: 10 } });
    const heard = listen((await join("ann")).replica, "onsay");
    for (const x of [20, 21]) {
      move(bob, x);
      store.dispatch(Speaker.Say({ entity: bob, text: "Hello", to: "earshot" }));
      await settle();
    }
    expect(heard).toEqual([["onsay", bob]]);
  });
});

describe("thousands of entities that come into sight at once", () => {
  const Seer = defineComponent({ name: "seer", ...empty });
  const include = ({ world, viewer }) =>
    world.get(viewer.player, Seer) ? world.query({ prefab: "stone" }) : [];
  const prefabs = [definePrefab({ name: "stone", components: [Transform, Label, Bell] })];

  it.each([
    [
      "a lost position",
      ({ store, ann }) => store.removeComponent(ann, Transform),
      ({ store, ann }) => store.addComponent(ann, Transform),
    ],
    ["a teleport", ({ move, ann }) => move(ann, 500), ({ move, ann }) => move(ann, 0)],
    [
      "a long list",
      ({ store, ann }) => store.addComponent(ann, Seer),
      ({ store, ann }) => store.removeComponent(ann, Seer),
    ],
  ])("arrive in slices, and leave so (%s)", async (_, reveal, hide) => {
    const land = createLand({ interest: { radius: 10, include }, components: [Seer], prefabs });
    const { store, put, join } = land;
    const stones = store.batch(() => range(4000).map((n) => put("stone", 500 + n / 1000)));
    const { replica } = await join("ann");
    const sizes = [];
    replica.onCommit(({ changed }) => sizes.push(changed.length));
    const heard = listen(replica, "onring");
    const stonesSeen = () => replica.query({ prefab: "stone" });

    reveal(land);
    store.dispatch(Bell.Ring({ entity: stones.at(-1), tune: "first" }));
    await Promise.resolve();
    store.remove(stones.splice(3000, 1)[0]);
    store.setMany(Label, [{ entity: stones[3500], text: "changed" }]);
    await settle(100);
    expect(stonesSeen()).toEqual(stones);
    expect(replica.get(stones[3500], Label).text).toBe("changed");
    expect(heard).toContainEqual(["onring", stones.at(-1)]);

    hide(land);
    await settle(100);
    expect(stonesSeen()).toEqual([]);
    expect(Math.max(...sizes)).toBeLessThanOrEqual(600);

    for (const change of [reveal, hide, reveal, hide, reveal, hide, reveal]) {
      change(land);
      await Promise.resolve();
    }
    await settle(100);
    expect(stonesSeen()).toEqual(stones);
  });
});
