import type { StandardSchemaV1 } from "@standard-schema/spec";
import type { JsonObject } from "../values/json.js";

/**
 * Gives `true` if `after` is certainly valid and needs no rewriting, given that `before` was valid.
 * After `false`, the caller must run the whole schema.
 */
export type FieldCheck = (before: JsonObject, after: JsonObject) => boolean;

/**
 * A fast path for plain Valibot objects, which the built-in components use. Such an object is valid
 * if each field is, so only the changed fields are validated. Without this, moving 1,000 entities
 * takes 20 to 30% longer.
 */
export function createFieldCheck(schema: StandardSchemaV1): FieldCheck | undefined {
  const { type, pipe, entries } = schema as {
    type?: string;
    pipe?: unknown;
    entries?: Record<string, StandardSchemaV1>;
  };
  if (schema["~standard"].vendor !== "valibot" || type !== "object" || pipe || !entries)
    return undefined;
  const validators = new Map(
    Object.entries(entries).map(([key, entry]) => [key, entry["~standard"].validate]),
  );

  return (before, after) => {
    // Counting keys in the loops, and not by `Object.keys`, saves about 6% of that time.
    let keyCountDifference = 0;
    try {
      for (const key in after) {
        const value = after[key];
        const old = before[key];
        if (old === undefined) return false;
        keyCountDifference++;
        if (value === old) continue;
        const result = validators.get(key)?.(value) as StandardSchemaV1.Result<unknown> | undefined;
        if (!result || result.issues || result.value !== value) return false;
      }
    } catch {
      return false;
    }
    for (const _ in before) keyCountDifference--;
    return keyCountDifference === 0;
  };
}
