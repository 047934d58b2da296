import { Locomotor, Transform } from "inkpost/store";
import { afterEach, beforeEach, describe, expect, it, vi } from "vitest";
import { createField, distance, film, shareAtSpeed, SPEED, speedsOf } from "./field";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const neverGoesBack = (frames) => frames.every(({ x }, at) => at === 0 || x >= frames[at - 1].x);

describe.each([
  ["ticks and sends 20 times a second", {}],
  ["ticks faster than it sends", { tickMs: 16, updateIntervalMs: 50 }],
  ["rounds positions", { tickMs: 33, updateIntervalMs: 30, precision: 0.01 }],
])("with a host that %s", (_, options) => {
  it.each([1, 2, 3, 4])("another walks at their true speed (seed %d)", async (seed) => {
    const { sendOtherEast, watch, other, truth } = await createField({ seed, ...options });
    sendOtherEast();
    const frames = (await watch(other, 4000)).filter(({ x }) => x > 0);
    expect(shareAtSpeed(frames)).toBeGreaterThanOrEqual(0.95);
    expect(distance(frames.at(-1), truth(other))).toBeLessThan(0.3 * SPEED);
  });
});

describe("another walker", () => {
  async function createWalk(options = {}) {
    const field = await createField(options);
    field.sendOtherEast();
    const [last] = (await field.watch(field.other, 1500)).slice(-1);
    const lagMs = () =>
      (1000 * distance(field.motion.positionOf(field.other), field.truth(field.other))) / SPEED;
    return { ...field, last, lagMs };
  }

  it("needs only the clock to move, in a loop that never yields", async () => {
    const { motion, other } = await createWalk({ updateIntervalMs: 50 });
    expect(shareAtSpeed(film(motion, other, 2000))).toBeGreaterThanOrEqual(0.95);
  });

  it("comes to rest on the replica's own object, and sets off again without a jump", async () => {
    const { store, replica, other, watch, sendOtherEast } = await createWalk();
    store.dispatch(Locomotor.Stop({ entity: other }));
    const rest = (await watch(other, 3000)).at(-1);
    expect(rest).toBe(replica.get(other, Transform));
    sendOtherEast();
    expect(Math.max(...speedsOf([rest, ...(await watch(other, 600))]))).toBeLessThan(1.25 * SPEED);
  });

  it("is shown later on a link that gets slower, and sooner once it recovers", async () => {
    const { link, other, watch, lagMs } = await createWalk();
    link.latencyMs = 300;
    await watch(other, 1000);
    expect(shareAtSpeed(await watch(other, 2000))).toBeGreaterThanOrEqual(0.95);
    expect(lagMs()).toBeGreaterThan(300);
    link.latencyMs = 40;
    await watch(other, 6000);
    expect(lagMs()).toBeLessThan(170);
  });

  it("waits on a stalled link, and then hurries along their path", async () => {
    const { stall, other, watch, lagMs, replica } = await createWalk();
    stall(1000);
    const waiting = (await watch(other, 900)).at(-1);
    expect(waiting).toBe(replica.get(other, Transform));
    const frames = [waiting, ...(await watch(other, 1200))];
    expect(neverGoesBack(frames)).toBe(true);
    expect(Math.max(...speedsOf(frames))).toBeLessThan(7 * SPEED);
    expect(shareAtSpeed(await watch(other, 4000))).toBeGreaterThanOrEqual(0.95);
    expect(lagMs()).toBeLessThan(250);
  });

  it("is in the right place in the first frame after the tab was hidden", async () => {
    const { other, watch, lagMs } = await createWalk();
    await vi.advanceTimersByTimeAsync(20_000);
    expect(lagMs()).toBeLessThan(250);
    expect(shareAtSpeed(await watch(other, 1000))).toBeGreaterThanOrEqual(0.95);
  });

  it("walks evenly again after a reconnection", async () => {
    const { link, other, watch, lagMs, replica } = await createWalk();
    link.cut();
    await watch(other, 300);
    expect(replica.connection.getState().status).toBe("reconnecting");
    await watch(other, 1500);
    expect(shareAtSpeed(await watch(other, 2000))).toBeGreaterThanOrEqual(0.95);
    expect(lagMs()).toBeLessThan(250);
  });

  it.each([300, 5000])("goes on evenly after the host has paused for %d ms", async (ms) => {
    const { game, other, watch, last, lagMs } = await createWalk();
    game.timeScale = 0;
    const paused = await watch(other, ms);
    game.timeScale = 1;
    const frames = [last, ...paused, ...(await watch(other, 400))];
    expect(Math.max(...speedsOf(frames))).toBeLessThan(1.25 * SPEED);
    expect(shareAtSpeed(await watch(other, 1500))).toBeGreaterThanOrEqual(0.95);
    expect(lagMs()).toBeLessThan(250);
  });

  it.each([0.25, 2])("keeps pace with a game that runs at %d times the speed", async (scale) => {
    const { game, other, watch } = await createWalk();
    game.timeScale = scale;
    await watch(other, 500);
    expect(shareAtSpeed(await watch(other, 2000), scale * SPEED)).toBeGreaterThanOrEqual(0.95);
  });

  it("is never shown between the two ends of a teleport, nor of a load", async () => {
    const { store, other, watch } = await createWalk();
    const save = store.save();
    store.dispatch(Transform.SetPosition({ entity: other, x: 6, y: 2 }));
    const frames = await watch(other, 500);
    store.load(save);
    frames.push(...(await watch(other, 500)));
    const rows = frames.map(({ y }) => y).filter((y, at, all) => y !== all[at - 1]);
    expect(rows).toEqual([0, 2, 0]);
  });

  it("appears where they come into sight, and is gone out of it", async () => {
    const { store, other, watch } = await createField({ interest: { radius: 10 } });
    store.dispatch(Transform.SetPosition({ entity: other, x: -30, y: 0 }));
    expect((await watch(other, 500)).at(-1)).toBeUndefined();
    store.dispatch(Transform.SetPosition({ entity: other, x: -14, y: 0 }));
    store.dispatch(Locomotor.Steer({ entity: other, x: 1, y: 0 }));
    const frames = (await watch(other, 2500)).filter(Boolean);
    expect(frames[0].x).toBeCloseTo(-10, 0);
    expect(Math.max(...speedsOf(frames))).toBeLessThan(1.25 * SPEED);
  });

  it("is smoothed by arrival times if the host sends no time", async () => {
    const toReplica = (text) => text.replace(/,\["t",[^\]]*\]/, "");
    const { other, watch, lagMs } = await createWalk({ toReplica, jitterMs: 3 });
    expect(shareAtSpeed(await watch(other, 2000))).toBeGreaterThanOrEqual(0.95);
    expect(lagMs()).toBeLessThan(250);
  });
});

it.each([
  ["ticks at another rate", 1],
  ["never ticks", 0],
])("smooths what a host's own system moves, if the host %s", async (_, timeScale) => {
  const { store, game, watch } = await createField();
  game.timeScale = timeScale;
  const entity = store.spawn("sign");
  let x = 0;
  setInterval(() => store.dispatch(Transform.SetPosition({ entity, x: (x += 12), y: 0 })), 40);
  await watch(entity, 600);
  expect(shareAtSpeed(await watch(entity, 3000), 300)).toBeGreaterThanOrEqual(0.95);
});

it("gives a replica the host's time with each update, and sends none for the time alone", async () => {
  const { store, replica, link, game } = await createField({ timeoutMs: 600_000 });
  link.heard.length = 0;
  await vi.advanceTimersByTimeAsync(3000);
  expect(link.heard).toEqual([]);
  game.timeScale = 0;
  store.spawn("sign");
  await vi.advanceTimersByTimeAsync(200);
  expect(replica.getTime()).toBe(store.getTime());
});
