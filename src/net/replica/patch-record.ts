import type { Json, JsonObject } from "../../store/index.js";
import type { EntityRecord, Registry } from "../../store/net-seam.js";
import { frozenCopy, jsonEqual } from "../../store/values/json.js";
import type { DecodedPatch } from "../patches.js";
import { PREFAB_KEY, splitKey, TAGS_KEY } from "../wire-schema.js";
import type { IsUnknown } from "./compatibility.js";

/** Applies a patch to a record. What has not changed stays the same object. */
export function patchRecord(
  { registry, isUnknown }: { registry: Registry; isUnknown: IsUnknown },
  before: EntityRecord | undefined,
  { id, isWhole, values }: DecodedPatch,
): EntityRecord | undefined {
  if (values.size === 0) return undefined;
  const base = isWhole ? undefined : before;
  const prefab = (values.get(PREFAB_KEY) ?? base?.prefab) as string;

  const edited = new Map<string, Record<string, Json | undefined>>();
  const removed: string[] = [];
  for (const [key, value] of values) {
    const [name, field] = splitKey(key);
    if (field === undefined || isUnknown(name, field)) continue;
    const defaults = registry.defaults(prefab, registry.definition(name));
    const data = edited.get(name) ?? { ...(base?.components[name] ?? defaults) };
    edited.set(name, data);
    // A field that the host hides reads as its default.
    if (field) data[field] = value === undefined ? defaults[field] : value;
    else if (value === undefined) removed.push(name);
  }

  const dataOf = (name: string): JsonObject => {
    const old = before?.components[name];
    const data = frozenCopy(edited.get(name) as JsonObject, old);
    return old && jsonEqual(old, data) ? old : data;
  };

  // The commonest update only gives new values to fields, so the tags seldom need to be derived again.
  if (base && removed.length === 0 && !values.has(TAGS_KEY) && !values.has(PREFAB_KEY)) {
    let record = base;
    for (const name of edited.keys()) {
      const data = dataOf(name);
      if (data !== record.components[name])
        record = registry.withData(record, registry.definition(name), data);
    }
    return record;
  }

  const components = { ...base?.components };
  for (const name of edited.keys()) components[name] = dataOf(name);
  for (const name of removed) delete components[name];
  const ownTags = (values.get(TAGS_KEY) ?? base?.ownTags) as readonly string[];
  const record = registry.assemble({ id, prefab, ownTags }, components);
  return before && jsonEqual(before, record) ? before : record;
}
