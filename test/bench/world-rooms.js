// One large world, served by Inkpost and by @colyseus/schema. Both have the same entities in the same
// places, walking the same ways, and the same spatial index.
import { setTimeout as sleep } from "node:timers/promises";
import { Decoder, Encoder, schema, StateView } from "@colyseus/schema";
import { createHost, createReplica } from "inkpost/net";
import {
  createGameStore,
  definePrefab,
  Locomotor,
  Player,
  Speaker,
  Transform,
} from "inkpost/store";
import { Grid } from "../../dist/store/collections/grid.js";
import { cpuTime } from "./measure.js";
import { connectRaw } from "./raw-client.js";

export const [RADIUS, MARGIN, DT, SPEED] = [40, 4, 0.05, 4];
/** An entity to each square of this side puts about 200 within the radius. */
const SPACING = 5;
const range = (length) => Array.from({ length }, (_, at) => at);
export const prefabs = [
  definePrefab({ name: "player", components: [Transform, Player, Locomotor, Speaker] }),
];

/** Where everything starts and is bound. Players stand in a square of side `spread` in the middle. */
export function planWorld({ size, walkers = 0, players = 0, spread }) {
  let seed = 1;
  const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
  const columns = Math.ceil(Math.sqrt(size));
  const side = columns * SPACING;
  function bound({ x, y }) {
    const angle = 2 * Math.PI * random();
    return { x: Math.round(x + 500 * Math.cos(angle)), y: Math.round(y + 500 * Math.sin(angle)) };
  }
  const things = range(size).map((n) => {
    const [column, row] = [n % columns, Math.floor(n / columns)];
    const at = { x: (column + random()) * SPACING, y: (row + random()) * SPACING };
    const walks = ((n + 1) * walkers) % size < walkers;
    return { name: `kit${String(n).padStart(5, "0")}`, at, to: walks ? bound(at) : null };
  });
  const near = () => side / 2 + (random() - 0.5) * (spread ?? side - 2 * RADIUS);
  const people = range(players).map((n) => {
    const at = { x: near(), y: near() };
    return { name: `KU_${n}`, at, to: bound(at) };
  });
  return { things, people };
}

export function createStore({ things }, components = []) {
  const store = createGameStore({ prefabs, components });
  store.batch(() => {
    for (const { name, at, to } of things) {
      const locomotor = to && { locomotor: { speed: SPEED, destination: to } };
      store.spawn("kitcoon", { transform: at, named: { name }, ...locomotor });
    }
  });
  return store;
}

export function hostWorld(store, { people }, options) {
  const starts = new Map(people.map((person) => [person.name, person]));
  return createHost(store, {
    interest: { radius: RADIUS, margin: MARGIN, hideContents: true },
    precision: 0.01,
    timeoutMs: 1e9,
    spawnPlayer({ player }) {
      const { at, to } = starts.get(player.userId);
      const locomotor = { speed: SPEED, destination: to };
      return store.spawn("player", { player, transform: at, locomotor });
    },
    ...options,
  });
}

export const hundredTicks = () => sleep(100.5 * DT * 1000);

/** Ticks the store while `during` runs. Gives the ticks, the time, and the longest that a timer waited. */
export async function watchTicks(store, during) {
  let [ticks, stall] = [0, 0];
  let last = { wall: performance.now(), cpu: cpuTime() };
  const timers = [
    setInterval(() => (ticks++, store.tick(DT)), DT * 1000),
    setInterval(() => {
      const now = { wall: performance.now(), cpu: cpuTime() };
      stall = Math.max(stall, Math.min(now.wall - last.wall, now.cpu - last.cpu));
      last = now;
    }, 1),
  ];
  const start = performance.now();
  await during();
  const time = performance.now() - start;
  await sleep(2); // So that the last stall is counted.
  timers.forEach(clearInterval);
  return { ticks, stall, time };
}

/** A real replica that has been through what a raw client was sent. */
export function replayTo(texts) {
  let hear;
  const transport = { send() {}, onMessage: (given) => (hear = given), onClose() {}, close() {} };
  const replica = createReplica(transport, { prefabs });
  texts.forEach((text) => hear(text));
  return replica;
}

export async function createOurRoom(plan) {
  const store = createStore(plan);
  const host = hostWorld(store, plan);
  const texts = [];
  const clients = plan.people.map(({ name }, n) =>
    connectRaw(host, name, { onText: n === 0 ? (text) => texts.push(text) : undefined }),
  );
  await Promise.all(clients.map(({ ready }) => ready));
  return {
    async tick() {
      store.tick(DT);
      await undefined; // The host sends in a microtask.
    },
    bytes: () => clients.reduce((sum, { bytes }) => sum + bytes, 0),
    /** Where the first player's client has each thing, in hundredths. */
    seen() {
      const replica = replayTo(texts);
      const things = replica.query({ prefab: "kitcoon" }).map((id) => {
        const { transform, named } = replica.getEntity(id).components;
        return `${named.name} ${Math.round(transform.x * 100)} ${Math.round(transform.y * 100)}`;
      });
      replica.close();
      return things.sort();
    },
    close: host.close,
  };
}

/**
 * At its cheapest: flat entities, positions as whole hundredths, destinations kept off the wire, and
 * one pass over the index for each player that passes over all but the rim of their sight.
 */
export function createTheirRoom({ things, people }) {
  Encoder.BUFFER_SIZE = 32 * 1024 * 1024;
  const Entity = schema({ prefab: "string", name: "string", x: "number", y: "number" });
  const State = schema({ entities: { map: Entity, view: true } });
  const state = new State();
  const encoder = new Encoder(state);
  const grid = new Grid(16); // The size that a host picks for this radius.

  function place(body) {
    body.entity.x = Math.round(body.at.x * 100);
    body.entity.y = Math.round(body.at.y * 100);
    grid.set(body.entity, body.at);
    return body;
  }
  const add = (prefab) => (each) => {
    const entity = new Entity().assign({ prefab, name: each.name });
    state.entities.set(`${state.entities.size + 1}`, entity);
    return place({ entity, at: { ...each.at }, to: each.to });
  };
  const [others, players] = [things.map(add("kitcoon")), people.map(add("player"))];
  const walkers = [...others, ...players].filter(({ to }) => to);
  const clients = players.map(({ at }) => ({ at, view: new StateView(), has: new Set() }));
  encoder.discardChanges();

  const STRIDE = 2.5 * SPEED * DT; // More than two walkers can part in a tick.
  const messages = [];
  let bytes = 0;
  function send(settledWithin) {
    for (const { at: centre, view, has } of clients) {
      grid.forEachWithin(centre, RADIUS + MARGIN + STRIDE, (entity, { x, y }) => {
        const squared = (x - centre.x) ** 2 + (y - centre.y) ** 2;
        if (squared < settledWithin ** 2) return;
        if (squared <= RADIUS ** 2 && !has.has(entity)) {
          has.add(entity);
          view.add(entity);
        } else if (squared > (RADIUS + MARGIN) ** 2 && has.delete(entity)) view.remove(entity);
      });
    }
    // As a Colyseus room's serializer does it.
    const cursor = { offset: 1 };
    encoder.encode(cursor);
    const shared = cursor.offset;
    clients.forEach(({ view }, n) => {
      const message = encoder.encodeView(view, shared, cursor);
      bytes += message.length;
      if (n === 0) messages.push(message);
    });
    encoder.discardChanges();
  }
  const join = { offset: 1 };
  encoder.encodeAll(join);
  messages.push(encoder.encodeAllView(clients[0].view, join.offset, join));
  send(0);

  return {
    async tick() {
      for (const body of walkers) {
        const { at, to } = body;
        const share = (SPEED * DT) / Math.hypot(to.x - at.x, to.y - at.y);
        at.x = at.x * (1 - share) + to.x * share;
        at.y = at.y * (1 - share) + to.y * share;
        place(body);
      }
      send(RADIUS - STRIDE);
    },
    bytes: () => bytes,
    seen() {
      const decoder = new Decoder(new State());
      for (const message of messages) decoder.decode(message, { offset: 1 });
      return [...decoder.state.entities.values()]
        .filter(({ prefab }) => prefab === "kitcoon")
        .map(({ name, x, y }) => `${name} ${x} ${y}`)
        .sort();
    },
  };
}
