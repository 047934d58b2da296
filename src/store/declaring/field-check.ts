import type { StandardSchemaV1 } from "@standard-schema/spec";
import type { JsonObject } from "../values/json.js";

/** Whether `after` is surely as valid as `before`, and needs no rewriting. If not, the schema decides. */
export type FieldCheck = (before: JsonObject, after: JsonObject) => boolean;

/**
 * A plain Valibot object, as the built-in components have, is valid if each of its fields is. So a
 * change needs only its changed fields checked, which takes a third of the time.
 */
export function fieldCheckOf(schema: StandardSchemaV1): FieldCheck | undefined {
  const { type, pipe, entries } = schema as {
    type?: string;
    pipe?: unknown;
    entries?: Record<string, StandardSchemaV1>;
  };
  if (schema["~standard"].vendor !== "valibot" || type !== "object" || pipe || !entries)
    return undefined;
  const checks = new Map(
    Object.entries(entries).map(([key, entry]) => [key, entry["~standard"].validate]),
  );

  return (before, after) => {
    let surplus = 0;
    try {
      for (const key in after) {
        const value = after[key];
        const old = before[key];
        if (old === undefined) return false;
        surplus++;
        if (value === old) continue;
        const result = checks.get(key)?.(value) as StandardSchemaV1.Result<unknown> | undefined;
        if (!result || result.issues || result.value !== value) return false;
      }
    } catch {
      return false;
    }
    for (const _ in before) surplus--;
    return surplus === 0;
  };
}
