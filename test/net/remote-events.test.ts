import { defineComponent, definePrefab, isNear, Transform } from "inkpost/store";
import * as v from "valibot";
import { afterEach, beforeEach, expect, it, vi } from "vitest";
import { Bell, createLand, Label } from "./large-world";
import { settle } from "./support";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

function createBelfry(options = {}) {
  const land = createLand({ interest: { radius: 10, hideContents: true }, ...options });
  function seat(userId, how = {}) {
    const seated = { ...land.seat(userId, how), tunes: [] };
    seated.replica.on("onring", ({ tune }) => seated.tunes.push(tune));
    return seated;
  }
  const ring = (entity, tune, more = {}) =>
    land.store.dispatch(Bell.Ring({ entity, tune, ...more }));
  return { ...land, seat, ring };
}

it.each([0, 30])("events arrive once and in order, after their state (%d ms)", async (ms) => {
  const { store, put, seat, ring } = createBelfry({ updateIntervalMs: ms });
  const { replica, wire, tunes } = seat("ann");
  const labels = [];
  replica.on("onring", ({ entity }) => labels.push(replica.get(entity, Label).text));
  await settle(100);
  const bell = put("rock", 0, { label: { text: "new" } });
  for (const tune of ["a", "b"]) ring(bell, tune);
  await settle(100);
  store.setMany(Label, [{ entity: bell, text: "cracked" }]);
  ring(bell, "c");
  await settle(100);
  wire.cut();
  await settle(5000);
  ring(bell, "d");
  await settle(100);
  expect(tunes).toEqual(["a", "b", "c", "d"]);
  expect(labels).toEqual(["new", "new", "cracked", "cracked"]);
});

it("an event that is undone, or that no component of its entity declares, stays on the host", async () => {
  const { store, put, seat, ring, bob } = createBelfry();
  const [bell, { tunes }] = [put("rock"), seat("ann")];
  await settle();
  expect(() => store.batch(() => (ring(bell, "undone"), JSON.parse("")))).toThrow(SyntaxError);
  store.emit(bob, "onring", { tune: "undeclared" });
  ring(bell, "heard");
  await settle();
  expect(tunes).toEqual(["heard"]);
});

it("no event tells of a hidden entity", async () => {
  const { put, give, move, seat, ring, ann, bob, addPlayer } = createBelfry();
  const [near, far, pocketed] = [put("rock"), put("rock", 50), give(bob, put("note"))];
  const [distant, leaving] = [addPlayer("cat", 50), put("rock")];
  const { wire, tunes } = seat("ann");
  await settle();
  for (const entity of [far, pocketed]) ring(entity, "secret");
  for (const by of [far, pocketed, distant, 999]) ring(near, "secret", { by });
  move(leaving, 50);
  ring(leaving, "secret");
  ring(near, "open", { by: ann });
  await settle();
  expect(tunes).toEqual(["open"]);
  expect(wire.heard.join()).not.toContain("secret");
});

it("an entity's last event reaches those who had it, and so does a component's", async () => {
  const { store, put, seat } = createBelfry();
  const [near, far, muted] = [put("rock"), put("rock", 50), put("rock")];
  const { tunes } = seat("ann");
  await settle();
  for (const entity of [near, far]) store.remove(entity);
  await settle();
  expect(tunes).toEqual(["last"]);
  store.removeComponent(muted, Bell);
  await settle();
  expect(tunes).toEqual(["last", "last"]);
});

it("an entity that is hidden and then removed within one update has no last event", async () => {
  const { store, put, give, seat, ring, bob } = createBelfry();
  const [note, { wire }] = [put("note"), seat("ann")];
  await settle();
  ring(give(bob, note), "secret");
  store.remove(note);
  await settle();
  expect(wire.heard.join()).not.toContain("secret");
});

it("an event of an entity that is hidden is not told when that comes to light in the same update", async () => {
  const { put, give, seat, ring, ann, bob } = createBelfry();
  const [note, { tunes }] = [give(bob, put("note")), seat("ann")];
  await settle();
  ring(note, "secret");
  ring(give(ann, note), "open");
  await settle();
  expect(tunes).toEqual(["open"]);
});

it("no event tells of an entity that comes into sight and leaves it within one update", async () => {
  const { put, move, seat, ring } = createBelfry();
  const [near, passing, { tunes }] = [put("rock"), put("rock", 50), seat("ann")];
  await settle();
  move(passing, 0);
  ring(passing, "secret");
  ring(near, "secret", { by: passing });
  ring(near, "open");
  move(passing, 50);
  await settle();
  expect(tunes).toEqual(["open"]);
});

it("`to` picks the hearers, reads a removed entity as it last was, and may throw for one", async () => {
  const fault = new Error("Deaf");
  function to({ entity, viewer, world }) {
    if (viewer.userId === "cat") throw fault;
    return isNear(world, entity, viewer.player, 3);
  }
  const Fuse = defineComponent({
    name: "fuse",
    schema: v.object({}),
    defaults: {},
    onRemove: ({ entity, world }) => world.emit(entity, "onring", { tune: "bang" }),
    remoteEvents: { onring: { to } },
  });
  const prefabs = [definePrefab({ name: "bomb", components: [Transform, Fuse] })];
  const { store, put, move, seat, onError, bob } = createBelfry({ prefabs });
  const bomb = put("bomb");
  move(bob, 5);
  const seats = ["cat", "ann", "bob"].map((user) => seat(user));
  await settle();
  store.remove(bomb);
  await settle();
  expect(seats.map(({ tunes }) => tunes)).toEqual([[], ["bang"], []]);
  expect(onError.mock.calls).toEqual([[fault]]);
});

it("events raised during a download follow it, however many others are hidden", async () => {
  const { put, move, seat, ring } = createBelfry();
  const [near, far] = [put("rock"), put("rock", 50)];
  for (let count = 0; count < 20; count++) put("rock", 0, { label: { text: "-".repeat(9000) } });
  const { replica, tunes } = seat("ann", { delayMs: 100 });
  await settle(250);
  ring(near, "first");
  for (let count = 0; count < 2000; count++) ring(far, "secret");
  await settle(10);
  move(far, 0);
  ring(far, "second");
  expect(replica.connection.getState()).toMatchObject({
    status: "connecting",
    progress: expect.any(Number),
  });
  await settle(5000);
  expect(tunes).toEqual(["first", "second"]);
});

it("of too many events during a download, the latest thousand follow it", async () => {
  const { put, seat, ring } = createBelfry();
  const bell = put("rock");
  for (let count = 0; count < 20; count++) put("rock", 0, { label: { text: "-".repeat(9000) } });
  const { tunes } = seat("ann", { delayMs: 100 });
  await settle(250);
  for (let count = 1; count <= 1005; count++) ring(bell, `${count}`);
  await settle(5000);
  expect([tunes.length, tunes[0], tunes.at(-1)]).toEqual([1000, "6", "1005"]);
});
