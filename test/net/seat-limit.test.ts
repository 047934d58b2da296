import { Player, refuse } from "inkpost/store";
import { expect, it, onTestFinished, vi } from "vitest";
import { startServer } from "./colyseus-support";
import { createTable, settle } from "./support";

const FULL = { reason: "JOIN_REFUSED", message: "The table is full." };

/** Seats one. It spawns before it refuses, which must leave no trace. */
function spawnPlayer({ store, player }) {
  const entity = store.spawn("player", { player });
  const guests = store
    .query({ tag: "player" })
    .filter((id) => store.get(id, Player).userId?.startsWith("guest"));
  return guests.length > 1 ? refuse("TABLE_FULL", FULL.message) : entity;
}

function openTable() {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  return createTable({ spawnPlayer });
}

it("spawnPlayer turns a user away for good, in its own words", async () => {
  const { store, seat, onError } = openTable();
  const first = seat("guest1");
  await settle(100);
  const before = store.getState();
  const { replica, wire } = seat("guest2");
  await settle(30_000);
  await expect(replica.ready).rejects.toMatchObject(FULL);
  expect([wire.dials, onError.mock.calls]).toEqual([1, []]);
  expect(store.getState()).toBe(before);
  expect(first.replica.connection.getState().status).toBe("connected");
});

it("and one for whom a loaded world has no seat", async () => {
  const { store, seat, onError } = openTable();
  const empty = store.save();
  store.spawn("player", { player: { userId: "guest1", name: "Ann" } });
  const taken = store.save();
  store.load(empty);
  const { replica } = seat("guest2");
  await settle(100);
  store.load(taken);
  await settle(100);
  expect(replica.connection.getState()).toMatchObject({ status: "closed", cause: FULL });
  expect(onError).not.toHaveBeenCalled();
});

it("in a Colyseus room too", async () => {
  const { dial, join, errors } = await startServer({ spawnPlayer });
  const first = await join("guest1");
  const { replica, connect } = dial("guest2");
  await expect(replica.ready).rejects.toMatchObject(FULL);
  expect([connect.mock.calls.length, errors]).toEqual([1, []]);
  expect(first.query({ tag: "player" })).toEqual([first.player]);
});
