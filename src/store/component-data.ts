import type { AnyHooks, Definition } from "./component.js";
import { isObject, type JsonObject } from "./json.js";
import { checkJson, clip, validate, type Checked } from "./schema.js";

/** Lays `fields` over `base` and has the component's schema pass the outcome. */
export function layOver(
  definition: Definition,
  base: JsonObject,
  fields: unknown,
  place: string = definition.name,
): Checked<JsonObject> {
  if (!isObject(fields)) return { problem: `${place}: expected an object` };
  const checked = validate(definition.schema, { ...base, ...fields }, place);
  return checked.problem === undefined ? checkJson(checked.value, place, base) : checked;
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
