import type { AnyHooks, Definition } from "./component.js";
import { isObject, jsonEqual, type JsonObject } from "../values/json.js";
import { checkJson, truncate, validate, type Checked } from "../values/schema.js";

/**
 * Keeps only the schema's idempotent rewrites. `once` and `twice` are `given` after one and two
 * passes through the schema. Where they differ, the result has the value from `given`.
 */
function idempotentParts(given: unknown, once: unknown, twice: unknown): unknown {
  if (given === undefined || jsonEqual(once, twice)) return once;
  if (!isObject(given) || !isObject(once) || !isObject(twice)) return given;
  const parts = Object.keys(once).map((key) => [
    key,
    idempotentParts(given[key], once[key], twice[key]),
  ]);
  return Object.fromEntries(parts);
}

/**
 * Validates and normalizes frozen data before it is stored, after a change or a load. An idempotent
 * rewrite, such as a fallback or a dropped key, is applied. Any other, such as escaping, is not,
 * because each load would then change the data again.
 */
export function normalizeData({ name, schema }: Definition, data: JsonObject): Checked<JsonObject> {
  const once = validate(schema, data, name);
  if (once.problem !== undefined) return once;
  if (jsonEqual(once.value, data)) return { value: data };
  const output = checkJson(once.value, name, data);
  if (output.problem !== undefined) return output;
  const twice = validate(schema, output.value, name);
  if (twice.problem !== undefined) return { value: data };
  return checkJson(idempotentParts(data, output.value, twice.value) as JsonObject, name, data);
}

/** Merges `fields` into `base`, and validates the result. The schema transforms only `fields`. */
export function mergeFields(
  definition: Definition,
  base: JsonObject,
  fields: unknown,
): Checked<JsonObject> {
  const { name, schema } = definition;
  if (!isObject(fields)) return { problem: `${name}: expected an object` };
  const input = { ...base, ...fields };
  const checked = validate(schema, input, name);
  if (checked.problem !== undefined) return checked;
  if (jsonEqual(checked.value, input)) return checkJson(checked.value, name, base);

  // The base has been through the schema already.
  const kept = Object.entries(base).filter(([key]) => !Object.hasOwn(fields, key));
  const output = checkJson({ ...checked.value, ...Object.fromEntries(kept) }, name, base);
  if (output.problem !== undefined) return output;
  const settled = normalizeData(definition, output.value);
  return settled.problem === undefined
    ? settled
    : {
        problem: `The schema refuses its own output, which could never be loaded. ${settled.problem}`,
      };
}

/** Like {@link mergeFields}, but refuses an unknown field, which is probably a typo. */
export function mergeKnownFields(
  definition: Definition,
  base: JsonObject,
  fields: unknown,
): Checked<JsonObject> {
  if (fields === undefined) return { value: base };
  const checked = mergeFields(definition, base, fields);
  if (checked.problem !== undefined) return checked;
  const unknownField = Object.keys(fields as object).find(
    (key) => !Object.hasOwn(checked.value, key),
  );
  return unknownField === undefined
    ? checked
    : { problem: `${definition.name} has no field ${truncate(unknownField)}` };
}

export function checkHooks(definition: Definition, hooks: object): AnyHooks {
  const known = Object.keys(definition.hooks ?? {});
  for (const [name, callback] of Object.entries(hooks)) {
    if (!known.includes(name)) {
      throw new TypeError(
        `${definition.name} has no hook ${name}. It has: ${known.join(", ") || "none"}.`,
      );
    }
    if (callback !== undefined && typeof callback !== "function") {
      throw new TypeError(`The hook ${name} of ${definition.name} must be a function.`);
    }
  }
  return hooks as AnyHooks;
}
