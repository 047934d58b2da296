import { jsonEqual, type EntityId, type Json } from "../store/net-seam.js";
import type { Patch } from "./protocol.js";
import { PREFAB_KEY } from "./wire-schema.js";

/** What one viewer may see of one entity. */
export type FlatView = ReadonlyMap<string, Json>;

export interface ViewChange {
  readonly id: EntityId;
  readonly before: FlatView | undefined;
  readonly after: FlatView | undefined;
}

const NOTHING: FlatView = /* @__PURE__ */ new Map();

export function encodeChanges(
  changes: readonly ViewChange[],
  keyNumbers: ReadonlyMap<string, number>,
): Patch[] {
  const wireKey = (key: string): Json => keyNumbers.get(key) ?? key;
  function diff(id: EntityId, before: FlatView, after: FlatView): Patch {
    const patch: Patch = [id];
    for (const [key, value] of after)
      if (!jsonEqual(before.get(key), value)) patch.push(wireKey(key), value);
    for (const key of before.keys()) if (!after.has(key)) patch.push([wireKey(key)]);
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
    } else if (after && !arrivals.get(after.get(PREFAB_KEY))?.push({ id, after })) {
      arrivals.set(after.get(PREFAB_KEY), [{ id, after }]);
    }
  }
  // Entities of one prefab go together, since each is told as its difference from the last.
  let previous = NOTHING;
  for (const { id, after } of [...arrivals.values()].flat()) {
    patches.push(diff(id, previous, after));
    previous = after;
  }
  return patches;
}

/** What a patch says of one entity. */
export interface EntityNews {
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
): EntityNews[] {
  const keyOf = (wire: unknown): string =>
    typeof wire === "number" ? (keys[wire] as string) : (wire as string);
  let previous: EntityNews["values"] = NOTHING;
  return patches.map((patch) => {
    const [id] = patch;
    const isWhole = !isKnown(id);
    const values = new Map(isWhole ? previous : undefined);
    for (let at = 1; at < patch.length; at++) {
      const key = patch[at];
      if (!Array.isArray(key)) values.set(keyOf(key), patch[++at] as Json);
      else if (isWhole) values.delete(keyOf(key[0]));
      else values.set(keyOf(key[0]), undefined);
    }
    if (isWhole) previous = values;
    return { id, isWhole, values };
  });
}
