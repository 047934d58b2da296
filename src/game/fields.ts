import * as v from "valibot";
import { entityIdSchema } from "../store/index.js";

// The schemas that several components share.

/** How far a remote player can reach for an item, in world units. */
export const ARMS_REACH = 4;

export const entityOrNull = v.nullable(entityIdSchema);
export const stringOrNull = v.nullable(v.string());
export const nonNegative = v.pipe(v.number(), v.minValue(0));
export const wholeNumber = v.pipe(v.number(), v.integer(), v.minValue(0));
export const point = v.strictObject({ x: v.number(), y: v.number() });

export const flagPayload = v.strictObject({ value: v.boolean() });
export const doerPayload = v.strictObject({ doer: entityIdSchema });
export const optionalDoerPayload = v.strictObject({ doer: v.nullish(entityIdSchema, null) });

/** A place on the body where an item is equipped. */
export type EquipSlot = "hands" | "body";

export const equipSlotSchema = v.picklist(["hands", "body"]);
export const slotCount = v.pipe(wholeNumber, v.maxValue(10_000));
export const givePayload = v.strictObject({ item: entityIdSchema, slot: v.optional(wholeNumber) });
