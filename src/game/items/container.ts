import * as v from "valibot";
import {
  defineComponent,
  entityIdSchema,
  hook,
  refuse,
  type EditContext,
  type EntityId,
  type Refusal,
  type WorldReader,
} from "../../store/index.js";
import { doerPayload, optionalDoerPayload } from "../schemas.js";
import { checkAtHand, checkOpen, checkWithinReach } from "../actors/remote-checks.js";
import { isOpenFor, refusalToOpen, refusalToTake } from "../actors/carrying.js";
import { vetoOf } from "../veto.js";
import {
  consumeItems,
  consumePayload,
  countItems,
  type ItemFilter,
} from "./economy/count-items.js";
import { giveContents } from "./economy/deliver.js";
import { spawnItems, spawnPayload } from "./economy/spawn-items.js";
import { checkSteps, moveItem, planMove } from "./moves.js";
import { avoidUnknownTargets } from "./hidden-items.js";
import { dropAll, listSlots, notAnItem } from "./holders.js";
import { equipSlotsOf, refusalToAccept, slotCountOf } from "./locations.js";
import { givePayload, slotCount } from "./slot-schemas.js";

declare module "../../store/declaring/events.js" {
  interface BuiltInEvents {
    /** `doer` has opened the container. */
    onopen: { doer: EntityId };
    /** The container is no longer open for `doer`. */
    onclose: { doer: EntityId };
  }
}

const schema = v.object({
  /**
   * How many slots there are, up to 10,000.
   * @default 8
   */
  size: slotCount,
  /** Who has the container open. This is not saved. */
  openers: v.array(entityIdSchema),
  /**
   * The openers who were out of reach when the game opened the container for them. Distance does
   * not close it for them.
   */
  afar: v.optional(v.array(entityIdSchema)),
});

const hooks = {
  /**
   * Whether `doer` may open the container and reach inside. `false` refuses with `LOCKED`, and the
   * next tick closes the container for them. Widgets call it too, also on replicas, so it must have
   * no side effects.
   */
  canOpen: hook<{ doer: EntityId; world: WorldReader }, boolean | Refusal>(),
  /**
   * Whether `count` of `item` may go in. `false` refuses with `NOT_ACCEPTED`. Widgets call it too,
   * also on replicas, so it must have no side effects.
   */
  canAccept: hook<{ item: EntityId; count: number; world: WorldReader }, boolean | Refusal>(),
  /**
   * Whether `doer` may move `count` of `item` from its slot, or use it, which counts as 1. `false`
   * refuses with `LOCKED`. It also covers moves within the container, and bags inside it.
   * `Inventory`'s actions call it, but the game's own `Container.GiveItem` does not. Widgets call
   * it too, also on replicas, so it must have no side effects.
   *
   * A slot shows as locked if no count is allowed. Widgets try each count up to 100, and the whole
   * stack. A locked item has no verbs unless its slots are `fixed`, and nothing goes into a locked
   * bag.
   */
  canTake: hook<
    { doer: EntityId; item: EntityId; count: number; world: WorldReader },
    boolean | Refusal
  >(),
};

type Context = EditContext<v.InferOutput<typeof schema>, typeof hooks>;

/** Closes the container for `doer`, or for everyone. */
function close({ entity, data, world }: Context, doer: EntityId | null = null): void {
  const leaving = data.openers.filter((opener) => opener === (doer ?? opener));
  data.openers = data.openers.filter((opener) => !leaving.includes(opener));
  data.afar &&= data.afar.filter((opener) => !leaving.includes(opener));
  // An empty list would show replicas that a hidden player has been here.
  if (data.afar?.length === 0) delete data.afar;
  for (const opener of leaving) {
    if (world.exists(entity)) world.emit(entity, "onclose", { doer: opener });
  }
}

const closeForOpener = (context: Context, event: { entity: EntityId }): void =>
  close(context, event.entity);

/**
 * A chest or a backpack, with `size` numbered slots. A tick closes it for a player who is over 4
 * units away or cannot see it. It has the tag `open` while anyone has it open.
 */
export const Container = defineComponent({
  name: "container",
  origin: "inkpost",
  schema,
  hooks,
  defaults: { size: 8, openers: [] },
  tags: ({ openers }) => [openers.length > 0 && "open"],
  actions: (action) => ({
    /** Opens the container for `doer`. Several players may have it open at once. */
    Open: action({
      payload: doerPayload,
      remote: ({ entity, world, doer }): boolean | Refusal =>
        checkAtHand(world, doer, entity) ?? true,
      reduce({ entity, data, world }, { doer }): Refusal | void {
        const refusal = world.ask(entity, refusalToOpen, doer);
        if (refusal || data.openers.includes(doer)) return refusal;
        if (checkAtHand(world, doer, entity)) (data.afar ??= []).push(doer);
        data.openers.push(doer);
        world.emit(entity, "onopen", { doer });
      },
    }),
    /** Closes the container for `doer`, or for everyone if there is no `doer`. */
    Close: action({
      payload: optionalDoerPayload,
      remote: () => true,
      reduce: (context, { doer }) => close(context, doer),
    }),
    /**
     * Takes `item` from wherever it is, into `slot`, or else onto matching stacks and into the
     * first free slot.
     */
    GiveItem: action({
      payload: givePayload,
      remote(context, { item, slot }): boolean | Refusal {
        const { entity, world, doer, isKnown } = context;
        const refusal =
          checkOpen(world, doer, entity) ??
          checkAtHand(world, doer, entity) ??
          (isKnown(item) ? checkWithinReach(world, doer, item) : notAnItem(item));
        if (refusal) return refusal;
        const move = { item, to: { holder: entity, slot } };
        const plan = planMove(world, { ...move, ...avoidUnknownTargets(context, move) });
        return checkSteps(world, doer, plan) ?? true;
      },
      amend: (context, { item, slot }) =>
        avoidUnknownTargets(context, { item, to: { holder: context.entity, slot } }),
      reduce: ({ entity, world }, { item, slot, avoid }): Refusal | void =>
        moveItem(world, { item, to: { holder: entity, slot }, avoid }),
    }),
    /**
     * Empties the container into the inventory or container `to`. What does not fit lands on the
     * ground beside `to`. `canMove` and `canTake` are not called.
     */
    GiveContents: action({
      payload: v.strictObject({ to: entityIdSchema }),
      reduce: ({ entity, world }, { to }): Refusal | void => giveContents(world, entity, to),
    }),
    /**
     * Uses up `count` (by default 1) of the items that `getCount` counts, in slot order. If there
     * are too few, it uses none and refuses with `TOO_FEW`.
     */
    ConsumeItems: action({
      payload: consumePayload,
      reduce: ({ entity, world }, wanted): Refusal | void => consumeItems(world, entity, wanted),
    }),
    /**
     * Makes `count` (by default 1) of `prefab`, as `Inventory.SpawnItems` does. What does not fit
     * lands beside the container.
     */
    SpawnItems: action({
      payload: spawnPayload,
      reduce: ({ entity, world }, wanted): Refusal | void => spawnItems(world, entity, wanted),
    }),
  }),
  answers: (reply) => [
    reply(slotCountOf, ({ data }) => data.size),
    reply(refusalToAccept, ({ world, callHook }, arrival) =>
      vetoOf(
        callHook("canAccept", { ...arrival, world }),
        refuse("NOT_ACCEPTED", "That does not go in there."),
      ),
    ),
    reply(refusalToTake, ({ world, callHook }, taking) =>
      vetoOf(
        callHook("canTake", { ...taking, world }),
        refuse("LOCKED", "You cannot take that.", { kind: "take" }),
      ),
    ),
    reply(refusalToOpen, ({ world, callHook }, doer) =>
      vetoOf(
        callHook("canOpen", { doer, world }),
        refuse("LOCKED", "That will not open.", { kind: "open" }),
      ),
    ),
    reply(isOpenFor, ({ data }, doer) => data.openers.includes(doer)),
  ],
  selectors: {
    /** The item in each slot, `null` where there is none. */
    getSlots: ({ entity, world }): (EntityId | null)[] => listSlots(world, entity),
    /** Counts the matching items in the slots. A bag that is not empty does not count. */
    getCount: ({ entity, world }, filter: ItemFilter): number => countItems(world, entity, filter),
    /** Whether anyone has it open. */
    isOpen: ({ data }): boolean => data.openers.length > 0,
  },
  on: { ondropped: (context) => close(context), onputininventory: (context) => close(context) },
  references: {
    openers: {
      onremove: closeForOpener,
      ms_playerleft: closeForOpener,
      ms_closepopups: closeForOpener,
    },
    afar: {},
  },
  update: {
    while: ({ openers }) => openers.length > 0,
    run(context): void {
      const { entity, data, world } = context;
      for (const doer of data.openers) {
        const hasLeft = !data.afar?.includes(doer) && checkAtHand(world, doer, entity);
        if (hasLeft || checkOpen(world, doer, entity)) close(context, doer);
      }
    },
  },
  view: ({ data }) => data,
  check: ({ entity, world }): Refusal | undefined =>
    world.ask(entity, equipSlotsOf) &&
    refuse("HAS_COMPONENT", "An inventory cannot be a container too.", { component: "inventory" }),
  onRemove(context): void {
    close(context);
    context.data.size = 0;
    dropAll(context.world, context.entity);
  },
  save: ({ data: { size } }) => ({ size }),
});
