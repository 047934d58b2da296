import fc from "fast-check";
import {
  Container,
  createGameStore,
  defineComponent,
  definePrefab,
  Equippable,
  Inventory,
  InventoryItem,
  PlayerFloater,
  refuse,
  Stackable,
  Transform,
  WORLD,
  Writeable,
} from "inkpost/store";
import * as v from "valibot";
import { expect, it } from "vitest";

const KINDS = ["ore", "coin", "darts", "pouch", "note", "coat", "floater"];
const MOVES = ["spawn", "give", "move", "split", "drop", "equip", "unequip"];
MOVES.push("consume", "remove", "write", "deploy", "reset", "undone", "nothing");

const move = fc.record({
  name: fc.constantFrom(...MOVES),
  // Most reactions go for the event's own entity, where they can do the most harm.
  isAimed: fc.boolean(),
  a: fc.nat(60),
  b: fc.nat(60),
  n: fc.integer({ min: 1, max: 5 }),
});
const pick = (list, at) => list[at % list.length];
const countOf = (world, item) => world.get(item, Stackable)?.count ?? 1;

function createMeddledWorld(reactions) {
  /** Books what the game itself asks for. It is in the world, so a refusal undoes it too. */
  function book(world, prefab, change) {
    const { totals } = world.get(WORLD, Meddler);
    world.set(WORLD, Meddler, { totals: { ...totals, [prefab]: (totals[prefab] ?? 0) + change } });
  }

  function perform(world, { name, isAimed, a, b, n }, aim?) {
    const items = world.query({ component: InventoryItem });
    const item = isAimed && items.includes(aim) ? aim : pick(items, a);
    const entity = pick(world.query({ prefab: "hero" }), b);
    const holder = pick(
      [...world.query({ prefab: "hero" }), ...world.query({ component: Container })],
      a + b,
    );
    const slot = pick([undefined, undefined, 0, 1, 2, "hands", "body"], b);
    if (name === "spawn" || item === undefined) {
      const prefab = pick(KINDS, b);
      const isStack = !["coat", "floater"].includes(prefab);
      book(world, prefab, isStack ? n : 1);
      const made = world.spawn(prefab, isStack ? { stackable: { count: n } } : {});
      return world.dispatch(Inventory.MoveItem({ entity, item: made, to: { holder } }));
    }
    const { prefab } = world.getEntity(item);
    const floater = pick(world.query({ prefab: "floater" }), a) ?? item;
    const from = world.get(item, InventoryItem).holder ?? undefined;
    const send = (action) => world.dispatch(action).ok;
    if (name === "give") send(Inventory.GiveItem({ entity, item }));
    if (name === "move") send(Inventory.MoveItem({ entity, item, to: { holder, slot } }));
    if (name === "split")
      send(Inventory.MoveItem({ entity, item, to: { holder, slot }, count: n }));
    if (name === "drop")
      send(Inventory.DropItem({ entity, item, from, count: a % 2 ? n : undefined }));
    if (name === "equip") send(Inventory.Equip({ entity, item }));
    if (name === "unequip") send(Inventory.Unequip({ entity, slot: pick(["hands", "body"], a) }));
    if (name === "deploy") send(PlayerFloater.AutoDeploy({ entity: floater, doer: entity }));
    if (name === "reset") send(PlayerFloater.Reset({ entity: floater, doer: entity }));
    if (name === "undone") send(Meddler.Undone({ entity: WORLD, item, hero: entity }));
    if (name === "write" && send(Writeable.BeginWriting({ entity: item, doer: entity })))
      send(Writeable.Write({ entity: item, doer: entity, text: `${a % 2}` }));
    if (name === "consume" && send(Stackable.Consume({ entity: item, count: n })))
      book(world, prefab, -n);
    if (name === "remove") {
      const count = countOf(world, item);
      world.remove(item);
      // If it is still there, its removal had begun before, and is booked by whoever began it.
      if (!world.exists(item)) book(world, prefab, -count);
    }
  }

  let [depth, turn] = [0, 0];
  const Meddler = defineComponent({
    name: "meddler",
    world: true,
    schema: v.object({ totals: v.record(v.string(), v.number()) }),
    defaults: { totals: {} },
    actions: (action) => ({
      Perform: action({
        payload: v.object({ move: v.any() }),
        reduce: ({ world }, { move }) => void perform(world, move),
      }),
      Undone: action({
        payload: v.object({ item: v.number(), hero: v.number() }),
        reduce({ world }, { item, hero }) {
          world.dispatch(Inventory.GiveItem({ entity: hero, item }));
          world.remove(item);
          return refuse("UNDONE", "On second thoughts, no.");
        },
      }),
    }),
    on: {
      "*"({ world }, event) {
        if (depth >= 2 || !world.query({ prefab: "hero" })[0]) return;
        depth++;
        try {
          perform(world, pick(reactions, turn++), event.source ?? event.twin ?? event.entity);
        } finally {
          depth--;
        }
      },
    },
  });

  const fickle = ({ item, count = 0 }) => (item + count) % 7 !== 0;
  const box = Container.with({ data: { size: 3 }, hooks: { canAccept: fickle, canTake: fickle } });
  const stack = Stackable.with({ data: { max: 6 } });
  const worn = Equippable.with({ data: { slot: "body" } });
  const item = (name, ...parts) =>
    definePrefab({ name, components: [Transform, InventoryItem, ...parts] });
  const store = createGameStore({
    components: [Meddler],
    prefabs: [
      definePrefab({
        name: "hero",
        components: [Transform, Inventory.with({ data: { size: 3 } })],
      }),
      definePrefab({ name: "chest", components: [Transform, box] }),
      item("ore", stack),
      item("coin", stack),
      item("darts", stack, Equippable),
      item("pouch", stack, box, worn),
      item("note", stack, Writeable),
      item("coat", worn),
      item("floater", PlayerFloater),
    ],
  });
  return { store, Meddler };
}

/** Follows each item by its events alone, and fails on one that cannot follow the one before. */
function followEvents(store, tally) {
  const known = new Map();
  const problems = [];
  store.on("*", ({ type, entity, holder, twin }) => {
    tally[type] = (tally[type] ?? 0) + 1;
    if (!known.has(entity)) known.set(entity, { wearer: null });
    const item = known.get(entity);
    const isRight = {
      equipped: item.wearer === null,
      unequipped: item.wearer === holder,
      // A twin starts in its stack's holder, which no event tells.
      ondropped: item.holder === undefined || item.holder === holder,
      onputininventory: item.holder !== holder,
      onsplit: twin !== entity,
    }[type];
    if (isRight === false) problems.push({ type, entity, holder, ...item });
    if (type.endsWith("equipped")) item.wearer = type === "equipped" ? holder : null;
    if (type === "ondropped") item.holder = null;
    if (type === "onputininventory") item.holder = holder;
  });
  return { known, problems };
}

it("totals hold and events tell the truth, whatever a game's listeners do in a move", () => {
  const tally = {};
  const moves = (minLength) => fc.array(move, { minLength, maxLength: 40 });
  fc.assert(
    fc.property(moves(25), moves(1), (steps, reactions) => {
      const { store, Meddler } = createMeddledWorld(reactions);
      const { known, problems } = followEvents(store, tally);
      for (const prefab of ["chest", "hero", "hero"]) store.spawn(prefab);

      for (const step of steps) {
        store.dispatch(Meddler.Perform({ entity: WORLD, move: step }));
        const left = { ...store.get(WORLD, Meddler).totals };
        for (const id of store.query({ component: InventoryItem })) {
          left[store.getEntity(id).prefab] -= countOf(store, id);
          const { holder, slot } = store.get(id, InventoryItem);
          const { wearer, holder: told = holder } = known.get(id);
          expect([told, wearer]).toEqual([holder, typeof slot === "string" ? holder : null]);
        }
        expect([problems, Object.entries(left).filter(([, count]) => count !== 0)]).toEqual([
          [],
          [],
        ]);
      }
    }),
    { numRuns: Number(process.env.RUNS ?? 60) },
  );
  for (const type of ["onmerge", "onsplit", "equipped", "ondropped", "onwritten"])
    expect(tally[type], type).toBeGreaterThan(10);
});
