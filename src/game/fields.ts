import * as v from "valibot";
import { entityIdSchema } from "../store/index.js";

// The schemas that several components share. `custom` stands in for Valibot's pipes, unions and
// lists, which would add 0.4 kB to every game's bundle.

/** How far a remote player can reach for an item, in world units. */
export const ARMS_REACH = 4;

const MAX_SLOTS = 10_000;

const isWhole = (value: unknown): value is number =>
  Number.isInteger(value) && (value as number) >= 0;

/** The schema of one of a few words. */
export function oneOf<const Word extends string>(words: readonly Word[]): v.GenericSchema<Word> {
  return v.custom<Word>((value) => words.includes(value as Word), `expected ${words.join(" or ")}`);
}

export const entityOrNull = v.nullable(entityIdSchema);
export const stringOrNull = v.nullable(v.string());
export const nonNegative = v.custom<number>(
  (value) => typeof value === "number" && value >= 0,
  "expected a number from 0",
);
export const wholeNumber = v.custom<number>(isWhole, "expected a whole number from 0");
export const optionalEntity = v.optional(entityOrNull, null);
export const point = v.strictObject({ x: v.number(), y: v.number() });

export const flagPayload = v.strictObject({ value: v.boolean() });
export const doerPayload = v.strictObject({ doer: entityIdSchema });
export const optionalDoerPayload = v.strictObject({ doer: optionalEntity });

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

/** A name starts with a letter, so that it is never taken for a slot's number. */
export const isSlotName = (value: unknown): boolean =>
  typeof value === "string" && /^\p{L}.{0,255}$/u.test(value);

export const equipSlotSchema = v.custom<EquipSlot>(isSlotName, "expected a slot's name");
export const slotSchema = v.custom<number | EquipSlot>(
  (value) => isWhole(value) || isSlotName(value),
  "expected a slot's number or name",
);
export const slotCount = v.custom<number>(
  (value) => isWhole(value) && value <= MAX_SLOTS,
  `expected a whole number from 0 to ${MAX_SLOTS}`,
);
export const givePayload = v.strictObject({ item: entityIdSchema, slot: v.optional(wholeNumber) });
export const stackCount = v.custom<number>(
  (value) => isWhole(value) && value > 0,
  "expected a whole number from 1",
);

/** Whether two flat objects hold the same, in whatever order. */
export function isAlike(one: object, other: object): boolean {
  const textOf = (fields: object): string => JSON.stringify(fields, Object.keys(fields).sort());
  return one === other || textOf(one) === textOf(other);
}
