// Actions and events are flat: their data lies beside their own `type` and `entity`. These checks catch
// data with a field of either name, which could never arrive.

import type { StandardSchemaV1 } from "@standard-schema/spec";
import type { EntityId } from "../state/entity.js";
import { isObject } from "../values/json.js";
import { issuePath, runSchema } from "../values/schema.js";

const RESERVED_FIELDS = ["type", "entity"] as const;

/** The parts of a schema by which Valibot, zod and arktype tell its structure. */
interface InspectableSchema extends StandardSchemaV1 {
  /** A union's branches, in Valibot and zod. */
  readonly options?: readonly InspectableSchema[];
  /** A union's branches, in arktype. Any other schema is its own only branch. */
  readonly branches?: readonly InspectableSchema[];
  /** The input side of a zod pipe, or of any arktype schema. */
  readonly in?: InspectableSchema;
  /** An object's fields, in Valibot, zod and arktype in turn. */
  readonly entries?: object;
  readonly shape?: object;
  readonly props?: readonly { readonly key: unknown }[];
}

/** Whether no input can pass without `field`. A schema of unknown structure gives `false`. */
function requiresField(schema: InspectableSchema, field: string): boolean {
  try {
    const input = schema.in ?? schema;
    const branches = input.options ?? input.branches ?? [];
    if (branches.length > 1) return branches.every((branch) => requiresField(branch, field));
    const isDeclared =
      input.props?.some(({ key }) => key === field) ??
      field in (input.entries ?? input.shape ?? {});
    if (!isDeclared) return false;
    return runSchema(input, {}, field).issues?.some((at) => issuePath(at)[0] === field) ?? false;
  } catch {
    return false; // The schema is asynchronous, is no object, or refers to one that is declared later.
  }
}

export function reservedFieldError(owner: string, field: string): TypeError {
  const better = field === "type" ? "kind" : "target";
  return new TypeError(
    `${owner} has a field called "${field}", but actions and events have their own. Rename it, to "${better}" for example.`,
  );
}

/** Throws if the payload of the action `type` requires a reserved field. */
export function assertPayloadFields(type: string, payload: StandardSchemaV1): void {
  const field = RESERVED_FIELDS.find((name) => requiresField(payload, name));
  if (field) throw reservedFieldError(`The payload of ${type}`, field);
}

/**
 * Throws if an event's own `type` or `entity` would overwrite another value in `data`. Data that has
 * both is itself an event, which is being forwarded, and so is meant to get new ones.
 */
export function assertEventFields(own: { type: string; entity: EntityId }, data: unknown): void {
  if (!isObject(data) || (typeof data.type === "string" && typeof data.entity === "number")) return;
  const field = RESERVED_FIELDS.find(
    (name) => data[name] !== undefined && data[name] !== own[name],
  );
  if (field) throw reservedFieldError(`The data of the event "${own.type}"`, field);
}

/**
 * Always `never`, but the compiler first infers `Reserved` from the payload. `PayloadFieldCheck` tests that
 * first, since a test of a generic `Input` would stay unresolved, and fail code that is right.
 */
export type InferReserved<Reserved> = Reserved extends never
  ? StandardSchemaV1<{ type?: Reserved; entity?: Reserved }, unknown>
  : never;

/** Fails a payload that requires a reserved field. `Reserved` is that field's type, or `never`. */
export type PayloadFieldCheck<Input, Reserved> = [Reserved] extends [never]
  ? unknown
  : unknown extends Input
    ? unknown
    : [Input] extends [{ type: unknown } | { entity: unknown }]
      ? { readonly payload: "A payload cannot have a field called `type` or `entity`. Rename it." }
      : unknown;
