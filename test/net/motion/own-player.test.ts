import { createMemoryTransportPair, createReplica } from "inkpost/net";
import { Locomotor, Transform } from "inkpost/store";
import { afterEach, beforeEach, describe, expect, it, onTestFinished, vi } from "vitest";
import { refused } from "../../support/scene";
import { createField, distance, film, playerWith, shareAtSpeed, SPEED, speedsOf } from "./field";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const pullBackIn = (frames) => Math.max(...frames.map(({ x }) => x)) - frames.at(-1).x;

describe.each([
  ["ticks and sends 20 times a second", {}],
  ["ticks faster than it sends", { tickMs: 16, updateIntervalMs: 50 }],
])("with a host that %s", (_, options) => {
  it.each([1, 2, 3, 4, 5, 6])("one starts at once and stops in place (seed %d)", async (seed) => {
    const field = await createField({ seed, ...options });
    const { steer, watch, player, motion, replica, truth, random } = field;
    if (seed % 2) field.sendOtherEast();
    for (let press = 0; press < 3; press++) {
      const start = motion.positionOf(player);
      void steer(1, 0);
      const walk = await watch(player, 100 + 1000 * random());
      expect(walk[0].x - start.x).toBeCloseTo(0.016 * SPEED);
      void steer(0, 0);
      const frames = [...walk, ...(await watch(player, 800))];
      expect(pullBackIn(frames)).toBeLessThan(0.4);
      expect(Math.max(...speedsOf(frames))).toBeLessThan(1.6 * SPEED);
      expect(frames.at(-1)).toBe(replica.get(player, Transform));
      expect(frames.at(-1)).toEqual(truth(player));
    }
  });
});

describe("one's own player", () => {
  it("is predicted without a change to the replica's world, in a loop that never yields", async () => {
    const { steer, motion, replica, player, truth } = await createField({ updateIntervalMs: 50 });
    void steer(0, 1);
    expect(film(motion, player, 96).at(-1).y).toBeCloseTo(0.384);
    expect(replica.get(player, Transform)).toEqual({ x: 0, y: 0 });
    expect(shareAtSpeed(film(motion, player, 2000))).toBeGreaterThanOrEqual(0.95);
    void replica.dispatch(Locomotor.Stop({ entity: player }));
    expect(film(motion, player, 1000).at(-1)).toEqual(truth(player));
  });

  it("walks to a point at once, and not past it", async () => {
    const { replica, player, watch } = await createField();
    void replica.dispatch(Locomotor.GoToPoint({ entity: player, x: 4, y: 0 }));
    const frames = await watch(player, 1800);
    expect(shareAtSpeed([{ x: 0, y: 0 }, ...frames.slice(0, 58)])).toBeGreaterThanOrEqual(0.95);
    expect(pullBackIn(frames)).toBeLessThan(0.05);
    expect(frames.at(-1)).toEqual({ x: 4, y: 0 });
  });

  it("is interpolated when the host moves them", async () => {
    const { store, player, watch, steer } = await createField();
    void steer(0, 0);
    await watch(player, 1000);
    store.dispatch(Locomotor.GoToPoint({ entity: player, x: 50, y: 0 }));
    const frames = (await watch(player, 3000)).filter(({ x }) => x > 0);
    expect(shareAtSpeed(frames)).toBeGreaterThanOrEqual(0.95);
  });

  it("slides back softly from a refused request", async () => {
    const { steer, player, watch } = await createField({ requestsPerSecond: 0 });
    const result = steer(1, 0);
    const frames = await watch(player, 800);
    expect(await result).toMatchObject(refused("RATE_LIMITED"));
    expect(pullBackIn(frames)).toBeGreaterThan(0.5);
    expect(Math.max(...speedsOf(frames))).toBeLessThan(2 * SPEED);
    expect(frames.at(-1)).toEqual({ x: 0, y: 0 });
  });

  it("does not move for a request that is malformed, or is about another", async () => {
    const { steer, replica, player, other, watch } = await createField();
    for (const x of [NaN, "1"]) void steer(x, 0);
    void replica.dispatch(Locomotor.Steer({ entity: other, x: 1, y: 0 }));
    expect(new Set(await watch(player, 400)).size).toBe(1);
  });

  it.each([
    ["stops a step at its face", ({ to }) => ({ x: Math.min(to.x, 2.05), y: to.y })],
    ["refuses a whole step", ({ from, to }) => (to.x > 2.05 ? from : undefined)],
  ])("stays out of a wall that %s, and turns from it at once", async (_, hook) => {
    const { steer, player, watch, sendOtherEast } = await createField({
      prefabs: [playerWith(hook)],
    });
    sendOtherEast();
    void steer(1, 0);
    const frames = await watch(player, 3000);
    expect(Math.max(...frames.map(({ x }) => x))).toBeLessThan(2.0501);
    expect(Math.max(...speedsOf(frames.slice(-60)))).toBeLessThan(0.01);
    void steer(-1, 0);
    expect((await watch(player, 16))[0].x).toBeLessThan(frames.at(-1).x - 0.03);
  });

  it("does not run far on a stalled link, and ends where the host has them", async () => {
    const { steer, stall, player, watch, truth } = await createField();
    void steer(1, 0);
    const start = (await watch(player, 1000)).at(-1);
    stall(3000);
    const stalled = await watch(player, 2000);
    expect(distance(start, stalled.at(-1))).toBeLessThan(SPEED);
    void steer(0, 0);
    expect((await watch(player, 4000)).at(-1)).toEqual(truth(player));
    void steer(1, 0);
    const walk = await watch(player, 1000);
    void steer(0, 0);
    expect(pullBackIn([...walk, ...(await watch(player, 800))])).toBeLessThan(0.4);
  });

  it("is in the right place in the first frame after the tab was hidden", async () => {
    const { steer, player, motion, watch, truth } = await createField();
    void steer(1, 0);
    await watch(player, 500);
    await vi.advanceTimersByTimeAsync(20_000);
    expect(distance(motion.positionOf(player), truth(player))).toBeLessThan(0.2 * SPEED);
    expect(shareAtSpeed(await watch(player, 1000))).toBeGreaterThanOrEqual(0.95);
  });

  it("stands still while disconnected, and is predicted again afterwards", async () => {
    const { store, steer, link, player, watch, truth } = await createField();
    void steer(1, 0);
    await watch(player, 1000);
    link.isDown = true;
    link.cut();
    await watch(player, 600);
    expect(store.hasTag(player, "moving")).toBe(false);
    void steer(0, 1);
    void steer(0, 0);
    expect(Math.max(...speedsOf(await watch(player, 300)))).toBe(0);
    link.isDown = false;
    const start = (await watch(player, 5000)).at(-1);
    expect(start).toEqual(truth(player));
    void steer(1, 0);
    expect(shareAtSpeed([start, ...(await watch(player, 1500))])).toBeGreaterThanOrEqual(0.9);
  });

  it("stops when another tab takes over", async () => {
    const { store, host, steer, player, watch } = await createField();
    void steer(1, 0);
    await watch(player, 500);
    const [hostEnd, end] = createMemoryTransportPair();
    host.connect(hostEnd, { userId: "wendy", name: "Wendy" });
    const tab = createReplica(end);
    onTestFinished(tab.close);
    await tab.ready;
    expect([store.hasTag(player, "present"), store.hasTag(player, "moving")]).toEqual([
      true,
      false,
    ]);
  });

  it("jumps at a teleport in mid-stride", async () => {
    const { store, steer, player, watch } = await createField();
    void steer(1, 0);
    await watch(player, 1000);
    store.dispatch(Transform.SetPosition({ entity: player, x: 0, y: 9 }));
    expect(new Set((await watch(player, 600)).map(({ y }) => y))).toEqual(new Set([0, 9]));
  });

  it.each([1, 2, 3, 4, 5, 6])(
    "is not pushed into a wall by a correction (seed %d)",
    async (seed) => {
      const prefabs = [playerWith(({ to }) => ({ x: Math.min(to.x, 1), y: to.y }))];
      const { steer, player, watch, link } = await createField({ seed, prefabs });
      const frames = [];
      for (const latencyMs of [40, 160, 40, 160]) {
        link.latencyMs = latencyMs;
        void steer(-1, 0);
        frames.push(...(await watch(player, 100)));
        link.latencyMs = 200 - latencyMs;
        void steer(1, 0);
        frames.push(...(await watch(player, 800)));
      }
      expect(Math.max(...frames.map(({ x }) => x))).toBeCloseTo(1, 9);
    },
  );

  it("reports a hook that throws on the replica, and goes on", async () => {
    const hook = vi.fn();
    const field = await createField({ prefabs: [playerWith(hook)] });
    const { steer, onError, game, watch, player, truth } = field;
    game.timeScale = 0;
    hook.mockImplementation(() => {
      throw new Error("No map.");
    });
    const results = Promise.all([steer(1, 0), steer(0, 1)]);
    await watch(player, 500);
    expect(await results).toEqual([{ ok: true }, { ok: true }]);
    expect(onError).toHaveBeenCalledWith(new Error("No map."));
    hook.mockReset();
    void steer(0, 0);
    expect((await watch(player, 800)).at(-1)).toEqual(truth(player));
  });
});

describe("a stick that steers in every frame", () => {
  it("stays within the rate limit at 240 frames a second, and walks evenly", async () => {
    const { steer, player, watch, truth } = await createField();
    const results = [];
    const frames = await watch(player, 5000, (frame) => {
      for (let each = 0; each < 4; each++)
        results.push(steer(Math.cos(frame / 50), Math.sin(frame / 50)));
    });
    results.push(steer(0, 0));
    expect((await watch(player, 1000)).at(-1)).toEqual(truth(player));
    expect((await Promise.all(results)).filter(({ ok }) => !ok)).toEqual([]);
    expect(shareAtSpeed(frames)).toBeGreaterThanOrEqual(0.95);
  });

  it("still gets its last word through a long stall", async () => {
    const { store, steer, stall, player, watch } = await createField();
    stall(12_000);
    await watch(player, 11_000, (frame) => void steer(1, frame / 1000));
    const result = steer(0, 0);
    await watch(player, 2000);
    expect([await result, store.hasTag(player, "moving")]).toEqual([{ ok: true }, false]);
  });

  it("is not overtaken by a later request", async () => {
    const { store, replica, steer, player, watch } = await createField();
    for (let each = 0; each < 100; each++) void steer(1, each);
    void replica.dispatch(Locomotor.Stop({ entity: player }));
    await watch(player, 500);
    expect(store.hasTag(player, "moving")).toBe(false);
  });

  it("has every request answered when the replica closes", async () => {
    const { replica, steer } = await createField();
    const results = Array.from({ length: 100 }, (_, y) => steer(1, y));
    replica.close();
    await vi.advanceTimersByTimeAsync(100);
    expect((await Promise.all(results)).at(-1)).toMatchObject(refused("CLOSED"));
  });
});
