import assert from "node:assert/strict";
import { createGameStore, definePrefab, Named, Transform } from "inkpost/store";
import { createWorld, trait } from "koota";
import { createStore as createTinyBase } from "tinybase";
import { immer } from "zustand/middleware/immer";
import { createStore as createZustand } from "zustand/vanilla";
import { duration, figure, memoryUsed, race, startTable } from "./measure.js";

const SIZE = 100_000;
const prefabs = [
  definePrefab({ name: "critter", tags: ["animal", "small"], components: [Transform, Named] }),
];
const range = (length) => Array.from({ length }, (_, at) => at);
/** One of 1,000 ids that are spread evenly over the world. */
const spread = (serial, size) => 1 + (serial % 1000) * (size / 1000);
const spawnCritter = (store, n) =>
  store.spawn("critter", { transform: { x: n, y: n }, named: { name: `name${n}` } });
let heard = 0;
const listener = () => heard++;

function createInkpost(size) {
  const store = createGameStore({ prefabs });
  store.batch(() => range(size).forEach((n) => spawnCritter(store, n)));
  return store;
}

function createPeer(size) {
  const rows = range(size).map((n) => [
    n + 1,
    { x: n, y: n, name: `name${n}`, animal: true, small: true },
  ]);
  return createTinyBase().setTable("entities", Object.fromEntries(rows));
}

const row = startTable("Store", "Work, at 100,000 entities", "Inkpost", "Beside it", "Ratio");
const compare = (work, ours, peer, theirs) =>
  row(work, duration(ours), `${peer}: ${duration(theirs)}`, figure(ours / theirs));

function renaming(big, small, tiny) {
  const flat = createZustand(
    immer(() => ({
      entities: Object.fromEntries(range(SIZE).map((n) => [n + 1, { name: `name${n}` }])),
    })),
  );
  for (const n of range(1000)) {
    big.subscribeEntity(spread(n, SIZE), listener);
    small.subscribeEntity(spread(n, 1000), listener);
    tiny.addRowListener("entities", `${spread(n, SIZE)}`, listener);
    flat.subscribe((state, last) => state.entities[n] !== last.entities[n] && listener());
  }
  const rename = (store, size) => (n) =>
    store.dispatch(Named.SetName({ entity: spread(n, size), name: `n${n}` }));
  const setCell = (n) => tiny.setCell("entities", `${spread(n, SIZE)}`, "name", `n${n}`);
  const [ours, few, theirs] = race([rename(big, SIZE), rename(small, 1000), setCell], {
    calls: 5000,
  });
  assert.equal(heard, 3 * 16 * 5000);
  const [naive] = race([
    (n) => flat.setState((state) => void (state.entities[spread(n, SIZE)].name = `n${n}`)),
  ]);
  compare("Rename, 1,000 entities subscribed", ours, "TinyBase `setCell`", theirs);
  row(
    "The same",
    duration(ours),
    `flat Zustand + Immer: ${duration(naive)}`,
    `1/${figure(naive / ours)}`,
  );
  compare("The same", ours, "at 1,000 entities", few);
}

function moving(big) {
  const Position = trait({ x: 0, y: 0 });
  const Name = trait({ name: "" });
  const world = createWorld();
  const entities = range(SIZE).map((n) =>
    world.spawn(Position({ x: n, y: n }), Name({ name: `name${n}` })),
  );
  world.onChange(Position, listener);
  for (const [label, idOf] of [
    ["spread out", (n) => spread(n, SIZE)],
    ["with adjacent ids", (n) => n + 1],
  ]) {
    const ids = range(1000).map(idOf);
    const ours = (x) =>
      big.batch(() =>
        ids.forEach((entity) => big.dispatch(Transform.SetPosition({ entity, x, y: x }))),
      );
    const theirs = (x) => ids.forEach((id) => entities[id - 1].set(Position, { x, y: x }));
    const bulk = (x) =>
      big.setMany(
        Transform,
        ids.map((entity) => ({ entity, x, y: x })),
      );
    const times = race([bulk, ours, theirs], { calls: 20 });
    compare(
      `Move 1,000 ${label}, by \`setMany\``,
      times[0],
      "Koota `set` with `onChange`",
      times[2],
    );
    compare("The same by 1,000 actions in a batch", times[1], "Koota", times[2]);
  }
}

function flatCosts(...stores) {
  for (const store of stores) {
    for (const n of range(10)) {
      store.spawn("amulet", { linkeditem: { ownerUserId: "KU_1" } });
      store.addTag(1 + n * 90, "rare");
    }
  }
  // Linked items of other users grow with the world too.
  for (const store of stores) {
    const others = range(store.query().length / 10);
    store.batch(() =>
      others.forEach((n) => store.spawn("amulet", { linkeditem: { ownerUserId: `user${n}` } })),
    );
  }
  const works = {
    "A tick with nobody writing": (store) => store.tick(1 / 60),
    "Change a tag, then query it": (store, n) => {
      store[n % 2 ? "addTag" : "removeTag"](2, "rare");
      store.query({ tag: "rare" });
    },
    "A player with 10 linked items joins and leaves": (store) =>
      store.remove(store.spawn("player", { player: { userId: "KU_1" } })),
  };
  for (const [name, work] of Object.entries(works)) {
    const [big, small] = race(
      stores.map((store) => (n) => work(store, n)),
      { calls: 300 },
    );
    compare(name, big, "at 1,000 entities", small);
  }
}

function saving() {
  const [store, tiny] = [createInkpost(SIZE), createPeer(SIZE)];
  const options = { rounds: 5, collect: true };
  const saveOf = (source) => () => JSON.stringify(source.save());
  const loadOf = (text) => () => assert.ok(createGameStore({ prefabs }).load(text).ok);
  const [save, peerSave] = race([saveOf(store), () => tiny.getJson()], options);
  compare("Save to text", save, "TinyBase `getJson`", peerSave);
  const json = tiny.getJson();
  const [load, peerLoad] = race(
    [loadOf(saveOf(store)()), () => createTinyBase().setJson(json)],
    options,
  );
  compare("Load from text", load, "TinyBase `setJson`", peerLoad);

  const huge = saveOf(createInkpost(10 * SIZE));
  const [hugeSave, hugeLoad] = race([huge, loadOf(huge())], { rounds: 1, collect: true });
  compare("Save 1,000,000", hugeSave, "100,000", save);
  compare("Load 1,000,000", hugeLoad, "100,000", load);
}

function memory() {
  const empty = memoryUsed();
  const store = createInkpost(SIZE);
  const full = memoryUsed();
  for (let round = 0; round < 2000; round++) {
    const ids = store.batch(() => range(1000).map((n) => spawnCritter(store, n)));
    store.batch(() => ids.forEach(store.remove));
  }
  const churned = memoryUsed();
  const tiny = createPeer(SIZE);
  const [ours, after, theirs] = [full - empty, churned - empty, memoryUsed() - churned].map(
    (bytes) => bytes / SIZE,
  );
  assert.equal(store.query().length, tiny.getRowCount("entities"));
  row(
    "Heap for each entity",
    `${figure(ours)} B`,
    `TinyBase: ${figure(theirs)} B`,
    figure(ours / theirs),
  );
  row(
    "The same after 2,000,000 came and went",
    `${figure(after)} B`,
    `before: ${figure(ours)} B`,
    figure(after / ours),
  );
}

function acting() {
  const [big, small] = [createInkpost(SIZE), createInkpost(1000)];
  renaming(big, small, createPeer(SIZE));
  moving(big);
  flatCosts(big, small);
}

acting();
saving();
memory();
