import * as v from "valibot";
import {
  defineComponent,
  entityIdSchema,
  refuse,
  type EntityId,
  type Refusal,
  type RemoteContext,
  type WorldReader,
} from "../../store/index.js";
import { hasSameFields } from "../same-fields.js";
import { point } from "../schemas.js";
import {
  checkCanGiveTo,
  checkWithinReach,
  isOwnBody,
  notHolding,
} from "../actors/remote-checks.js";
import { positionOf } from "../actors/reach.js";
import { holderOf, holdersOf, isOpenFor } from "../actors/carrying.js";
import {
  consumeItems,
  consumePayload,
  countItems,
  type ItemFilter,
} from "./economy/count-items.js";
import { sortItems } from "./economy/sort-items.js";
import { spawnItems, spawnPayload } from "./economy/spawn-items.js";
import { itemsInSlot } from "./inventory-item.js";
import { carryOut, moveItem, planDrop, type Move } from "./moves.js";
import { avoidUnknown, avoidUnknownTargets } from "./hidden-items.js";
import { dropAll, itemsInNumberedSlots, listSlots, notAnItem } from "./holders.js";
import { equipSlotsOf, slotCountOf } from "./locations.js";
import {
  avoidSchema,
  equipSlotSchema,
  equipSlotsSchema,
  givePayload,
  slotCount,
  slotSchema,
  stackCount,
  type EquipSlot,
} from "./slot-schemas.js";
import { equipSlotFor, notEquippable, planEquip, takeOff } from "./wearing.js";

/**
 * The remote guard for taking `item`. `ifUnknown` is the refusal for an item that the player was
 * not sent.
 */
function mayTake(
  context: Omit<RemoteContext, "data">,
  item: EntityId,
  ifUnknown: Refusal,
): boolean | Refusal {
  if (!isOwnBody(context)) return false;
  return context.isKnown(item)
    ? (checkWithinReach(context.world, context.doer, item) ?? true)
    : ifUnknown;
}

/** Checks that `doer` may put items in the move's target holder, and for a swap in its source too. */
export function checkDestination(
  world: WorldReader,
  doer: EntityId,
  { item, to }: Move,
): Refusal | undefined {
  const [other] = to.slot === undefined ? [] : itemsInSlot(world, to.holder, to.slot);
  // A bag that makes way for something inside it does not go back there.
  const isSwap = other && world.ask(item, holderOf) && !holdersOf(world, item).includes(other);
  return (
    checkCanGiveTo(world, doer, to.holder) ??
    (isSwap ? checkCanGiveTo(world, doer, world.ask(item, holderOf)!) : undefined)
  );
}

/** What a character carries: `size` numbered slots, and `equipSlots` such as the hands and the body. */
export const Inventory = defineComponent({
  name: "inventory",
  origin: "inkpost",
  schema: v.object({
    /**
     * How many numbered slots there are, up to 10,000.
     * @default 15
     */
    size: slotCount,
    /**
     * The kind of item that each equipment slot takes, by the slot's name. A name starts with a
     * letter. A slot that is added to the prefab also appears in old saves.
     * @default { hands: "hands", body: "body" }
     */
    equipSlots: equipSlotsSchema,
  }),
  defaults: { size: 15, equipSlots: { hands: "hands", body: "body" } },
  actions: (action) => ({
    /**
     * Takes `item` from wherever it is, into `slot`, or else onto matching stacks and into the
     * first free slot. What does not fit stays where it was.
     */
    GiveItem: action({
      payload: givePayload,
      remote: (context, { item }) => mayTake(context, item, notAnItem(item)),
      amend: (context, { item, slot }) =>
        avoidUnknownTargets(context, { item, to: { holder: context.entity, slot } }),
      reduce: ({ entity, world }, { item, slot, avoid }): Refusal | void =>
        moveItem(world, { item, to: { holder: entity, slot }, avoid }, { doer: entity }),
    }),
    /**
     * Has `entity` move `item`, or `count` of a stack, to any holder. The item merges with a
     * matching stack, and swaps with anything else. A swap that either side refuses changes
     * nothing. Without a `slot`, the item fills matching stacks and then the first free slot, and
     * the rest stays where it was. The items in `avoid` are left alone: a host lists there what it
     * hides from a remote player.
     */
    MoveItem: action({
      payload: v.strictObject({
        item: entityIdSchema,
        to: v.strictObject({ holder: entityIdSchema, slot: v.optional(slotSchema) }),
        count: v.optional(stackCount),
        avoid: avoidSchema,
      }),
      remote(context, move): boolean | Refusal {
        const verdict = mayTake(context, move.item, notAnItem(move.item));
        if (verdict !== true) return verdict;
        if (!context.isKnown(move.to.holder)) return notHolding();
        return checkDestination(context.world, context.doer, move) ?? true;
      },
      amend: avoidUnknownTargets,
      reduce: ({ entity, world }, move): Refusal | void =>
        moveItem(world, move, { doer: entity, maySwap: true }),
    }),
    /**
     * Puts `item`, or `count` of a stack, on the ground, at `position` or `entity`'s feet. The item
     * is carried by `entity`, or is in the container `from`, which a remote player must have open
     * and at hand.
     */
    DropItem: action({
      payload: v.strictObject({
        item: entityIdSchema,
        from: v.optional(entityIdSchema),
        position: v.optional(point),
        count: v.optional(stackCount),
      }),
      // A remote player may not choose the position.
      remote: (context, { item, from, position }) =>
        isOwnBody(context) &&
        !position &&
        (context.isKnown(item) && (from || holdersOf(context.world, item).includes(context.doer))
          ? (checkWithinReach(context.world, context.doer, item) ?? true)
          : notHolding()),
      reduce(
        { entity, world },
        { item, from = entity, position = positionOf(world, entity), count },
      ): Refusal | void {
        if (!holdersOf(world, item).includes(from)) return notHolding();
        return carryOut(world, planDrop(world, entity, { item, count }), position);
      },
    }),
    /**
     * Equips `item`, in a free slot of its kind if there is one. The item that it replaces goes to
     * a free slot, or else to the ground.
     */
    Equip: action({
      payload: v.strictObject({ item: entityIdSchema, avoid: avoidSchema }),
      remote: (context, { item }) => mayTake(context, item, notEquippable()),
      amend(context, { item }) {
        const { entity, world } = context;
        const slot = equipSlotFor(world, entity, item);
        return avoidUnknown(context, slot ? itemsInSlot(world, entity, slot) : []);
      },
      reduce: ({ entity, world }, { item, avoid }): Refusal | void =>
        carryOut(world, planEquip(world, item, { wearer: entity, doer: entity, avoid })),
    }),
    /** Takes off what is in `slot`, into a free slot or else to the ground. */
    Unequip: action({
      payload: v.strictObject({ slot: equipSlotSchema, avoid: avoidSchema }),
      remote: (context) => isOwnBody(context),
      amend: (context, { slot }) =>
        avoidUnknown(context, itemsInSlot(context.world, context.entity, slot)),
      reduce({ entity, data, world }, { slot, avoid }): Refusal | void {
        if (typeof data.equipSlots[slot] !== "string")
          return refuse("BAD_ACTION", `Entity ${entity} has no slot ${slot}.`, { entity, slot });
        const [worn] = itemsInSlot(world, entity, slot);
        if (worn !== undefined && !avoid?.includes(worn)) return takeOff(world, worn, entity);
      },
    }),
    /**
     * Merges the stacks in `entity`'s numbered slots, or in the container `holder`, and orders them
     * by prefab and then by falling count. Names are not used, because a view may hide them. An
     * item keeps its slot if `canTake` or `canMove` refuses it, or if it is in `avoid`. Above about
     * 220 partial stacks, only neighbouring stacks of a kind are merged.
     */
    Sort: action({
      payload: v.strictObject({ holder: v.optional(entityIdSchema), avoid: avoidSchema }),
      remote(context, { holder = context.entity }): boolean | Refusal {
        if (!isOwnBody(context)) return false;
        if (!context.isKnown(holder)) return notHolding();
        return checkCanGiveTo(context.world, context.doer, holder) ?? true;
      },
      amend: (context, { holder = context.entity }) =>
        avoidUnknown(context, itemsInNumberedSlots(context.world, holder)),
      reduce: ({ entity, world }, sort): Refusal | void => sortItems(world, entity, sort),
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
     * Makes `count` (by default 1) of `prefab`. The items fill matching stacks and then free slots,
     * but not worn bags, and the rest lands on the ground. `data` is as for `spawn`, without a
     * location or a count. Each new stack runs its `onAdd` before it merges.
     */
    SpawnItems: action({
      payload: spawnPayload,
      reduce: ({ entity, world }, wanted): Refusal | void => spawnItems(world, entity, wanted),
    }),
  }),
  answers: (reply) => [
    reply(slotCountOf, ({ data }) => data.size),
    reply(equipSlotsOf, ({ data }) => data.equipSlots),
  ],
  selectors: {
    /** The item in each numbered slot, `null` where there is none. */
    getSlots: ({ entity, world }): (EntityId | null)[] => listSlots(world, entity),
    /**
     * Counts the matching items in the numbered slots and in worn bags. So that a recipe uses up
     * nothing by surprise, it leaves out equipped items, items that a bag locks, and bags that are
     * not empty. A replica counts only what it is sent.
     */
    getCount: ({ entity, world }, filter: ItemFilter): number => countItems(world, entity, filter),
    /** The item in an equipment slot. */
    getEquippedItem: ({ entity, world }, slot: EquipSlot): EntityId | null =>
      itemsInSlot(world, entity, slot)[0] ?? null,
  },
  view: ({ data }) => data,
  check: ({ entity, world }): Refusal | undefined =>
    world.ask(entity, isOpenFor, entity) === undefined
      ? undefined
      : refuse("HAS_COMPONENT", "A container cannot have an inventory too.", {
          component: "container",
        }),
  onRemove({ entity, data, world }): void {
    data.size = 0;
    dropAll(world, entity);
  },
  // Equipment slots that equal the prefab's are not saved, so a slot added to the prefab reaches
  // old saves.
  save: ({ data, defaults }) =>
    hasSameFields(data.equipSlots, defaults.equipSlots) ? { size: data.size } : data,
});
