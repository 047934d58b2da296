import fc from "fast-check";
import { createHost, createMemoryTransportPair, createReplica } from "inkpost/net";
import {
  Container,
  createGameStore,
  definePrefab,
  findPlayer,
  Inventory,
  InventoryItem,
  Stackable,
  startAutosave,
  Transform,
} from "inkpost/store";
import { expect, it } from "vitest";
import { refused } from "../support/scene";
import { extractExamples } from "./extract";

const examples = extractExamples("ts", { pages: ["docs/recipes.md"], folderName: "trade" });
const { Offer, Trader, offerOf, ...trade } = await import(examples.at(-1).file);

const NAMES = ["Ann", "Bob"];
const GOODS = ["coin", "lantern", "backpack"];
const prefabs = [
  ...trade.prefabs,
  definePrefab({ name: "coin", components: [Transform, InventoryItem, Stackable] }),
];

/** Two remote players with coins and a bag that has a lantern in it, and a trade between them. */
async function setUp() {
  const saves = new Map();
  const storage = {
    getItem: (key) => saves.get(key) ?? null,
    setItem: (key, text) => void saves.set(key, text),
  };
  const game = {
    store: undefined,
    host: undefined,
    autosave: undefined,
    replicas: [],
    saves,
    async start() {
      game.store = createGameStore({ prefabs });
      game.autosave = startAutosave(game.store, { storage });
      await game.autosave.loaded;
      const options = { autosave: game.autosave, interest: { hideContents: true } };
      game.host = createHost(game.store, options);
      for (const who of [0, 1]) await game.join(who);
    },
    async stop() {
      await game.autosave.stop();
      game.host.close();
    },
    async join(who) {
      const [serverEnd, clientEnd] = createMemoryTransportPair();
      game.host.connect(serverEnd, { userId: NAMES[who], name: NAMES[who] });
      game.replicas[who] = createReplica(clientEnd, { prefabs });
      await game.replicas[who].ready;
    },
  };
  await game.start();
  const players = NAMES.map((name) => findPlayer(game.store, name));
  for (const [who, entity] of players.entries()) {
    game.store.dispatch(Inventory.SpawnItems({ entity, prefab: "coin", count: 7 + who * 40 }));
    const holder = game.store.spawn("backpack", { inventoryitem: { holder: entity, slot: 2 } });
    game.store.spawn("lantern", { inventoryitem: { holder, slot: 0 } });
  }
  const propose = (who) =>
    game.replicas[who].dispatch(Trader.Propose({ entity: players[1 - who], doer: players[who] }));
  await propose(0);
  return Object.assign(game, { players, propose });
}

/** Every item inside `holder`, at any depth. */
const inside = (store, holder) =>
  store
    .query({ component: InventoryItem })
    .filter((item) => store.get(item, InventoryItem).holder === holder)
    .flatMap((item) => [item, ...inside(store, item)]);

const countIn = (store, item) => store.get(item, Stackable)?.count ?? 1;

/** How many of each of `GOODS` the holders have. */
const tally = (store, ...holders) =>
  GOODS.map((prefab) =>
    holders
      .flatMap((holder) => (holder ? inside(store, holder) : []))
      .filter((item) => store.getEntity(item).prefab === prefab)
      .reduce((sum, item) => sum + countIn(store, item), 0),
  );

const pick = fc.nat(20);
const step = (kind, weight) => ({
  weight,
  arbitrary: fc.record({ kind: fc.constant(kind), who: fc.nat(1), a: pick, b: pick, c: pick }),
});
const WEIGHTS = { offer: 5, move: 8, give: 2, open: 2, sort: 2, agree: 8, propose: 4 };
const RARE = ["close", "leave", "walk", "load", "restart"];
const steps = fc.array(
  fc.oneof(
    ...Object.entries(WEIGHTS).map(([kind, weight]) => step(kind, weight)),
    ...RARE.map((kind) => step(kind, 1)),
  ),
  { minLength: 25, maxLength: 40 },
);

it("moves goods between two random players only when both have agreed to those offers", async () => {
  let trades = 0;
  const property = fc.asyncProperty(steps, async (script) => {
    const game = await setUp();
    const { players } = game;
    const offers = () => players.map((player) => offerOf(game.store, player));
    const contents = (offer) =>
      offer &&
      inside(game.store, offer).map((item) => [
        item,
        countIn(game.store, item),
        game.store.get(item, InventoryItem),
      ]);
    const table = () => JSON.stringify(offers().map((offer) => [offer, contents(offer)]));
    const wealth = () => players.map((player, who) => tally(game.store, player, offers()[who]));
    let owed = wealth();
    /** What lay on the table when each player agreed, and at each version that they could name. */
    let agreedTo = [];
    const tableAt = new Map();

    for (const { kind, who, a, b, c } of script) {
      const { store } = game;
      const [replica, entity] = [game.replicas[who], players[who]];
      const [mine, theirs] = [offers()[who], offers()[1 - who]];
      const items = store.query({ component: InventoryItem });
      const holders = [...players, ...store.query({ component: Container })];
      const [item, holder] = [items[a % items.length], holders[b % holders.length]];
      const [before, theirsBefore] = [table(), contents(theirs)];
      const offered = offers().map((offer) => tally(store, offer));
      const latest = mine && store.get(mine, Offer).version;
      tableAt.set(`${mine}/${latest}`, before);

      if (kind === "offer" && mine) {
        const own = inside(store, entity);
        const move = { item: own[a % own.length] ?? item, count: c % 2 ? 1 : undefined };
        await replica.dispatch(Inventory.MoveItem({ entity, ...move, to: { holder: mine } }));
      } else if (kind === "move") {
        const to = { holder, slot: [undefined, 0, 1, "body"][c % 4] };
        await replica.dispatch(
          Inventory.MoveItem({ entity, item, to, count: c > 14 ? 2 : undefined }),
        );
      } else if (kind === "give") {
        await replica.dispatch(Container.GiveItem({ entity: holder, item }));
      } else if (kind === "open") {
        await replica.dispatch(Container.Open({ entity: holder, doer: entity }));
      } else if (kind === "sort") {
        await replica.dispatch(Inventory.Sort({ entity, holder }));
      } else if (kind === "propose") {
        await game.propose(who);
      } else if (kind === "agree" && mine) {
        const version = c > 16 ? latest - 1 : latest;
        const result = await replica.dispatch(Offer.Agree({ entity: mine, version }));
        expect(result.ok).toBe(version === latest);
        if (result.ok) agreedTo[who] = tableAt.get(`${mine}/${version}`);
        if (agreedTo[0] === before && agreedTo[1] === before) {
          owed = owed.map((had, i) => had.map((n, k) => n - offered[i][k] + offered[1 - i][k]));
          trades += Number(offered.flat().some(Boolean));
          expect(offers()).toEqual([undefined, undefined]);
        }
      } else if (kind === "load") {
        store.load(store.save());
        for (const each of [0, 1]) await game.join(each);
      } else if (kind === "restart") {
        await game.stop();
        await game.start();
      } else if (kind === "close" && mine) {
        await replica.dispatch(Container.Close({ entity: c % 2 ? mine : theirs, doer: entity }));
      } else if (kind === "leave") {
        game.host.kick(NAMES[who]);
        await game.join(who);
      } else if (kind === "walk") {
        for (const x of [10, 0]) {
          store.dispatch(Transform.SetPosition({ entity, x, y: 0 }));
          store.tick(0.1);
        }
      }

      expect(wealth()).toEqual(owed);
      if (["close", "leave", "walk"].includes(kind))
        expect(offers()).toEqual([undefined, undefined]);
      else if (kind === "load" || kind === "restart") expect(table()).toBe(before);
      else if (theirs && offers()[1 - who]) expect(contents(theirs)).toEqual(theirsBefore);
      if (table() !== before) agreedTo = [];
      for (const [i, offer] of offers().entries()) {
        if (!offer) continue;
        expect(game.store.get(offer, Offer).agreed).toBe(agreedTo[i] !== undefined);
        expect(game.store.get(offer, Container).openers).toHaveLength(2);
      }
    }
    await game.stop();
  });
  await fc.assert(property, { seed: 25, numRuns: 25 });
  expect(trades).toBeGreaterThan(5);
}, 60_000);

it("has saved a trade by the time that it answers, and keeps a third player out", async () => {
  const { store, players, replicas, saves, stop } = await setUp();
  const [ann, bob] = players;
  const holder = offerOf(store, ann);
  expect(
    store.dispatch(Container.Open({ entity: holder, doer: store.spawn("player") })),
  ).toMatchObject(refused("LOCKED"));
  const item = Inventory.getSlots(store, ann)[0];
  await replicas[0].dispatch(Inventory.MoveItem({ entity: ann, item, to: { holder } }));
  for (const replica of replicas) {
    const entity = offerOf(store, replica.player);
    await replica.dispatch(Offer.Agree({ entity, version: store.get(entity, Offer).version }));
  }
  const restored = createGameStore({ prefabs });
  restored.load(saves.get("world"));
  expect(Inventory.getCount(restored, bob, { prefab: "coin" })).toBe(54);
  await stop();
});

it.each([
  { who: 0, isAway: false },
  { who: 1, isAway: true },
])("ends when a player is removed, and loses nothing: %j", async ({ who, isAway }) => {
  const { store, players, host, stop } = await setUp();
  for (const entity of players) {
    const to = { holder: offerOf(store, entity) };
    store.dispatch(Inventory.MoveItem({ entity, item: Inventory.getSlots(store, entity)[0], to }));
  }
  if (isAway) {
    const save = store.save();
    host.close();
    store.load(save);
  }
  store.remove(players[who]);
  expect(store.query({ prefab: "offer" })).toEqual([]);
  expect(Inventory.getCount(store, players[1 - who], { prefab: "coin" })).toBe([47, 7][who]);
  const coins = store.query({ prefab: "coin" }).map((item) => countIn(store, item));
  expect(coins.reduce((sum, count) => sum + count)).toBe(54);
  await stop();
});

/** A remote player in a world of the prefabs of an earlier recipe. */
async function joinRecipe(index) {
  const recipe = await import(examples[index].file);
  const store = createGameStore({ prefabs: recipe.prefabs });
  const [serverEnd, clientEnd] = createMemoryTransportPair();
  createHost(store).connect(serverEnd, { userId: "ann", name: "Ann" });
  const replica = createReplica(clientEnd, { prefabs: recipe.prefabs });
  await replica.ready;
  const count = (prefab) => Inventory.getCount(replica, replica.player, { prefab });
  return { ...recipe, store, replica, count };
}

it("lets a remote player craft, and keeps the ingredients if one is missing", async () => {
  const { Crafter, store, replica, count } = await joinRecipe(0);
  const entity = replica.player;
  store.dispatch(Inventory.SpawnItems({ entity, prefab: "twigs", count: 3 }));
  const craft = (product) => replica.dispatch(Crafter.Craft({ entity, product }));
  expect(await craft("axe")).toMatchObject(refused("TOO_FEW"));
  await craft("torch");
  expect(["twigs", "axe", "torch"].map(count)).toEqual([1, 0, 1]);
});

it("sells a remote player only what they can pay for", async () => {
  const { Shop, store, replica, count } = await joinRecipe(1);
  const [entity, doer] = [store.spawn("stall"), replica.player];
  store.dispatch(Inventory.SpawnItems({ entity: doer, prefab: "coin", count: 100 }));
  const buy = (count) =>
    replica.dispatch(Shop.Deal({ entity, doer, side: "buy", prefab: "lantern", count }));
  expect(await buy(4)).toMatchObject(refused("TOO_FEW"));
  await buy(3);
  expect(["lantern", "coin"].map(count)).toEqual([3, 10]);
});
