import * as v from "valibot";
import { entityIdSchema } from "../store/index.js";

// The schemas that several components share.

export const wholeNumber: v.GenericSchema<number> = v.message(
  v.pipe(v.number(), v.integer(), v.minValue(0)),
  "expected a whole number from 0",
);
export const nonNegative: v.GenericSchema<number> = v.message(
  v.pipe(v.number(), v.minValue(0)),
  "expected a number from 0",
);
export const stringOrNull = v.nullable(v.string());
export const entityOrNull = v.nullable(entityIdSchema);
export const optionalEntity = v.optional(entityOrNull, null);
export const point = v.strictObject({ x: v.number(), y: v.number() });

export const flagPayload = v.strictObject({ value: v.boolean() });
export const doerPayload = v.strictObject({ doer: entityIdSchema });
export const optionalDoerPayload = v.strictObject({ doer: optionalEntity });
