import * as v from "valibot";
import {
  defineComponent,
  hook,
  nameSchema,
  refuse,
  WORLD,
  type EditContext,
  type EntityId,
  type Refusal,
  type World,
  type WorldReader,
} from "../../store/index.js";
import { entityOrNull, flagPayload, stringOrNull } from "../schemas.js";
import { findPlayer, Player } from "../actors/player.js";
import { InventoryItem, stowItem } from "../items/inventory-item.js";
import { refusalToWear } from "../items/locations.js";

declare module "../../store/declaring/events.js" {
  interface BuiltInEvents {
    /** On `WORLD`: `item` has been linked to the user. Raising it yourself links the item. */
    ms_registerlinkeditem: { item: EntityId; ownerUserId: string };
    /** On `WORLD`: `item` has been unlinked from the user. Raising it yourself unlinks the item. */
    ms_unregisterlinkeditem: { item: EntityId; ownerUserId: string };
  }
}

const schema = v.object({
  /** The owner's user id, or `null` while the item is not linked. */
  ownerUserId: v.nullable(nameSchema),
  /**
   * The owner's display name. It is kept while they are away, and lost when the item is unlinked.
   */
  ownerName: stringOrNull,
  /** The owner's entity, while they are present. */
  owner: entityOrNull,
  /** Whether only the owner may equip it. */
  restrictedToOwner: v.boolean(),
});

const hooks = {
  /** The owner has joined, or the item has been linked to a player who is present. */
  onOwnerInstCreated: hook<{ owner: EntityId }>(),
  /** The owner has left, or has lost the item. */
  onOwnerInstRemoved: hook<{ owner: EntityId }>(),
  /** The owner is present and their skill tree is ready. */
  onSkillTreeInitialized: hook<{ owner: EntityId }>(),
};

type Context = EditContext<v.InferOutput<typeof schema>, typeof hooks>;

/** A user's name from the platform, or else the name of their player, present or away. */
function userNameOf(world: WorldReader, userId: string | null): string | null {
  if (userId === null) return null;
  const player = findPlayer(world, userId) ?? WORLD;
  return world.platform.getClientName?.({ userId }) || world.get(player, Player)?.name || null;
}

function unequipIfNotOwner(world: World, item: EntityId): void {
  const holder = world.get(item, InventoryItem)?.holder ?? null;
  if (holder !== null && world.ask(item, refusalToWear, holder)) stowItem(world, item);
}

function registerLink({ entity, data: { ownerUserId }, world }: Context): void {
  if (ownerUserId === null) return;
  world.emit(WORLD, "ms_registerlinkeditem", { item: entity, ownerUserId });
  unequipIfNotOwner(world, entity);
}

function linkToUser(context: Context, userId: string | null): void {
  const { entity, data, world } = context;
  const previous = data.ownerUserId;
  if (previous === userId) return;
  Object.assign(data, { ownerUserId: userId, ownerName: userNameOf(world, userId) });
  if (previous !== null) {
    world.emit(WORLD, "ms_unregisterlinkeditem", { item: entity, ownerUserId: previous });
  }
  // The old owner's hook may have linked the item elsewhere.
  if (data.ownerUserId === userId) registerLink(context);
}

/**
 * An item that belongs to a user, whether or not they are playing. A store from `createBareStore`
 * needs `LinkedItemManager` beside it.
 */
export const LinkedItem = defineComponent({
  name: "linkeditem",
  origin: "inkpost",
  schema,
  hooks,
  defaults: { ownerUserId: null, ownerName: null, owner: null, restrictedToOwner: false },
  actions: (action) => ({
    /** Gives the item to a user, or with `null` to nobody. */
    LinkToOwnerUserID: action({
      payload: v.strictObject({ userId: v.nullable(nameSchema) }),
      reduce: (context, { userId }): void => linkToUser(context, userId),
    }),
    /** Sets whether only the owner may equip it. Anyone else who wears it takes it off. */
    SetEquippableRestrictedToOwner: action({
      payload: flagPayload,
      reduce({ entity, data, world }, { value }): void {
        data.restrictedToOwner = value;
        unequipIfNotOwner(world, entity);
      },
    }),
    /** Sets the owner's entity. `LinkedItemManager` dispatches it. */
    SetOwnerInst: action({
      payload: v.strictObject({ owner: entityOrNull }),
      reduce({ data, world, callHook }, { owner }): Refusal | void {
        if (owner !== null && !world.exists(owner))
          return refuse("NO_ENTITY", `There is no entity ${owner}.`, { entity: owner });
        const previous = data.owner;
        if (previous === owner) return;
        data.owner = owner;
        if (previous !== null) callHook("onOwnerInstRemoved", { owner: previous });
        if (owner === null || data.owner !== owner) return;
        data.ownerName =
          userNameOf(world, data.ownerUserId) ?? (world.get(owner, Player)?.name || data.ownerName);
        callHook("onOwnerInstCreated", { owner });
      },
    }),
    /** Reports that the owner's skill tree is ready. `LinkedItemManager` dispatches it. */
    OnSkillTreeInitialized: action({
      reduce({ data: { owner }, callHook }) {
        if (owner !== null) callHook("onSkillTreeInitialized", { owner });
      },
    }),
  }),
  answers: (reply) => [
    reply(refusalToWear, ({ data: { restrictedToOwner, ownerUserId }, world }, wearer) =>
      restrictedToOwner && ownerUserId !== null && world.get(wearer, Player)?.userId !== ownerUserId
        ? refuse("NOT_OWNER", "Only its owner can equip that.")
        : undefined,
    ),
  ],
  selectors: {
    /** The owner's display name, as last known. */
    getOwnerName: ({ data }): string | null => data.ownerName,
    /** The owner's user id. */
    getOwnerUserID: ({ data }): string | null => data.ownerUserId,
    /** Whether only the owner may equip it. */
    isEquippableRestrictedToOwner: ({ data }): boolean => data.restrictedToOwner,
    /** The link in a line, for a debug overlay. */
    getDebugString: ({ data: { ownerName, ownerUserId, owner } }): string =>
      `Owner: ${ownerName ?? ""} <${ownerUserId ?? ""}>${owner === null ? "" : `, inst: ${owner}`}`,
  },
  view: ({ data: { owner: _owner, ...shared } }) => shared,
  references: { owner: {} },
  onAdd(context): void {
    // Ignore an `owner` in the spawn data. The manager sets it, if that user is present.
    context.data.owner = null;
    context.data.ownerName ??= userNameOf(context.world, context.data.ownerUserId);
    registerLink(context);
  },
  onRemove: (context): void => linkToUser(context, null),
  save: ({ data: { owner: _owner, ...kept } }) => kept,
  load: ({ data }) => (data.owner === null ? data : { ...data, owner: null }),
});
