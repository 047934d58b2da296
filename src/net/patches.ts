import type { EntityId } from "../store/entity.js";
import { jsonEqual, type Json } from "../store/json.js";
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

/** The new view of each entity that `patches` touch; `undefined` for one that is gone. */
export function decodePatches(
  patches: readonly Patch[],
  keys: readonly string[],
  known: ReadonlyMap<EntityId, FlatView>,
): Map<EntityId, FlatView | undefined> {
  const keyOf = (wire: unknown): string =>
    typeof wire === "number" ? (keys[wire] as string) : (wire as string);
  const views = new Map<EntityId, FlatView | undefined>();
  let previous = NOTHING;
  for (const [id, ...changes] of patches) {
    const before = known.get(id);
    const view = new Map(before ?? previous);
    for (let at = 0; at < changes.length; at++) {
      const key = changes[at];
      if (Array.isArray(key)) view.delete(keyOf(key[0]));
      else view.set(keyOf(key), changes[++at] as Json);
    }
    if (!before) previous = view;
    views.set(id, before && changes.length === 0 ? undefined : view);
  }
  return views;
}
