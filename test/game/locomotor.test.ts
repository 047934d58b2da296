import { createGameStore, definePrefab, Locomotor, Player, Transform } from "inkpost/store";
import { describe, expect, it, vi } from "vitest";
import { refused } from "../support/scene";

function createWalker(constrainStep?) {
  const components = [Transform, Player, Locomotor.with({ hooks: { constrainStep } })];
  const store = createGameStore({ prefabs: [definePrefab({ name: "player", components })] });
  const entity = store.spawn("player");
  const onArrival = vi.fn();
  store.on("onreachdestination", onArrival);
  return {
    ...{ store, entity, onArrival },
    steer: (x, y) => store.dispatch(Locomotor.Steer({ entity, x, y })),
    goTo: (x, y) => store.dispatch(Locomotor.GoToPoint({ entity, x, y })),
    isMoving: () => store.hasTag(entity, "moving"),
    after(seconds) {
      for (let tick = 0; tick < seconds * 8; tick++) store.tick(1 / 8);
      return store.get(entity, Transform);
    },
  };
}

const near = (x, y) => ({ x: expect.closeTo(x, 6), y: expect.closeTo(y, 6) });

describe("steering", () => {
  it.each([
    ["a key", 1, 0, near(4, 0)],
    ["two keys", -1, 1, near(-Math.sqrt(8), Math.sqrt(8))],
    ["a stick that is tilted half way", 0.3, -0.4, near(1.2, -1.6)],
    ["a long vector", 300, 400, near(2.4, 3.2)],
    ["the longest vector", Number.MAX_VALUE, Number.MAX_VALUE, near(Math.sqrt(8), Math.sqrt(8))],
    ["the shortest vector", Number.MIN_VALUE, 0, near(0, 0)],
  ])("by %s keeps within the walker's speed", (_, x, y, place) => {
    const { steer, after, isMoving } = createWalker();
    steer(x, y);
    expect([after(1), isMoving()]).toEqual([place, true]);
  });

  it.each([NaN, Infinity, "1", undefined])("refuses %s", (x) => {
    expect(createWalker().steer(x, 0)).toMatchObject(refused("BAD_ACTION"));
  });

  it("replaces a walk to a point, and is replaced by one", () => {
    const { steer, goTo, after, onArrival } = createWalker();
    goTo(2, 0);
    steer(0, 1);
    expect([after(1), onArrival.mock.calls.length]).toEqual([near(0, 4), 0]);
    goTo(1, 4);
    expect([after(1), onArrival.mock.calls.length]).toEqual([near(1, 4), 1]);
  });

  it.each([
    ["0, 0", (entity) => Locomotor.Steer({ entity, x: 0, y: -0 })],
    ["Stop", (entity) => Locomotor.Stop({ entity })],
    ["the player's leaving", (entity) => Player.Leave({ entity })],
  ])("ends at %s, as a walk to a point does", (_, end) => {
    const { store, entity, steer, goTo, after, isMoving } = createWalker();
    for (const start of [steer, goTo]) {
      store.dispatch(Player.Join({ entity }));
      start(1, 1);
      store.dispatch(end(entity));
      expect([after(1), isMoving()]).toEqual([{ x: 0, y: 0 }, false]);
      expect(store.get(entity, Locomotor)).toStrictEqual({ speed: 4, destination: null });
    }
  });

  it("is not saved, though a walk to a point is", () => {
    const { store, steer, goTo, after } = createWalker();
    steer(1, 0);
    store.load(JSON.stringify(store.save()));
    expect(after(1)).toEqual({ x: 0, y: 0 });
    goTo(1, 0);
    store.load(JSON.stringify(store.save()));
    expect(after(1)).toEqual({ x: 1, y: 0 });
  });
});

describe("the hook constrainStep", () => {
  const wallAtTwo = ({ to }) => (to.x > 2 ? { x: 2, y: to.y } : undefined);

  it("lets a steered walker slide along a wall", () => {
    const { steer, after, isMoving } = createWalker(wallAtTwo);
    steer(3, 4);
    expect([after(2), isMoving()]).toEqual([near(2, 6.4), true]);
  });

  it("changes nothing in the world while the walker pushes against a wall", () => {
    const { store, entity, steer, after } = createWalker(wallAtTwo);
    steer(1, 0);
    after(1);
    const before = store.getEntity(entity);
    after(1);
    expect(store.getEntity(entity)).toBe(before);
  });

  it.each([2.1, 6])("ends a walk to %d, behind the wall, with no arrival", (x) => {
    const { goTo, after, isMoving, onArrival } = createWalker(wallAtTwo);
    goTo(x, 3);
    expect([after(10), isMoving()]).toEqual([{ x: 2, y: expect.closeTo(3, 1) }, false]);
    expect(onArrival).not.toHaveBeenCalled();
  });

  it("lets a walker arrive if it gives the step's own end, even after a tick of no time", () => {
    const { store, goTo, after, onArrival } = createWalker(({ to }) => ({ ...to }));
    goTo(1, 1);
    store.tick(0);
    expect([after(1), onArrival.mock.calls.length]).toEqual([{ x: 1, y: 1 }, 1]);
  });
});
