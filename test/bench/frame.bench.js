import assert from "node:assert/strict";
import {
  Container,
  createGameStore,
  defineComponent,
  Locomotor,
  Named,
  Transform,
} from "inkpost/store";
import { createWorld, trait } from "koota";
import * as v from "valibot";
import { duration, figure, race, startTable } from "./measure.js";

const DT = 1 / 60;
const FAR = 1e9;
const range = (length) => Array.from({ length }, (_, at) => at);
const row = startTable("A frame", "Work", "Inkpost", "Beside it", "Ratio");
const compare = (work, ours, peer, theirs) =>
  row(work, duration(ours), `${peer}: ${duration(theirs)}`, figure(ours / theirs));

const Fuel = defineComponent({
  name: "fuel",
  schema: v.object({ seconds: v.pipe(v.number(), v.minValue(0)) }),
  defaults: { seconds: FAR },
  update: {
    while: ({ seconds }) => seconds > 0,
    run({ entity, data, world }, dt) {
      data.seconds = Math.max(0, data.seconds - dt);
      if (data.seconds === 0) world.emit(entity, "onburntout", { ash: 2 });
    },
  },
});

/** A tick of `count` entities beside a player, and a listener that hears of each change. */
function createTick(count, spawn) {
  const store = createGameStore({ components: [Fuel] });
  store.spawn("player", { player: { userId: "KU_1" } });
  store.batch(() => range(count).forEach((n) => spawn(store, n)));
  let heard = 0;
  store.onCommit(({ changed }) => changed.forEach(() => heard++));
  return () => {
    heard = 0;
    store.tick(DT);
    assert.equal(heard, count);
  };
}

const walker = (store, n) =>
  store.spawn("kitcoon", {
    transform: { x: n, y: n },
    locomotor: { destination: { x: FAR, y: n } },
  });

function createKootaTick(count) {
  const [Position, Walk] = [trait({ x: 0, y: 0 }), trait({ x: 0, y: 0, speed: 2 })];
  const world = createWorld();
  for (const n of range(count)) world.spawn(Position({ x: n, y: n }), Walk({ x: FAR, y: n }));
  let heard = 0;
  world.onChange(Position, () => heard++);
  return () => {
    heard = 0;
    world.query(Position, Walk).updateEach(([at, to]) => {
      const [dx, dy] = [to.x - at.x, to.y - at.y];
      const share = (to.speed * DT) / Math.sqrt(dx * dx + dy * dy);
      at.x += dx * share;
      at.y += dy * share;
    });
    assert.equal(heard, count);
  };
}

function ticking() {
  const burner = (store) => store.spawn("lantern", { fuel: {} });
  const [walkers, burners, koota] = race(
    [createTick(1000, walker), createTick(1000, burner), createKootaTick(1000)],
    { rounds: 41, calls: 20 },
  );
  compare("A tick with 1,000 walking kitcoons", walkers, "Koota", koota);
  compare("A tick in which 1,000 of the manual's Fuel burn", burners, "Koota's walkers", koota);
  const [many, few] = race([createTick(10_000, walker), createTick(1000, walker)], { calls: 10 });
  compare("A tick with 10,000 walking kitcoons", many, "1,000", few);
}

function filling() {
  const ROUNDS = 5;
  function createFill(size) {
    const chests = range(ROUNDS + 1).map(() => {
      const store = createGameStore();
      const entity = store.spawn("backpack", { container: { size } });
      return { store, entity, items: range(size).map(() => store.spawn("lantern")) };
    });
    return () => {
      const { store, entity, items } = chests.pop();
      for (const item of items) assert.ok(store.dispatch(Container.GiveItem({ entity, item })).ok);
    };
  }
  const [big, small] = race([createFill(5000), createFill(1000)], { rounds: ROUNDS });
  compare("Filling 5,000 slots, an action each", big, "1,000", small);
}

function querying() {
  function createQuery(count) {
    const store = createGameStore();
    store.batch(() => range(count).forEach((n) => walker(store, n)));
    const query = { tag: "kitcoon", component: [Named, Transform, Locomotor] };
    const ids = store.query(query);
    return () => {
      store.remove(store.spawn("sign"));
      assert.equal(store.query(query), ids);
    };
  }
  const [many, few] = race([createQuery(100_000), createQuery(1000)], { calls: 200 });
  compare("An unrelated spawn and removal, then a query that finds 100,000", many, "1,000", few);
}

const PARTS = { ticking, filling, querying };
for (const [name, part] of Object.entries(PARTS)) if ((process.env.ONLY ?? name) === name) part();
