import assert from "node:assert/strict";
import { GameProvider, useQuery, useWorld } from "inkpost";
import { createHost, createMemoryTransportPair, createReplica } from "inkpost/net";
import { createGameStore, Named, Transform } from "inkpost/store";
import { JSDOM } from "jsdom";
import { createElement } from "react";
import { flushSync } from "react-dom";
import { createRoot } from "react-dom/client";
import { duration, figure, percentile, startTable } from "./measure.js";

const [HOOKS, COMMITS] = [500, 2000];
globalThis.window = new JSDOM().window;

/** A replica whose updates are applied, and timed, as they are sent. */
async function openReplica(store, times) {
  const [hostEnd, replicaEnd] = createMemoryTransportPair();
  let receive;
  let isDirect = false;
  function send(text) {
    if (!isDirect) return hostEnd.send(text);
    const start = performance.now();
    receive(text);
    times.push(performance.now() - start);
  }
  const host = createHost(store, { maxBacklog: Infinity, timeoutMs: 1e9 });
  host.connect({ ...hostEnd, send }, { userId: "KU_1", name: "Willow" });
  const replica = createReplica({
    ...replicaEnd,
    onMessage: (listener) => replicaEnd.onMessage((receive = listener)),
  });
  await replica.ready;
  isDirect = true;
  return replica;
}

async function measure({ isReplica, hooks, isPlain }) {
  const store = createGameStore();
  const kits = Array.from({ length: HOOKS }, () => store.spawn("kitcoon"));
  const times = [];
  const world = isReplica ? await openReplica(store, times) : store;
  // Under a wrapper with its own `subscribe`, every selector runs after every commit.
  const source = isPlain ? { ...world, subscribe: (listener) => world.subscribe(listener) } : world;
  let runs = 0;
  const Name = ({ kit }) => useWorld((each) => (runs++, each.get(kit, Named).name));
  const Count = ({ kit }) =>
    useQuery({
      get tag() {
        runs++;
        return `pet${kit}`;
      },
    }).length;
  const readers = kits
    .slice(0, hooks)
    .map((kit) => createElement(kit % 2 ? Name : Count, { key: kit, kit }));
  const root = createRoot(globalThis.window.document.createElement("div"));
  flushSync(() => root.render(createElement(GameProvider, { store: source }, readers)));
  assert.ok(runs >= hooks);

  runs = 0;
  for (let x = 1; x <= COMMITS; x++) {
    const start = performance.now();
    store.dispatch(Transform.SetPosition({ entity: kits[x % HOOKS], x, y: 0 }));
    if (!isReplica) times.push(performance.now() - start);
    await undefined; // The host sends in a microtask.
  }
  assert.equal(times.length, COMMITS);
  root.unmount();
  world.close?.();
  return `${duration(percentile(times, 0.5))}, ${figure(runs / COMMITS)} selectors`;
}

const row = startTable(
  `One move, with ${HOOKS} mounted useWorld and useQuery that it does not concern`,
  "World",
  "No hooks",
  "Hooks",
  "Hooks, each run at every commit",
);
for (const isReplica of [false, true]) {
  await measure({ isReplica, hooks: HOOKS }); // Warms up.
  row(
    isReplica ? "A replica applies it" : "A store commits it",
    await measure({ isReplica, hooks: 0 }),
    await measure({ isReplica, hooks: HOOKS }),
    await measure({ isReplica, hooks: HOOKS, isPlain: true }),
  );
}
