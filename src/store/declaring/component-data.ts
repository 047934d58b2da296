import type { AnyHooks, Definition } from "./component.js";
import { isObject, jsonEqual, type JsonObject } from "../values/json.js";
import { checkJson, clip, validate, type Checked } from "../values/schema.js";

/** `once`, but with `given` wherever a second pass, `twice`, would change it yet again. */
function stableParts(given: unknown, once: unknown, twice: unknown): unknown {
  if (given === undefined || jsonEqual(once, twice)) return once;
  if (!isObject(given) || !isObject(once) || !isObject(twice)) return given;
  const parts = Object.keys(once).map((key) => [
    key,
    stableParts(given[key], once[key], twice[key]),
  ]);
  return Object.fromEntries(parts);
}

/**
 * Checks frozen data that is about to be kept, after a change or a load alike. What the schema
 * rewrites once and for all, like a fallback or a stray key, is rewritten now. What it would rewrite
 * at every pass, like an escape, is left, or each load would change it.
 */
export function settleData({ name, schema }: Definition, data: JsonObject): Checked<JsonObject> {
  const once = validate(schema, data, name);
  if (once.problem !== undefined) return once;
  if (jsonEqual(once.value, data)) return { value: data };
  const output = checkJson(once.value, name, data);
  if (output.problem !== undefined) return output;
  const twice = validate(schema, output.value, name);
  if (twice.problem !== undefined) return { value: data };
  return checkJson(stableParts(data, output.value, twice.value) as JsonObject, name, data);
}

/** Lays `fields`, as the component's schema turns them out, over `base`. */
export function layOver(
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
  const settled = settleData(definition, output.value);
  return settled.problem === undefined
    ? settled
    : {
        problem: `The schema refuses its own output, which could never be loaded. ${settled.problem}`,
      };
}

/** {@link layOver} for fields written by a programmer, where a stray one is likely a typo. */
export function configure(
  definition: Definition,
  base: JsonObject,
  fields: unknown,
): Checked<JsonObject> {
  if (fields === undefined) return { value: base };
  const checked = layOver(definition, base, fields);
  if (checked.problem !== undefined) return checked;
  const stray = Object.keys(fields as object).find((key) => !Object.hasOwn(checked.value, key));
  return stray === undefined
    ? checked
    : { problem: `${definition.name} has no field ${clip(stray)}` };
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
