import type { StandardSchemaV1 } from "@standard-schema/spec";
import type { Definition } from "../declaring/component.js";
import type { CarriedFields } from "../state/entity.js";
import { isObject, jsonEqual, ownField, type Json, type JsonObject } from "../values/json.js";
import { issuePath, runSchema } from "../values/schema.js";

/** The paths of the keys that a strict schema refuses as unknown. Each library has its own wording. */
function unknownKeysIn(issue: StandardSchemaV1.Issue): string[][] {
  const { code, keys, type, expected } = issue as unknown as Record<string, unknown>;
  const path = issuePath(issue);
  if (code === "unrecognized_keys") return (keys as string[]).map((key) => [...path, key]); // zod
  const isValibots = type === "strict_object" && expected === "never";
  const isArktypes = expected === "removed";
  return isValibots || isArktypes ? [path] : [];
}

/** A copy of `data` without the keys that a strict schema would refuse as unknown. */
export function withoutUnknownKeys(definition: Definition, data: JsonObject): JsonObject {
  const { issues = [] } = runSchema(definition.schema, data, definition.name);
  const paths = Array.from(issues, unknownKeysIn).flat();
  if (paths.length === 0) return data;
  const copy = JSON.parse(JSON.stringify(data)) as JsonObject;
  for (const path of paths) {
    const parent = path
      .slice(0, -1)
      .reduce<unknown>((part, key) => part && ownField(part as JsonObject, key), copy);
    if (isObject(parent)) delete parent[path.at(-1)!];
  }
  // Valibot reports only the first unknown key of each object.
  return jsonEqual(copy, data) ? data : withoutUnknownKeys(definition, copy);
}

/**
 * Finds where in `base` each entry of `ours` came from: an equal entry, or else one with its `id`.
 * Failing both, it is the entry in the same place, if the list has kept its length.
 */
function matchEntries(base: readonly Json[], ours: readonly Json[]): (number | undefined)[] {
  const origins: (number | undefined)[] = [];
  const unmatched = new Set(base.keys());
  const place = (at: number): unknown => (base.length === ours.length ? at : undefined);
  const identities = [
    (entry: Json): unknown => JSON.stringify(entry),
    (entry: Json, at: number): unknown =>
      isObject(entry) && "id" in entry ? JSON.stringify(entry.id) : place(at),
  ];
  for (const identify of identities) {
    const candidates = new Map<unknown, number[]>();
    for (const at of unmatched) {
      const identity = identify(base[at]!, at);
      if (identity !== undefined && !candidates.get(identity)?.push(at))
        candidates.set(identity, [at]);
    }
    ours.forEach((entry, at) => {
      origins[at] ??= candidates.get(identify(entry, at))?.shift();
      unmatched.delete(origins[at]!);
    });
  }
  return origins;
}

/**
 * A three-way merge. `theirs` is what the newer build saved, `base` is what this build made of it,
 * and `ours` is what this build has now. What this build has not changed stays as in `theirs`.
 */
function merge(theirs: unknown, base: unknown, ours: unknown): unknown {
  if (theirs === undefined) return ours;
  if (isObject(theirs) && isObject(base) && isObject(ours)) {
    const entries = Object.keys({ ...ours, ...theirs }).map((key) => [
      key,
      merge(ownField(theirs, key), ownField(base, key), ownField(ours, key)),
    ]);
    return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
  }
  if (jsonEqual(base, ours)) return theirs;
  const areLists = Array.isArray(theirs) && Array.isArray(base) && Array.isArray(ours);
  if (!areLists || theirs.length !== base.length) return ours;
  return matchEntries(base as Json[], ours as Json[]).map((origin, at): unknown =>
    origin === undefined ? ours[at] : merge(theirs[origin], base[origin], ours[at]),
  );
}

/** Adds what a newer build saved to `picked`, the fields that this build saves of `data`. */
export function withCarriedFields(
  { saved, loaded }: CarriedFields,
  data: JsonObject,
  picked: JsonObject,
): JsonObject {
  // A field that is not picked is saved only while it has the value that it was loaded with.
  const unchanged = Object.entries(data).filter(
    ([key, value]) => Object.hasOwn(saved, key) && jsonEqual(value, loaded[key]),
  );
  return merge(saved, loaded, { ...Object.fromEntries(unchanged), ...picked }) as JsonObject;
}
