import { createHost, createMemoryTransportPair, createReplica, type Replica } from "inkpost/net";
import {
  checkReach,
  createGameStore,
  defineComponent,
  definePrefab,
  entityIdSchema,
  findInteraction,
  Inventory,
  InventoryItem,
  Locomotor,
  Named,
  Player,
  positionOf,
  refuse,
  Speaker,
  Stackable,
  Transform,
  type EntityId,
  type GameStore,
  type Point,
  type Refusal,
} from "inkpost/store";
import * as v from "valibot";

// Two hedgehogs fill a hamper with berries. Nothing here knows of Phaser or React.

export const FIELD = { width: 36, height: 20 };
export const FEAST = 12;
export const REACH = 1.8;
const TICK_MS = 50;
const LATENCY_MS = 40;

export const Hamper = defineComponent({
  name: "hamper",
  schema: v.object({ berries: v.number() }),
  defaults: { berries: 0 },
  view: ({ data }) => data,
  actions: (action) => ({
    Fill: action({
      payload: v.object({ doer: entityIdSchema }),
      remote: ({ entity, world, doer }) => checkReach(world, doer, entity) ?? true,
      reduce({ entity, data, world }, { doer }): Refusal | void {
        const count = Inventory.getCount(world, doer, { prefab: "berries" });
        if (!count) return refuse("NO_BERRIES", "Find some berries first.");
        world.dispatch(Inventory.ConsumeItems({ entity: doer, prefab: "berries", count }));
        const total = data.berries + count;
        data.berries = total % FEAST;
        if (total >= FEAST) world.dispatch(Speaker.Say({ entity, text: "A feast! Seconds?" }));
      },
    }),
  }),
});

const clamp = (value: number, max: number): number => Math.min(Math.max(value, 1), max - 1);
const walker = Locomotor.with({
  data: { speed: 6 },
  hooks: {
    constrainStep: ({ to }) => ({ x: clamp(to.x, FIELD.width), y: clamp(to.y, FIELD.height) }),
  },
});
const pockets = Inventory.with({ data: { size: 4, equipSlots: {} } });
const hamperName = Named.with({ data: { defaultName: "Hamper" } });

const definitions = {
  prefabs: [
    definePrefab({ name: "player", components: [Transform, Player, walker, pockets, Speaker] }),
    definePrefab({ name: "hamper", components: [Transform, Hamper, hamperName, Speaker] }),
    definePrefab({
      name: "berries",
      components: [Transform, InventoryItem, Stackable.with({ data: { max: 3 } })],
    }),
  ],
};

const PATCHES = [
  [11, 7],
  [20, 10],
  [5, 10],
  [25, 6],
  [7, 5],
  [14, 12],
  [29, 14],
  [22, 16],
].map(([x = 0, y = 0]) => ({ x, y }));

const isLying = (world: GameStore | Replica, item: EntityId): boolean =>
  !world.hasTag(item, "held");

function growBerries(store: GameStore): void {
  const lying = store.query({ prefab: "berries" }).filter((item) => isLying(store, item));
  for (const transform of PATCHES)
    if (!lying.some((item) => store.get(item, Transform)?.x === transform.x))
      store.spawn("berries", { transform });
}

/** One move of the second player, who knows only what her replica does. */
function playThistle(replica: Replica): void {
  const { player } = replica;
  if (player === null || replica.hasTag(player, "moving")) return;
  const isLaden = (Inventory.getCount(replica, player, { prefab: "berries" }) ?? 0) >= 2;
  const here = positionOf(replica, player) as Point;
  const [goal] = replica
    .query({ prefab: isLaden ? "hamper" : "berries" })
    .filter((entity) => isLying(replica, entity))
    .map((entity) => ({ entity, ...(positionOf(replica, entity) as Point) }))
    .map((place) => ({ ...place, distance: Math.hypot(place.x - here.x, place.y - here.y) }))
    .sort((a, b) => a.distance - b.distance);
  if (!goal) return;
  if (goal.distance > REACH) {
    void replica.dispatch(Locomotor.GoToPoint({ entity: player, x: goal.x + 1.7, y: goal.y }));
  } else if (isLaden) {
    void replica.dispatch(Hamper.Fill({ entity: goal.entity, doer: player }));
    void replica.dispatch(Speaker.Say({ entity: player, text: "Two more from me!" }));
  } else {
    const pickUp = findInteraction(replica, player, { target: goal.entity });
    if (pickUp) void replica.dispatch(pickUp.action);
  }
}

/** Starts a host in this page, and joins two players to it. It gives the first one's replica. */
export function startSession(): { replica: Replica; close: () => void } {
  const store = createGameStore(definitions);
  store.spawn("hamper", { transform: { x: 15, y: 7 } });
  growBerries(store);
  const host = createHost(store, {
    spawnPlayer: ({ player }) =>
      store.spawn("player", {
        player,
        transform: player.name === "Bramble" ? { x: 10, y: 7 } : { x: 18, y: 8 },
      }),
  });
  function join(name: string): Replica {
    const [hostEnd, playerEnd] = createMemoryTransportPair({ delayMs: LATENCY_MS });
    host.connect(hostEnd, { userId: name, name });
    return createReplica(playerEnd, definitions);
  }
  const [bramble, thistle] = [join("Bramble"), join("Thistle")];
  let lastTick = performance.now();
  const timers = [
    setInterval(() => {
      const now = performance.now();
      store.tick((now - lastTick) / 1000);
      lastTick = now;
    }, TICK_MS),
    setInterval(() => playThistle(thistle), 900),
    setInterval(() => growBerries(store), 15_000),
  ];
  return {
    replica: bramble,
    close() {
      timers.forEach(clearInterval);
      for (const each of [bramble, thistle, host]) each.close();
    },
  };
}
