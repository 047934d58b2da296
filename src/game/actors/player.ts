import * as v from "valibot";
import {
  defineComponent,
  nameSchema,
  refuse,
  type EntityId,
  type NoData,
  type Refusal,
  type WorldReader,
} from "../../store/index.js";

declare module "../../store/declaring/events.js" {
  interface BuiltInEvents {
    /** The player has been spawned, or is back. */
    ms_playerjoined: NoData;
    /** The player has gone away, or is being removed. */
    ms_playerleft: NoData;
    /** The player's skill tree has become ready. */
    ms_skilltreeinitialized: NoData;
    /** Raise it on a player to close their screens, which ends their writing. */
    ms_closepopups: NoData;
  }
}

/**
 * A person's character. Spawning one is joining, and removing one is leaving. It has the tag `player`,
 * and `present` unless it is away. The `update` of its other components goes on while it is away.
 */
export const Player = defineComponent({
  name: "player",
  origin: "inkpost",
  schema: v.object({
    /**
     * The user's account. A second player with the same id is refused with `DUPLICATE_USER`.
     * @default null
     */
    userId: v.nullable(nameSchema),
    /**
     * The name that other players see.
     * @default ""
     */
    name: v.string(),
    /**
     * At this machine, connected from another, or not playing. A remote player is saved as away.
     * @default "local"
     */
    presence: v.picklist(["local", "remote", "away"], "expected local or remote or away"),
    /**
     * Whether the player's skill tree has loaded. `InitializeSkillTree` sets it.
     * @default true
     */
    skillTreeReady: v.boolean(),
    /**
     * Marks a temporary copy, spawned to read a user's data. It owns nothing and does not count as
     * that user.
     * @default false
     */
    isSnapshot: v.boolean(),
  }),
  defaults: { userId: null, name: "", presence: "local", skillTreeReady: true, isSnapshot: false },
  tags: ({ presence }) => ["player", presence !== "away" && "present"],
  key: ({ userId, isSnapshot }) => (isSnapshot ? null : userId),
  view: ({ data }) => data,
  actions: (action) => ({
    /**
     * Brings back a player who was away, under a new `name` if one is given. `presence` is `"local"`
     * unless the action says `"remote"`.
     */
    Join: action({
      payload: v.strictObject({
        name: v.optional(v.string()),
        presence: v.optional(v.picklist(["local", "remote"], "expected local or remote"), "local"),
      }),
      reduce({ entity, data, world }, { name = data.name, presence }) {
        const wasAway = data.presence === "away";
        Object.assign(data, { name, presence });
        if (wasAway) world.emit(entity, "ms_playerjoined");
      },
    }),
    /** Marks the player as away. The entity stays, with all that it carries. */
    Leave: action({
      reduce({ entity, data, world }) {
        if (data.presence === "away") return;
        data.presence = "away";
        world.emit(entity, "ms_playerleft");
      },
    }),
    /** Marks the skill tree as ready, which the player's linked items wait for. */
    InitializeSkillTree: action({
      reduce: ({ entity, data, world }) => {
        if (!data.skillTreeReady) world.emit(entity, "ms_skilltreeinitialized");
      },
    }),
  }),
  on: { ms_skilltreeinitialized: ({ data }) => void (data.skillTreeReady = true) },
  check({ data: { userId, isSnapshot }, world }): Refusal | undefined {
    if (userId === null || isSnapshot) return undefined;
    if (world.query({ component: Player, key: userId }).length === 1) return undefined;
    return refuse("DUPLICATE_USER", `The user ${userId} already has a player.`, { userId });
  },
  onAdd({ entity, data, world }) {
    if (data.presence !== "away") world.emit(entity, "ms_playerjoined");
  },
  onRemove: ({ entity, world }): void => void world.dispatch(Player.Leave({ entity })),
  // No connection survives a restart, so a remote player is saved as away.
  save: ({ data }) => (data.presence === "remote" ? { ...data, presence: "away" as const } : data),
});

/** The entity of a user's player, present or away. */
export function findPlayer(world: WorldReader, userId: string): EntityId | undefined {
  return world.query({ component: Player, key: userId })[0];
}

/** The ids that record `doer` as a text's author. Both are `null` if `doer` has no user id. */
export function authorIdsOf(
  world: WorldReader,
  doer: EntityId,
): { userId: string | null; netId: string | null } {
  const userId = world.get(doer, Player)?.userId ?? null;
  const { getNetId } = world.platform;
  return { userId, netId: userId !== null && getNetId ? getNetId({ userId }) : userId };
}
