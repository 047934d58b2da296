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
  checkAtHand,
  checkCarried,
  checkCanGiveTo,
  isOwnBody,
  notHolding,
} from "../actors/remote-checks.js";
import { positionOf } from "../actors/reach.js";
import { holderOf, holdersOf, isOpenFor } from "../actors/carrying.js";
import { dropItem, itemsInSlot } from "./inventory-item.js";
import { checkDrop, moveItem, splitOff, type Move } from "./moves.js";
import { dropAll, listSlots, notAnItem } from "./holders.js";
import { equipSlotsOf, slotCountOf } from "./locations.js";
import {
  equipSlotSchema,
  equipSlotsSchema,
  givePayload,
  slotCount,
  slotSchema,
  stackCount,
  type EquipSlot,
} from "./slot-schemas.js";
import { equip, notEquippable, takeOff } from "./wearing.js";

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
    ? (checkAtHand(context.world, context.doer, item) ?? true)
    : ifUnknown;
}

/** Checks that `doer` may put items in the move's target holder, and for a swap in its source too. */
export function checkDestination(
  world: WorldReader,
  doer: EntityId,
  { item, to }: Move,
): Refusal | undefined {
  const isSwap =
    world.ask(item, holderOf) && to.slot !== undefined && itemsInSlot(world, to.holder, to.slot)[0];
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
      reduce: ({ entity, world }, { item, slot }): Refusal | void =>
        moveItem(world, { item, to: { holder: entity, slot } }, { doer: entity }),
    }),
    /**
     * Has `entity` move `item`, or `count` of a stack, to any holder. It merges with a matching
     * stack and swaps with anything else. Without a `slot` it goes wherever it fits.
     */
    MoveItem: action({
      payload: v.strictObject({
        item: entityIdSchema,
        to: v.strictObject({ holder: entityIdSchema, slot: v.optional(slotSchema) }),
        count: v.optional(stackCount),
      }),
      remote(context, move): boolean | Refusal {
        const verdict = mayTake(context, move.item, notAnItem(move.item));
        if (verdict !== true) return verdict;
        if (!context.isKnown(move.to.holder)) return notHolding();
        return checkDestination(context.world, context.doer, move) ?? true;
      },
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
        (context.isKnown(item)
          ? ((from ? checkAtHand : checkCarried)(context.world, context.doer, item) ?? true)
          : notHolding()),
      reduce(
        { entity, world },
        { item, from = entity, position = positionOf(world, entity), count },
      ): Refusal | void {
        if (!holdersOf(world, item).includes(from)) return notHolding();
        const part = checkDrop(world, entity, item) ?? splitOff(world, item, count);
        return typeof part === "number" ? dropItem(world, part, position) : part;
      },
    }),
    /** Equips `item`, in a free slot of its kind if there is one. What it replaces is taken off. */
    Equip: action({
      payload: v.strictObject({ item: entityIdSchema }),
      remote: (context, { item }) => mayTake(context, item, notEquippable()),
      reduce: ({ entity, world }, { item }): Refusal | void =>
        equip(world, item, { wearer: entity, doer: entity }),
    }),
    /** Takes off what is in `slot`, into a free slot or else to the ground. */
    Unequip: action({
      payload: v.strictObject({ slot: equipSlotSchema }),
      remote: (context) => isOwnBody(context),
      reduce({ entity, data, world }, { slot }): Refusal | void {
        if (typeof data.equipSlots[slot] !== "string")
          return refuse("BAD_ACTION", `Entity ${entity} has no slot ${slot}.`);
        const [worn] = itemsInSlot(world, entity, slot);
        if (worn !== undefined) return takeOff(world, worn, entity);
      },
    }),
  }),
  answers: (reply) => [
    reply(slotCountOf, ({ data }) => data.size),
    reply(equipSlotsOf, ({ data }) => data.equipSlots),
  ],
  selectors: {
    /** The item in each numbered slot, `null` where there is none. */
    getSlots: ({ entity, world }): (EntityId | null)[] => listSlots(world, entity),
    /** The item in an equipment slot. */
    getEquippedItem: ({ entity, world }, slot: EquipSlot): EntityId | null =>
      itemsInSlot(world, entity, slot)[0] ?? null,
  },
  view: ({ data }) => data,
  check: ({ entity, world }): Refusal | undefined =>
    world.ask(entity, isOpenFor, entity) === undefined
      ? undefined
      : refuse("HAS_COMPONENT", "A container cannot have an inventory too."),
  onRemove({ entity, data, world }): void {
    data.size = 0;
    dropAll(world, entity);
  },
  // Equipment slots that equal the prefab's are not saved, so a slot added to the prefab reaches
  // old saves.
  save: ({ data, defaults }) =>
    hasSameFields(data.equipSlots, defaults.equipSlots) ? { size: data.size } : data,
});
