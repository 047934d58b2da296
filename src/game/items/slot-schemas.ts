import * as v from "valibot";
import { entityIdSchema } from "../../store/index.js";
import { wholeNumber } from "../schemas.js";

const MAX_SLOTS = 10_000;

/**
 * The places where an item is equipped, each with the kind of item that it takes. A game adds its own:
 *
 * ```ts
 * declare module "inkpost/store" {
 *   interface EquipSlots { head: "head"; leftRing: "ring"; rightRing: "ring" }
 * }
 * ```
 */
export interface EquipSlots {
  hands: "hands";
  body: "body";
}

/** A place on the body where an item is equipped. */
export type EquipSlot = keyof EquipSlots;

/** A name starts with a letter, so that it is never mistaken for a slot's number. */
const slotName = v.pipe(v.string(), v.regex(/^\p{L}.{0,255}$/u)) as v.GenericSchema<EquipSlot>;
const slotNumber = v.pipe(v.number(), v.integer(), v.minValue(0));

export const equipSlotSchema = v.message(slotName, "expected a slot's name");

export const slotSchema: v.GenericSchema<number | EquipSlot> = v.message(
  v.union([slotNumber, slotName]),
  "expected a slot's number or name",
);

export const slotCount: v.GenericSchema<number> = v.message(
  v.pipe(slotNumber, v.maxValue(MAX_SLOTS)),
  `expected a whole number from 0 to ${MAX_SLOTS}`,
);

export const stackCount: v.GenericSchema<number> = v.message(
  v.pipe(v.number(), v.integer(), v.minValue(1)),
  "expected a whole number from 1",
);

// Not `v.record`, which would silently drop a slot named `constructor` or `prototype`.
export const equipSlotsSchema = v.custom<Partial<EquipSlots>>(
  (slots) =>
    typeof slots === "object" &&
    slots !== null &&
    Object.entries(slots).every(([name, kind]) => v.is(slotName, name) && v.is(slotName, kind)),
  "expected the kind of each slot by its name",
);

/** The items that an action must leave alone. */
export const avoidSchema = v.optional(v.array(entityIdSchema));

export const givePayload = v.strictObject({
  item: entityIdSchema,
  slot: v.optional(wholeNumber),
  avoid: avoidSchema,
});
