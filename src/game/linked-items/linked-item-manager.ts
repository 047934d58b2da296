import * as v from "valibot";
import {
  defineComponent,
  WORLD,
  type EntityId,
  type World,
  type WorldReader,
} from "../../store/index.js";
import { LinkedItem } from "./linked-item.js";
import { Player } from "../actors/player.js";
import { listRows, readRow, withRow, type UserTable } from "./user-table.js";

const NAME_REFRESH_SECONDS = 10;

/** What the manager knows of one user. */
export interface LinkedUser {
  /** The items linked to them, in ascending order. */
  readonly items: readonly EntityId[];
  /** Their entity, while they are present. */
  readonly player: EntityId | null;
  /** Whether they are present and their skill tree is not ready yet. */
  readonly waiting: boolean;
}

const UNKNOWN_USER: LinkedUser = { items: [], player: null, waiting: false };

function userOf(world: WorldReader, userId: string): LinkedUser {
  return readRow(world.get(WORLD, LinkedItemManager)?.users ?? {}, userId) ?? UNKNOWN_USER;
}

function changeUser(world: World, userId: string, change: Partial<LinkedUser>): void {
  const user = { ...userOf(world, userId), ...change };
  const row = user.items.length > 0 || user.player !== null ? user : undefined;
  const users = withRow(world.get(WORLD, LinkedItemManager)?.users ?? {}, userId, row);
  world.set(WORLD, LinkedItemManager, { users });
}

function userIdOf(world: WorldReader, player: EntityId): string | null {
  const data = world.get(player, Player);
  return data && !data.isSnapshot ? data.userId : null;
}

/**
 * Updates one item from its user's row. The item's hooks may change the row, so it is read again
 * each time.
 */
function syncItem(world: World, item: EntityId, userId: string): void {
  const isLinked = (): boolean => LinkedItem.getOwnerUserID(world, item) === userId;
  if (!isLinked()) return;
  world.dispatch(LinkedItem.SetOwnerInst({ entity: item, owner: userOf(world, userId).player }));
  if (isLinked() && !userOf(world, userId).waiting) {
    world.dispatch(LinkedItem.OnSkillTreeInitialized({ entity: item }));
  }
}

/** Records whether the player is present and ready, and updates their items if that has changed. */
function syncPresence(world: World, entity: EntityId): void {
  const userId = userIdOf(world, entity);
  if (userId === null) return;
  const data = world.get(entity, Player);
  const player = data?.presence === "away" ? null : entity;
  const waiting = player !== null && !data?.skillTreeReady;
  const before = userOf(world, userId);
  if (before.player === player && before.waiting === waiting) return;
  changeUser(world, userId, { player, waiting });
  for (const item of before.items) syncItem(world, item, userId);
}

function refreshNames(world: World, users: UserTable<LinkedUser>): void {
  for (const [userId, { items }] of listRows(users)) {
    const ownerName = items.length > 0 && world.platform.getClientName?.({ userId });
    if (ownerName) for (const item of items) world.set(item, LinkedItem, { ownerName });
  }
}

const onPresence = ({ world }: { world: World }, { entity }: { entity: EntityId }): void =>
  syncPresence(world, entity);

/**
 * Keeps track of each user's linked items and player, and runs the items' hooks. It is on the
 * `WORLD` entity, and is rebuilt on load.
 */
export const LinkedItemManager = defineComponent({
  name: "linkeditemmanager",
  origin: "inkpost",
  world: true,
  schema: v.object({
    /**
     * Its layout is private: read it with `getUser`. It never comes from a save, so a shallow check
     * is enough.
     */
    users: v.custom<UserTable<LinkedUser>>((users) => typeof users === "object" && !!users),
    /**
     * When a tick next asks `platform.getClientName` for the owners' names. That happens every 10
     * seconds of the store's clock.
     */
    nextRefresh: v.number(),
  }),
  defaults: { users: {}, nextRefresh: 0 },
  selectors: {
    /** One user's items and presence. */
    getUser: ({ world }, userId: string): LinkedUser => userOf(world, userId),
    /** Every user who is present or has a linked item. */
    getUserIds: ({ data }): string[] => listRows(data.users).map(([userId]) => userId),
  },
  on: {
    ms_playerjoined: onPresence,
    ms_playerleft: onPresence,
    ms_skilltreeinitialized: onPresence,
    ms_registerlinkeditem({ world }, { item, ownerUserId: userId }): void {
      if (LinkedItem.getOwnerUserID(world, item) !== userId) {
        // The game raised this event itself. Link the item, if it exists, which raises the event again.
        world.dispatch(LinkedItem.LinkToOwnerUserID({ entity: item, userId }));
        return;
      }
      const { items } = userOf(world, userId);
      if (items.includes(item)) return;
      changeUser(world, userId, { items: [...items, item].sort((a, b) => a - b) });
      syncItem(world, item, userId);
    },
    ms_unregisterlinkeditem({ world }, { item, ownerUserId: userId }): void {
      if (LinkedItem.getOwnerUserID(world, item) === userId) {
        world.dispatch(LinkedItem.LinkToOwnerUserID({ entity: item, userId: null }));
        return;
      }
      const items = typeof userId === "string" ? userOf(world, userId).items : [];
      if (!items.includes(item)) return;
      changeUser(world, userId, { items: items.filter((other) => other !== item) });
      world.dispatch(LinkedItem.SetOwnerInst({ entity: item, owner: null }));
    },
  },
  update: {
    while: ({ users }) => Object.keys(users).length > 0,
    run({ world }): void {
      const data = world.get(WORLD, LinkedItemManager);
      if (!data || !world.platform.getClientName || world.getTime() < data.nextRefresh) return;
      world.set(WORLD, LinkedItemManager, { nextRefresh: world.getTime() + NAME_REFRESH_SECONDS });
      refreshNames(world, data.users);
    },
  },
  // The table is derived from the items and players, so it is rebuilt on load rather than saved.
  save: () => ({}),
  load: () => ({ users: {}, nextRefresh: 0 }),
  postLoad({ world }): void {
    const itemsByUser = new Map<string, EntityId[]>();
    for (const item of world.query({ component: LinkedItem })) {
      const userId = LinkedItem.getOwnerUserID(world, item);
      if (!userId) continue;
      const items = itemsByUser.get(userId) ?? [];
      items.push(item);
      itemsByUser.set(userId, items);
    }
    for (const [userId, items] of itemsByUser) changeUser(world, userId, { items });
    for (const player of world.query({ component: Player })) syncPresence(world, player);
  },
});

/** Calls `visit` for each item linked to `player`. `visit` may link, unlink and remove items. */
export function forEachLinkedItemForPlayer(
  world: WorldReader,
  player: EntityId,
  visit: (link: { item: EntityId; player: EntityId }) => void,
): void {
  const userId = userIdOf(world, player);
  for (const item of userId === null ? [] : userOf(world, userId).items) {
    if (LinkedItem.getOwnerUserID(world, item) === userId) visit({ item, player });
  }
}
