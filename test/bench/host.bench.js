import assert from "node:assert/strict";
import { setImmediate as nextTurn, setTimeout as sleep } from "node:timers/promises";
import { type } from "arktype";
import { createMemoryTransportPair, createReplica } from "inkpost/net";
import { circle, defineComponent, Transform } from "inkpost/store";
import * as v from "valibot";
import { z } from "zod";
import { bytes, cpuTime, duration, figure, percentile, startTable } from "./measure.js";
import { connectRaw } from "./raw-client.js";
import {
  createStore,
  DT,
  hostWorld,
  hundredTicks,
  planWorld,
  prefabs,
  RADIUS,
  watchTicks,
} from "./world-rooms.js";

const range = (length) => Array.from({ length }, (_, at) => at);
const median = (samples) => percentile(samples, 0.5);
const FAR = { x: -10_000, y: -10_000 };

/** A world whose players stand still. */
function planStillWorld(shape) {
  const plan = planWorld(shape);
  for (const person of plan.people) person.to = null;
  return plan;
}

const joinAll = (host, { people }) =>
  Promise.all(people.map(({ name }) => connectRaw(host, name).ready));

async function requests() {
  const row = startTable(
    "One user's requests",
    "One user sends",
    "Ticks kept of 100",
    "Of a core",
    "Longest stall",
    "Served",
  );
  const lists = [
    ["Valibot, at most 10", v.object({ words: v.pipe(v.array(v.string()), v.maxLength(10)) })],
    ["zod, at most 10", z.object({ words: z.array(z.string()).max(10) })],
    ["arktype, at most 10", type({ words: "string[] <= 10" })],
    // With no length to refuse it by, these two describe every wrong item.
    ["zod, any length", z.object({ words: z.array(z.string()) })],
    ["arktype, any length", type({ words: "string[]" })],
  ];
  const Board = defineComponent({
    name: "board",
    schema: v.object({ count: v.number() }),
    defaults: { count: 0 },
    view: ({ data }) => data,
    actions: (action) => ({
      Count: action({ remote: () => true, reduce: ({ data }) => ++data.count }),
      ...Object.fromEntries(
        lists.map(([, payload], n) => [
          `List${n}`,
          action({ payload, remote: () => false, reduce() {} }),
        ]),
      ),
    }),
  });
  const words = Array(32_000).fill(0);
  // Each rate is a little below the one at which the host would disconnect the user for flooding.
  for (const { title, action, perSecond } of [
    { title: "Nothing", perSecond: 0 },
    ...lists.map(([name], n) => ({
      title: `32,000 zeros as strings: ${name}`,
      action: { type: `board/List${n}`, words },
      perSecond: 100,
    })),
    { title: "A cheap request", action: { type: "board/Count" }, perSecond: 1900 },
  ]) {
    const plan = planWorld({ size: 10_000, walkers: 200, players: 20 });
    const store = createStore(plan, [Board]);
    const entity = store.spawn("sign", { board: {}, transform: plan.people[0].at });
    const host = hostWorld(store, plan, { updateIntervalMs: 30 });
    const [sender, ...others] = plan.people;
    const client = connectRaw(host, sender.name);
    await Promise.all([client.ready, joinAll(host, { people: others })]);
    for (let tick = 0; tick < 100; tick++) await sleep(0, store.tick(DT)); // A warm-up.
    globalThis.gc();

    const body = JSON.stringify({ ...action, entity });
    const [start, cpuBefore] = [performance.now(), cpuTime()];
    let sent = 0;
    const timer = setInterval(() => {
      const due = ((performance.now() - start) / 1000) * perSecond;
      while (sent < due) client.say(`["do",${++sent},${body}]`);
    }, 5);
    const { ticks, stall, time } = await watchTicks(store, hundredTicks);
    const share = (cpuTime() - cpuBefore) / time;
    clearInterval(timer);
    const { connections, refusals } = host.getStats();
    const served = refusals.BAD_ACTION ?? store.get(entity, Board).count;
    assert.ok(connections === plan.people.length && served > 0 === perSecond > 0);
    row(title, ticks, `${figure(share * 100)}%`, duration(stall), served);
    host.close();
  }
}

async function restart() {
  const row = startTable(
    "A restart",
    "Players who return",
    "Returned",
    "Time",
    "Processor time",
    "Sent",
    "Ticks kept of 100",
  );
  for (const players of [100, 1000]) {
    const plan = planStillWorld({ size: 100_000, players });
    const store = createStore(plan);
    for (const { name, at } of plan.people)
      store.spawn("player", { player: { userId: name, name, presence: "away" }, transform: at });
    const host = hostWorld(store, plan, { updateIntervalMs: 30, timeoutMs: undefined });
    globalThis.gc();

    const cpuBefore = cpuTime();
    let replica;
    const { ticks, time } = await watchTicks(store, async () => {
      const clients = [];
      for (const { name } of plan.people.slice(0, -1)) {
        clients.push(connectRaw(host, name));
        await nextTurn();
      }
      // The last in the queue is a real replica, since a raw client never gives up.
      const [serverEnd, clientEnd] = createMemoryTransportPair();
      const { name } = plan.people.at(-1);
      host.connect(serverEnd, { userId: name, name });
      replica = createReplica(clientEnd, { prefabs });
      await Promise.all([replica, ...clients].map(({ ready }) => ready));
    });
    const cpu = cpuTime() - cpuBefore;
    const { connections, bytesSent } = host.getStats();
    const kept = Math.round((100 * ticks) / Math.floor(time / (DT * 1000)));
    row(
      figure(players),
      figure(connections),
      duration(time),
      duration(cpu),
      bytes(bytesSent),
      kept,
    );
    replica.close();
    host.close();
  }
}

async function farAway() {
  const Bell = defineComponent({
    name: "bell",
    schema: v.object({}),
    defaults: {},
    view: ({ data }) => data,
    remoteEvents: { onring: {} },
    actions: (action) => ({
      Ring: action({ reduce: ({ entity, world }) => void world.emit(entity, "onring") }),
    }),
  });
  const rooms = [];
  for (const include of [
    undefined,
    ({ world }) => world.query({ tag: "landmark" }),
    ({ world, viewer }) =>
      world.query({
        prefab: "sign",
        within: circle(world.get(viewer.player, Transform), 3 * RADIUS),
      }),
  ]) {
    const plan = planStillWorld({ size: 0, players: 1000, spread: 2000 });
    const store = createStore(plan, [Bell]);
    for (const { at } of plan.people.slice(0, 10))
      store.addTag(store.spawn("sign", { transform: at }), "landmark");
    const bell = store.spawn("sign", { bell: {}, transform: FAR });
    const host = hostWorld(store, plan, { interest: { radius: RADIUS, include } });
    rooms.push({ store, host, bell, ready: joinAll(host, plan) });
  }
  await Promise.all(rooms.map(({ ready }) => ready));

  const row = startTable(
    "Far from the players",
    "Far from 1,000 players",
    "No `include`",
    "By tag",
    "By area",
    "Larger ratio",
  );
  const spawn = ({ store }) => store.spawn("sign", { transform: FAR });
  const ring = ({ store, bell }) => assert.ok(store.dispatch(Bell.Ring({ entity: bell })).ok);
  for (const [title, work, { updates, each }] of [
    ["A spawn, 1,000 to an update", spawn, { updates: 1, each: 1000 }],
    ["An event, 1,000 to an update", ring, { updates: 1, each: 1000 }],
    ["A spawn with an update of its own", spawn, { updates: 30, each: 1 }],
  ]) {
    const samples = rooms.map(() => []);
    for (let round = 0; round < 21; round++) {
      for (const [at, room] of rooms.entries()) {
        const start = cpuTime();
        for (let update = 0; update < updates; update++) {
          for (let call = 0; call < each; call++) work(room);
          await undefined; // The host sends in a microtask.
        }
        samples[at].push((cpuTime() - start) / updates / each);
      }
    }
    const [none, ...others] = samples.map(median);
    row(title, duration(none), ...others.map(duration), figure(Math.max(...others) / none));
  }
  for (const { host } of rooms) host.close();
}

async function formerPlayers() {
  const row = startTable("Former players", "A join, after users have left", "Bytes", "Time");
  const JOINS = 7;
  for (const [distantPlayers, former] of [
    ["all", 0],
    ["all", 20_000],
    ["present", 20_000],
  ]) {
    const plan = planStillWorld({ size: 1000, players: JOINS, spread: 0 });
    const visitors = range(former).map((n) => ({ name: `KU_former${n}`, at: FAR, to: null }));
    const store = createStore(plan);
    const people = [...plan.people, ...visitors];
    const host = hostWorld(store, { people }, { interest: { radius: RADIUS, distantPlayers } });
    for (const { name } of visitors) connectRaw(host, name).close();

    const [sizes, times] = [[], []];
    for (const { name } of plan.people) {
      await sleep(50); // So that the join does not wait for its share of the host's time.
      const start = performance.now();
      const client = connectRaw(host, name);
      await client.ready;
      times.push(performance.now() - start);
      sizes.push(client.bytes);
      client.close();
      store.remove(client.player);
    }
    const title = former
      ? `${figure(former)}, with \`distantPlayers: "${distantPlayers}"\``
      : "None";
    row(title, bytes(median(sizes)), duration(median(times)));
    host.close();
  }
}

async function losingPosition() {
  const row = startTable(
    "A player without a position",
    "Among 50,000 entities, a player",
    "Longest stall: median (worst)",
    "Time",
    "Sent",
  );
  const plan = planStillWorld({ size: 50_000, players: 1 });
  const [{ name, at }] = plan.people;
  const store = createStore(plan);
  const host = hostWorld(store, plan);
  const client = connectRaw(host, name);
  await client.ready;
  async function measure(change) {
    const bytesBefore = client.bytes;
    const { stall, time } = await watchTicks(store, async () => {
      change();
      do await sleep(5);
      while (host.getStats().activeDownloads > 0);
    });
    return { stall, time, sent: client.bytes - bytesBefore };
  }
  const [losses, returns] = [[], []];
  while (losses.length < 5) {
    losses.push(await measure(() => store.removeComponent(client.player, Transform)));
    returns.push(await measure(() => store.addComponent(client.player, Transform, at)));
  }
  for (const [title, samples] of [
    ["Loses their `Transform`", losses],
    ["Gets it back", returns],
  ]) {
    const [stalls, times, sizes] = ["stall", "time", "sent"].map((field) =>
      samples.map((each) => each[field]),
    );
    const stall = `${duration(median(stalls))} (${duration(Math.max(...stalls))})`;
    row(title, stall, duration(median(times)), bytes(median(sizes)));
  }
  host.close();
}

const parts = { requests, restart, farAway, formerPlayers, losingPosition };
for (const name of process.argv[2]?.split(",") ?? Object.keys(parts)) await parts[name]();
