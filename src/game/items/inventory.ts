import * as v from "valibot";
import {
  defineComponent,
  entityIdSchema,
  refuse,
  type EntityId,
  type Refusal,
  type RemoteContext,
} from "../../store/index.js";
import { Equippable } from "./equippable.js";
import {
  EQUIP_SLOTS,
  equipSlotSchema,
  givePayload,
  point,
  slotCount,
  type EquipSlot,
} from "../fields.js";
import { checkAtHand, isOwnBody } from "../actors/remote-checks.js";
import { holdersOf, isOpenFor } from "../actors/carrying.js";
import { dropItem, InventoryItem, itemsIn, stowItem } from "./inventory-item.js";
import { checkLoose, dropAll, giveItem, listSlots, notAnItem, putItem } from "./placement.js";
import { equipSlotsOf, slotCountOf } from "./places.js";

const notEquippable = (): Refusal => refuse("NOT_EQUIPPABLE", "That cannot be equipped.");
const notCarried = (): Refusal => refuse("NOT_HOLDING", "That is not being carried.");

function mayTake(
  context: Omit<RemoteContext, "data">,
  item: EntityId,
  unknown: Refusal,
): boolean | Refusal {
  if (!isOwnBody(context)) return false;
  return context.isKnown(item) ? (checkAtHand(context.world, context.doer, item) ?? true) : unknown;
}

/** What a character carries: `size` numbered slots, the hands and the body. */
export const Inventory = defineComponent({
  name: "inventory",
  origin: "inkpost",
  schema: v.object({ size: slotCount }),
  defaults: { size: 15 },
  actions: (action) => ({
    /** Takes `item` from wherever it is, into `slot` or the first free one. */
    GiveItem: action({
      payload: givePayload,
      remote: (context, { item }) => mayTake(context, item, notAnItem(item)),
      reduce: ({ entity, world }, { item, slot }): Refusal | void =>
        giveItem(world, entity, item, slot),
    }),
    /** Puts a carried `item` on the ground, at `position` or the carrier's feet. */
    DropItem: action({
      payload: v.strictObject({ item: entityIdSchema, position: v.optional(point) }),
      // Where it lands is not the player's to choose.
      remote: (context, { item, position }) =>
        isOwnBody(context) && !position && (context.isKnown(item) || notCarried()),
      reduce({ entity, world }, { item, position }): Refusal | void {
        if (!holdersOf(world, item).includes(entity)) return notCarried();
        return checkLoose(world, item) ?? dropItem(world, item, position);
      },
    }),
    /** Equips `item`. What was there goes into a slot, or to the ground if none is free. */
    Equip: action({
      payload: v.strictObject({ item: entityIdSchema }),
      remote: (context, { item }) => mayTake(context, item, notEquippable()),
      reduce({ entity, world }, { item }): Refusal | void {
        const slot = world.get(item, Equippable)?.slot;
        if (!slot) return notEquippable();
        const [worn] = itemsIn(world, entity, slot);
        if (worn === item) return;
        const stuck =
          checkLoose(world, item) ?? (worn === undefined ? undefined : checkLoose(world, worn));
        if (stuck) return stuck;
        if (worn !== undefined) {
          // The two trade places, so a full inventory drops nothing.
          const from = world.get(item, InventoryItem);
          if (from?.holder === entity) world.set(item, InventoryItem, { slot: null });
          stowItem(world, worn);
        }
        return putItem(world, item, { holder: entity, slot });
      },
    }),
    /** Takes off what is in `slot`, into a free slot or else to the ground. */
    Unequip: action({
      payload: v.strictObject({ slot: equipSlotSchema }),
      remote: (context) => isOwnBody(context),
      reduce({ entity, world }, { slot }): Refusal | void {
        const [worn] = itemsIn(world, entity, slot);
        if (worn !== undefined) return checkLoose(world, worn) ?? stowItem(world, worn);
      },
    }),
  }),
  answers: (reply) => [
    reply(slotCountOf, ({ data }) => data.size),
    reply(equipSlotsOf, () => EQUIP_SLOTS),
  ],
  selectors: {
    /** The item in each numbered slot, `null` where there is none. */
    getSlots: ({ entity, world }): (EntityId | null)[] => listSlots(world, entity),
    /** The item in the hands or on the body. */
    getEquippedItem: ({ entity, world }, slot: EquipSlot): EntityId | null =>
      itemsIn(world, entity, slot)[0] ?? null,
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
});
