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
  schema: v.object({ size: slotCount, equipSlots: equipSlotsSchema }),
  defaults: { size: 15, equipSlots: { hands: "hands", body: "body" } },
  actions: (action) => ({
    /**
     * Takes `item` from wherever it is, into `slot`, or else onto matching stacks and into the
     * first free slot.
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
     * Has `entity` move `item`, or `count` of a stack, to any holder. It merges with a matching
     * stack and swaps with anything else. Without a `slot` it goes wherever it fits. It leaves the
     * items in `avoid` alone: a host lists there what it hides from a remote player.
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
    /** Equips `item`, in a free slot of its kind if there is one. What it replaces is taken off. */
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
     * Has `entity` merge and order its own numbered slots, or those of the container `holder`. Items that
     * it may not move stay where they are, and so do those in `avoid`.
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
    /** Uses up `count` of the items that `getCount` counts for `prefab` or `tag`: all of them, or none. */
    ConsumeItems: action({
      payload: consumePayload,
      reduce: ({ entity, world }, wanted): Refusal | void => consumeItems(world, entity, wanted),
    }),
    /** Makes `count` of `prefab`. They fill matching stacks, then free slots, and the rest lands at the feet. */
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
     * How many items of a prefab, or with a tag, are in the numbered slots and in worn bags. An equipped
     * item does not count, nor one that a bag locks, nor one that has things inside.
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
