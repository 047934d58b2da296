import assert from "node:assert/strict";
import { fork } from "node:child_process";
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { Encoder, schema } from "@colyseus/schema";
import {
  createHost,
  createMemoryTransportPair,
  createReplica,
  createWebSocketTransport,
} from "inkpost/net";
import { createGameStore, Named } from "inkpost/store";
import { WebSocket } from "ws";
import { Badge } from "./crowd-badge.js";
import { bytes, duration, figure, percentile, startTable } from "./measure.js";

const [CLIENTS, SECONDS] = [200, 30];
const range = (length) => Array.from({ length }, (_, at) => at);
const kitcoonAt = (n) => ({
  x: (n * 37) % 500,
  y: ((n * 91) % 1000) / 4,
  name: `kit${String(n).padStart(4, "0")}`,
  author: `KU_${n % 50}`,
});

async function createOurs(size) {
  const store = createGameStore();
  store.batch(() =>
    range(size)
      .map(kitcoonAt)
      .forEach(({ x, y, ...named }) => store.spawn("kitcoon", { transform: { x, y }, named })),
  );
  const [hostEnd, replicaEnd] = createMemoryTransportPair();
  const sent = [];
  let isMuted = false;
  const send = (text) => (sent.push(Buffer.byteLength(text)), isMuted || hostEnd.send(text));
  createHost(store, { maxBacklog: Infinity, timeoutMs: 1e9 }).connect(
    { ...hostEnd, send },
    { userId: "KU_1", name: "Willow" },
  );
  await createReplica(replicaEnd).ready;
  isMuted = true;
  const join = sent.reduce((sum, size) => sum + size); // Its pieces, and the heartbeats that pace them.
  async function rename(n, name) {
    store.dispatch(Named.SetName({ entity: n + 1, name, author: kitcoonAt(n).author }));
    await undefined; // The host sends in a microtask.
    return sent.pop();
  }
  return { join, rename };
}

/** The same entities in Colyseus's schema: with a schema for each component, or flat at its smallest. */
function createTheirs(size, isNested) {
  Encoder.BUFFER_SIZE = 32 * 1024 * 1024;
  const [place, naming] = [
    { x: "number", y: "number" },
    { name: "string", author: "string" },
  ];
  const [Place, Naming] = [schema(place), schema(naming)];
  const Entity = schema({
    prefab: "string",
    ...(isNested ? { transform: Place, named: Naming } : { ...place, ...naming }),
  });
  const state = new (schema({ entities: { map: Entity } }))();
  const encoder = new Encoder(state);
  for (const n of range(size)) {
    const { x, y, ...named } = kitcoonAt(n);
    const parts = isNested
      ? { transform: new Place().assign({ x, y }), named: new Naming().assign(named) }
      : { x, y, ...named };
    state.entities.set(`${n + 1}`, new Entity().assign({ prefab: "kitcoon", ...parts }));
  }
  const join = encoder.encodeAll().length;
  encoder.discardChanges();
  async function rename(n, name) {
    const entity = state.entities.get(`${n + 1}`);
    (entity.named ?? entity).name = name;
    const { length } = encoder.encode();
    encoder.discardChanges();
    return length;
  }
  return { join, rename };
}

async function costs() {
  const row = startTable(
    "Replication",
    "Named entities",
    "Inkpost",
    "@colyseus/schema, nested",
    "The same, flat",
  );
  for (const size of [1000, 100_000]) {
    const worlds = [await createOurs(size), createTheirs(size, true), createTheirs(size, false)];
    if (size === 1000) {
      row("Joining 1,000", ...worlds.map(({ join }) => bytes(join)));
      row(
        "A rename to seven letters",
        ...(await Promise.all(worlds.map(({ rename }) => rename(999, "Mittens")))).map(bytes),
      );
    }
    const times = worlds.map(() => []);
    for (const round of range(11)) {
      for (const [at, { rename }] of worlds.entries()) {
        const start = performance.now();
        for (const n of range(1000)) await rename(n * (size / 1000), `name${round}`);
        times[at].push((performance.now() - start) / 1000);
      }
    }
    row(
      `Renaming and encoding, among ${figure(size)}`,
      ...times.map((each) => duration(percentile(each, 0.5))),
    );
  }
}

async function crowd() {
  const server = fork(`${import.meta.dirname}/crowd-server.js`);
  const [port] = await once(server, "message");
  const replicas = range(CLIENTS).map((n) =>
    createReplica(createWebSocketTransport(new WebSocket(`ws://127.0.0.1:${port}/${n}`)), {
      components: [Badge],
    }),
  );
  await Promise.all(replicas.map(({ ready }) => ready));
  await sleep(2000);

  const waits = [];
  const begin = performance.now();
  async function act(replica, n) {
    const requests = range(2 * SECONDS).map(async (turn) => {
      // Timed from when it was due, so that a busy client process cannot hide a delay.
      const due = begin + 500 * (turn + n / CLIENTS);
      await sleep(due - performance.now());
      const { value } = await replica.dispatch(Badge.Raise({ entity: replica.player }));
      assert.ok(replica.get(replica.player, Badge).count >= value);
      waits.push(performance.now() - due);
    });
    await Promise.all(requests);
  }
  await Promise.all(replicas.map(act));
  await sleep(1000);
  const missing = replicas.flatMap((viewer) =>
    replicas.filter(({ player }) => viewer.get(player, Badge).count !== 2 * SECONDS),
  );
  for (const replica of replicas) replica.close();
  server.disconnect();

  const row = startTable(
    "A crowd",
    `${CLIENTS} WebSocket clients, acting twice a second for ${SECONDS} s`,
    "Result",
  );
  row(
    "Request to visible result, median / p99",
    `${duration(percentile(waits, 0.5))} / ${duration(percentile(waits, 0.99))}`,
  );
  row(
    "Requests answered; counts that any replica has wrong",
    `${figure(waits.length)}; ${missing.length}`,
  );
}

await crowd();
await costs();
