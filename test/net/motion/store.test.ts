import { createMotion } from "inkpost/net";
import { createGameStore, Inventory, Locomotor, Transform, WORLD } from "inkpost/store";
import { afterEach, beforeEach, expect, it, vi } from "vitest";
import { film, shareAtSpeed, speedsOf } from "./field";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

function createWalk(tickMs = 50) {
  const store = createGameStore();
  const motion = createMotion(store);
  const entity = store.spawn("player");
  store.dispatch(Locomotor.Steer({ entity, x: 1, y: 0 }));
  setInterval(() => store.tick(tickMs / 1000), tickMs);
  return { store, motion, entity };
}

it.each([16, 50, 200, 1000])("walks evenly, one tick of %d ms behind the store", (tickMs) => {
  const { motion, entity } = createWalk(tickMs);
  vi.advanceTimersByTime(tickMs);
  const frames = film(motion, entity, 3200);
  for (const [frame, { x }] of frames.entries()) expect(x).toBeCloseTo((frame + 1) * 0.064);
});

it("gives the store's own object for what stands still, or has come to rest", () => {
  const { store, motion, entity } = createWalk();
  const sign = store.spawn("sign", { transform: { x: 3, y: 3 } });
  expect(motion.positionOf(sign)).toBe(store.get(sign, Transform));
  film(motion, entity, 500);
  store.dispatch(Locomotor.Stop({ entity }));
  expect(film(motion, entity, 64).at(-1)).toBe(store.get(entity, Transform));
});

it("shows what is carried with its carrier, and what is dropped where it lies", () => {
  const { store, motion, entity } = createWalk();
  const item = store.spawn("lantern", { transform: { x: -1, y: 0 } });
  expect(motion.positionOf(item)).toEqual({ x: -1, y: 0 });
  store.dispatch(Inventory.GiveItem({ entity, item }));
  vi.advanceTimersByTime(520);
  expect(motion.positionOf(item)).toEqual({ x: expect.closeTo(1.88), y: 0 });
  store.dispatch(Inventory.DropItem({ entity, item }));
  expect(motion.positionOf(item)).toEqual({ x: expect.closeTo(2), y: 0 });
});

it("gives nothing for what is not there, or has no position", () => {
  const { store, motion, entity } = createWalk();
  film(motion, entity, 200);
  store.remove(entity);
  expect([entity, WORLD, 999].map(motion.positionOf)).toEqual([undefined, undefined, undefined]);
});

it("jumps at a teleport, and walks on from there", () => {
  const { store, motion, entity } = createWalk();
  film(motion, entity, 520);
  store.dispatch(Transform.SetPosition({ entity, x: 0, y: 3 }));
  const frames = film(motion, entity, 1000);
  expect(frames.every(({ y }) => y === 3)).toBe(true);
  expect(shareAtSpeed(frames.slice(10))).toBe(1);
});

it("jumps at a load, however short the way", () => {
  const { store, motion, entity } = createWalk();
  vi.advanceTimersByTime(500);
  const save = store.save();
  vi.advanceTimersByTime(60);
  store.load(save);
  expect(motion.positionOf(entity)).toBe(store.get(entity, Transform));
});

it("smooths what the game moves itself, in pixels, in a store that never ticks", () => {
  const store = createGameStore();
  const [motion, entity] = [createMotion(store), store.spawn("sign")];
  let x = 0;
  setInterval(() => store.setMany(Transform, [{ entity, x: (x += 15) }]), 50);
  const frames = film(motion, entity, 3000).slice(12);
  expect(Math.max(...speedsOf(frames).map((speed) => Math.abs(speed - 300)))).toBeLessThan(30);
});

it("is made once for a world, so that making it again leaks nothing", () => {
  const store = createGameStore();
  expect(createMotion(store)).toBe(createMotion(store));
  expect(createMotion(store)).not.toBe(createMotion(createGameStore()));
  expect(() => createMotion(undefined)).toThrow("needs a store or a replica");
});
