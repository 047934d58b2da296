import type { EntityId, Json } from "../store/index.js";
import { jsonEqual } from "../store/values/json.js";
import type { Patch } from "./protocol.js";
import { PREFAB_KEY } from "./wire-schema.js";

/** What one player may see of one entity, by the keys that `wire-schema.ts` describes. */
export type FlatView = ReadonlyMap<string, Json>;

export interface ViewChange {
  readonly id: EntityId;
  readonly before: FlatView | undefined;
  readonly after: FlatView | undefined;
}

const EMPTY_VIEW: FlatView = /* @__PURE__ */ new Map();

/** Delta compression: each patch holds only what differs from a view that the replica has. */
export function encodeChanges(
  changes: readonly ViewChange[],
  keyNumbers: ReadonlyMap<string, number>,
): Patch[] {
  const encodeKey = (key: string): Json => keyNumbers.get(key) ?? key;
  function diff(id: EntityId, before: FlatView, after: FlatView): Patch {
    const patch: Patch = [id];
    for (const [key, value] of after)
      if (!jsonEqual(before.get(key), value)) patch.push(encodeKey(key), value);
    for (const key of before.keys()) if (!after.has(key)) patch.push([encodeKey(key)]);
    return patch;
  }

  const patches: Patch[] = [];
  const arrivals = new Map<unknown, { id: EntityId; after: FlatView }[]>();
  for (const { id, before, after } of changes) {
    if (before && after) {
      const patch = diff(id, before, after);
      if (patch.length > 1) patches.push(patch);
    } else if (before) {
      patches.push([id]);
    } else if (after) {
      const prefab = after.get(PREFAB_KEY);
      if (!arrivals.has(prefab)) arrivals.set(prefab, []);
      arrivals.get(prefab)!.push({ id, after });
    }
  }
  // New entities are grouped by prefab, since each is sent as its difference from the one before.
  let previous = EMPTY_VIEW;
  for (const { id, after } of [...arrivals.values()].flat()) {
    patches.push(diff(id, previous, after));
    previous = after;
  }
  return patches;
}

/** What a patch says of one entity. */
export interface DecodedPatch {
  readonly id: EntityId;
  /** Whether `values` is the entity's whole view, and not only what has changed. */
  readonly isWhole: boolean;
  /** `undefined` for a key that is gone. With no values at all, the entity is gone. */
  readonly values: ReadonlyMap<string, Json | undefined>;
}

export function decodePatches(
  patches: readonly Patch[],
  keys: readonly string[],
  isKnown: (id: EntityId) => boolean,
): DecodedPatch[] {
  const decodeKey = (wire: unknown): string =>
    typeof wire === "number" ? (keys[wire] as string) : (wire as string);
  let previous: DecodedPatch["values"] = EMPTY_VIEW;
  return patches.map((patch) => {
    const [id] = patch;
    const isWhole = !isKnown(id);
    const values = new Map(isWhole ? previous : undefined);
    for (let at = 1; at < patch.length; at++) {
      const key = patch[at];
      if (!Array.isArray(key)) values.set(decodeKey(key), patch[++at] as Json);
      else if (isWhole) values.delete(decodeKey(key[0]));
      else values.set(decodeKey(key[0]), undefined);
    }
    if (isWhole) previous = values;
    return { id, isWhole, values };
  });
}
