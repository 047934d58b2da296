import {
  circle,
  Container,
  createGameStore,
  defineComponent,
  definePrefab,
  Equippable,
  Inventory,
  InventoryItem,
  Locomotor,
  Player,
  positionOf,
  Speaker,
  Transform,
} from "inkpost/store";
import * as v from "valibot";
import { createTable, settle } from "./support";

const text = { schema: v.object({ text: v.string() }), defaults: { text: "" } };

/** A text that all who have the entity can read. */
export const Label = defineComponent({ name: "label", ...text, view: ({ data }) => data });

/** A text that only its holder can read. */
export const Note = defineComponent({
  name: "note",
  ...text,
  view: ({ entity, data, viewer, world }) =>
    world.get(entity, InventoryItem)?.holder === viewer.player ? data : {},
});

/** It rings for all who have it, and once more as it is removed. */
export const Bell = defineComponent({
  name: "bell",
  schema: v.object({}),
  defaults: {},
  actions: (action) => ({
    Ring: action({
      payload: v.object({ tune: v.string(), by: v.optional(v.number()) }),
      reduce: ({ entity, world }, data) => world.emit(entity, "onring", data),
    }),
  }),
  onRemove: ({ entity, world }) => world.emit(entity, "onring", { tune: "last" }),
  remoteEvents: { onring: { references: ["by"] } },
});

const prefab = (name, ...components) => definePrefab({ name, components });
const item = [Transform, InventoryItem, Label, Bell];

export const PREFABS = [
  prefab("player", Transform, Player, Locomotor, Inventory, Speaker, Label),
  prefab("rock", Transform, Label, Bell),
  prefab("deer", Transform, Locomotor, Label, Bell),
  prefab("weather", Label, Bell),
  prefab("chest", Transform, Container, Label),
  prefab("note", ...item, Note),
  prefab("hat", ...item, Equippable),
  prefab("bag", ...item, Container, Equippable.with({ data: { slot: "body" } })),
];

/** Lists that read the world: what is tagged `beacon` and all near the origin, and what is `cloaked`. */
export const LISTS = {
  include: ({ world }) => [
    ...world.query({ tag: "beacon" }),
    ...world.query({ within: circle({ x: 0, y: 0 }, 2) }),
  ],
  exclude: ({ world }) => world.query({ tag: "cloaked" }),
};

/** A hosted world whose players `ann` and `bob` stand at the origin. */
export function createLand({ prefabs = [], components = [], platform = {}, ...hostOptions } = {}) {
  const definitions = { prefabs: [...PREFABS, ...prefabs], components };
  const store = createGameStore({ ...definitions, platform });
  const put = (name, x = 0, data = {}) => store.spawn(name, { transform: { x, y: 0 }, ...data });
  const addPlayer = (userId, x = 0) => put("player", x, { player: { userId, name: userId } });
  const [ann, bob] = [addPlayer("ann"), addPlayer("bob")];
  const table = createTable({ definitions, scene: { store }, ...hostOptions });
  return {
    ...table,
    ...{ ann, bob, put, addPlayer, definitions },
    move: (entity, x, y = 0) => store.dispatch(Transform.SetPosition({ entity, x, y })),
    give(holder, item) {
      const { GiveItem } = store.get(holder, Container) ? Container : Inventory;
      store.dispatch(GiveItem({ entity: holder, item }));
      return item;
    },
    async join(userId, options = {}) {
      const seated = table.seat(userId, options);
      await settle(100);
      await seated.replica.ready;
      return seated;
    },
  };
}

/** Records the events of these types, as `[type, entity]`. */
export function listen(world, ...types) {
  const heard = [];
  for (const type of types) world.on(type, ({ entity }) => heard.push([type, entity]));
  return heard;
}

/** Whether `LISTS` hides an entity from `player`, by itself or by one that carries it. */
export function isCloaked(store, id, player) {
  if (id === null || id === player) return false;
  if (store.hasTag(id, "cloaked")) return true;
  const holder = store.get(id, InventoryItem)?.holder ?? null;
  return !store.hasTag(id, "beacon") && isCloaked(store, holder, player);
}

/**
 * How much of an entity `player` may have, worked out apart from the host's own code.
 * `keeps` says whether one that stands within the margin is kept.
 */
export function detailOf(store, { id, player, interest, keeps }) {
  if (!interest || id === player) return "full";
  const { radius = Infinity, hideContents, include, exclude } = interest;
  if (exclude && store.hasTag(id, "cloaked")) return "none";
  const holderOf = (entity) => store.get(entity, InventoryItem)?.holder ?? null;
  const isOpen = (box) => !!store.get(box, Container)?.openers.includes(player);
  const isOwn = (box) => box === player || (box !== null && isOwn(holderOf(box)));
  const [holder, at] = [holderOf(id), store.get(id, Transform)];
  const isWithin = (centre, reach) => (at.x - centre.x) ** 2 + (at.y - centre.y) ** 2 <= reach ** 2;

  function isInSight() {
    const isCentral = holder === null && at && isWithin({ x: 0, y: 0 }, 2);
    if (include && (store.hasTag(id, "beacon") || isCentral)) return true;
    if (holder === null) {
      const reach = keeps(id) ? radius + radius / 10 : radius;
      return !at || isOpen(id) || isWithin(positionOf(store, player), reach);
    }
    const isOnShow =
      !hideContents || store.hasTag(id, "equipped") || isOpen(holder) || isOwn(holder);
    return isOnShow && detailOf(store, { id: holder, player, interest, keeps }) === "full";
  }
  return isInSight() ? "full" : store.get(id, Player) ? "name" : "none";
}
