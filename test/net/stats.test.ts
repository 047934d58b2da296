import { defineComponent, Named, refuse } from "inkpost/store";
import * as v from "valibot";
import { afterEach, beforeEach, expect, it, vi } from "vitest";
import { createTable, settle } from "./support";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

it("a host counts its connections, bytes, backlog and refusals", async () => {
  const { store, host, seat, kit, willow } = createTable();
  const [one, other] = [seat("KU_1"), seat("KU_2")];
  await settle();
  store.dispatch(Named.SetName({ entity: kit, name: "Пушок 🐈" }));
  await one.replica.dispatch({ type: "locomotor/Stop", entity: willow });
  await other.replica.dispatch({ type: "locomotor/Stop", entity: willow });
  for (let n = 0; n < 2; n++) await one.replica.dispatch(Named.SetName({ entity: kit, name: "" }));
  one.wire.inject("{");
  host.kick("KU_2");
  await settle();

  const stats = host.getStats();
  expect(stats).toMatchObject({
    connections: 1,
    queuedDownloads: 0,
    activeDownloads: 0,
    largestBacklog: one.wire.heard.join("").length,
    bytesSent: Buffer.byteLength([...one.wire.heard, ...other.wire.heard].join("")),
    requests: 4,
  });
  expect(stats.refusals).toEqual({ FORBIDDEN: 1, NOT_REMOTE: 2, BAD_MESSAGE: 1 });
  expect(stats.disconnects).toEqual({ KICKED: 1 });
  expect(JSON.parse(JSON.stringify(host.getStats()))).toEqual(stats);
  await settle(5000);
  expect(host.getStats().largestBacklog).toBeLessThan(100);
});

it("a host times its updates", async () => {
  let clock = 0;
  vi.spyOn(performance, "now").mockImplementation(() => clock);
  const Slow = defineComponent({
    name: "slow",
    schema: v.object({ ms: v.number() }),
    defaults: { ms: 0 },
    view: ({ data }) => ((clock += data.ms), data),
  });
  const { store, host, seat } = createTable({ definitions: { components: [Slow] } });
  seat("KU_1");
  await settle();
  const { updates } = host.getStats();
  for (const ms of [7, 3]) {
    store.spawn("sign", { slow: { ms } });
    await settle();
  }
  expect(host.getStats()).toMatchObject({ updates: updates + 2, updateMs: 10, longestUpdateMs: 7 });
});

it("reasons that a player can choose do not grow the stats without end", async () => {
  const Parrot = defineComponent({
    name: "parrot",
    schema: v.object({}),
    defaults: {},
    actions: (action) => ({
      Ask: action({
        payload: v.object({ word: v.string() }),
        remote: (_, { word }) => refuse(word, "No."),
        reduce() {},
      }),
    }),
  });
  const {
    store,
    host,
    seat,
    sign: entity,
  } = createTable({
    definitions: { components: [Parrot] },
    requestsPerSecond: 1000,
  });
  store.addComponent(entity, Parrot);
  const { replica } = seat("KU_1");
  for (let n = 0; n < 250; n++) await replica.dispatch(Parrot.Ask({ entity, word: `W${n}` }));
  const { refusals } = host.getStats();
  expect([Object.keys(refusals).length, refusals.OTHER]).toEqual([201, 50]);
});
