import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import { Speaker } from "inkpost/store";
import { bytes, cpuTime, duration, figure, percentile, startTable } from "./measure.js";
import { connectRaw } from "./raw-client.js";
import {
  createOurRoom,
  createStore,
  createTheirRoom,
  DT,
  hostWorld,
  hundredTicks,
  planWorld,
  replayTo,
  watchTicks,
} from "./world-rooms.js";

const range = (length) => Array.from({ length }, (_, at) => at);
const median = (samples) => percentile(samples, 0.5);

async function joining() {
  const JOINS = 40;
  const worlds = [1000, 100_000].map((size) => {
    const plan = planWorld({ size, players: JOINS, spread: 20 });
    return { plan, store: createStore(plan), times: [], sizes: [], counts: [] };
  });
  for (const world of worlds) world.host = hostWorld(world.store, world.plan);
  for (const n of range(JOINS)) {
    for (const { store, host, times, sizes, counts } of worlds) {
      await sleep(15); // So that the join does not wait for its share of the host's time.
      const texts = [];
      const start = performance.now();
      const client = connectRaw(host, `KU_${n}`, { onText: (text) => texts.push(text) });
      await client.ready;
      times.push(performance.now() - start);
      sizes.push(client.bytes);
      const replica = replayTo(texts);
      counts.push(replica.query({ prefab: "kitcoon" }).length);
      replica.close();
      client.close();
      store.remove(client.player);
    }
  }
  const row = startTable("Joining", "A join", "Among 1,000", "Among 100,000", "Ratio");
  function compare(title, list, format) {
    const [few, many] = worlds.map((world) => median(world[list]));
    row(title, format(few), format(many), figure(many / few));
  }
  compare("Entities in range", "counts", figure);
  compare("Bytes", "sizes", bytes);
  compare("The host's time", "times", duration);
  for (const { host } of worlds) host.close();
}

/** Each room's processor time for a tick, and bytes a second for a player. They take turns. */
async function run(rooms, { players, rounds = 7, ticks = 10 }) {
  const times = rooms.map(() => []);
  const before = rooms.map((room) => room.bytes());
  const WARM_UP = 3;
  for (const round of range(WARM_UP + rounds)) {
    for (const [at, room] of rooms.entries()) {
      const start = cpuTime();
      for (let tick = 0; tick < ticks; tick++) await room.tick();
      if (round >= WARM_UP) times[at].push((cpuTime() - start) / ticks);
      await sleep(0); // For the heartbeats' echoes.
    }
  }
  const seconds = (WARM_UP + rounds) * ticks * DT;
  return rooms.map((room, at) => ({
    time: median(times[at]),
    rate: Math.round((room.bytes() - before[at]) / seconds / players),
  }));
}

async function ticking() {
  const shape = { size: 100_000, walkers: 2000, players: 200 };
  const plan = planWorld(shape);
  const rooms = [await createOurRoom(plan), createTheirRoom(plan)];
  const [ours, theirs] = await run(rooms, { ...shape, rounds: 11 });
  assert.ok(rooms[0].seen().length > 150);
  assert.deepEqual(rooms[0].seen(), rooms[1].seen());
  rooms[0].close();
  const row = startTable(
    "A large world",
    "100,000 entities, 2,000 walkers, 200 players",
    "Inkpost",
    "@colyseus/schema",
    "Ratio",
  );
  const ratio = (field) => figure(ours[field] / theirs[field]);
  row("A tick, filtered and encoded", duration(ours.time), duration(theirs.time), ratio("time"));
  row("Sent to a player in a second", bytes(ours.rate), bytes(theirs.rate), ratio("rate"));
}

async function capacity() {
  const row = startTable(
    "What a room holds",
    "Among 100,000 entities",
    "Walkers",
    "A tick",
    "Of a core, at 20 a second",
    "To a player in a second",
  );
  for (const shape of [
    { players: 200, walkers: 2000, spread: 40 },
    { players: 200, walkers: 5000 },
    { players: 500, walkers: 2000 },
    { players: 1000, walkers: 10_000 },
  ]) {
    const room = await createOurRoom(planWorld({ size: 100_000, ...shape }));
    const [{ time, rate }] = await run([room], { ...shape, rounds: 5 });
    room.close();
    row(
      `${figure(shape.players)} players, ${shape.spread ? "in one crowd" : "spread out"}`,
      figure(shape.walkers),
      duration(time),
      `${figure(time / DT / 10)}%`,
      bytes(rate),
    );
  }
}

async function messages() {
  const row = startTable("On the wire", "One message", "Bytes");
  // The world is large so that the ids and positions are as long as they get.
  const plan = planWorld({ size: 100_000, players: 1, spread: 0 });
  plan.people[0].to = null;
  const store = createStore(plan);
  for (const precision of [undefined, 0.01]) {
    const host = hostWorld(store, plan, { precision });
    const texts = [];
    const { ready, player } = connectRaw(host, "KU_0", { onText: (text) => texts.push(text) });
    await ready;
    async function sizeOf(change, part) {
      texts.length = 0;
      change();
      await undefined;
      assert.ok(texts.length === 1 && texts[0].includes(part), texts.join());
      return Buffer.byteLength(texts[0]);
    }
    async function stepOf(count) {
      const [transform, locomotor] = [plan.people[0].at, { destination: { x: 0, y: 100 } }];
      const walkers = range(count).map(() => store.spawn("kitcoon", { transform, locomotor }));
      await undefined;
      const sizes = [];
      while (sizes.length < 100) sizes.push(await sizeOf(() => store.tick(DT), `${walkers[0]}`));
      walkers.forEach((walker) => store.remove(walker));
      await undefined;
      return median(sizes);
    }
    const [two, one] = [await stepOf(2), await stepOf(1)];
    const title = `A walker's step, ${precision ? "to a hundredth" : "exact"}`;
    row(`${title}: alone; each further one`, `${one} B; ${two - one} B`);
    if (precision) {
      const text = "Meet me at the pond";
      const say = () => store.dispatch(Speaker.Say({ entity: player, text }));
      const lines = [];
      while (lines.length < 100) lines.push((await sizeOf(say, text)) - text.length);
      row("A line of chat, beside its text: the first; the 100th", `${lines[0]} B; ${lines[99]} B`);
    }
    host.close();
  }
}

async function holdingUp() {
  const row = startTable("A host that holds up", "100,000 entities, without `interest`", "Result");
  const plan = planWorld({ size: 100_000, players: 3 });
  const store = createStore(plan);
  const host = hostWorld(store, plan, { interest: undefined });
  globalThis.gc();

  let client;
  const { stall, time } = await watchTicks(store, () => (client = connectRaw(host, "KU_0")).ready);
  client.close();
  row("A join: its size; its time", `${bytes(client.bytes)}; ${duration(time)}`);
  row("The longest stall during it", duration(stall));
  row("Ticks kept of 100, with nobody joining", (await watchTicks(store, hundredTicks)).ticks);

  for (const [userId, when, wait] of [
    ["KU_1", "once it has the world", ({ ready }) => ready],
    ["KU_2", "every 10 ms", () => sleep(10)],
  ]) {
    const { ticks } = await watchTicks(store, async () => {
      let isOver = false;
      const end = hundredTicks().then(() => (isOver = true));
      while (!isOver) {
        const client = connectRaw(host, userId);
        await Promise.race([wait(client), end]);
        client.close();
      }
    });
    row(`The same while a client reconnects ${when}`, ticks);
  }
  host.close();
}

const parts = { joining, ticking, capacity, messages, holdingUp };
for (const name of process.argv[2]?.split(",") ?? Object.keys(parts)) await parts[name]();
