"use client";

import { useState } from "react";
import { useLatest } from "../../react/use-latest.js";
import { useLayoutEffect } from "../../react/use-layout-effect.js";
import type { EntityId } from "../../store/index.js";
import { useLayer } from "../world/layer-context.js";
import type { WorldPoint } from "../world/points.js";

/** The most entities that a frame looks at, besides those that have a plate. */
const BATCH = 250;

/**
 * Virtualizes a long list: gives the entities that are on screen, and looks at a batch of the list in
 * each frame. A list of one batch is given whole, so that walking about renders nothing.
 */
export function useNearScreen(
  entities: readonly EntityId[],
  getOffset: (entity: EntityId) => Partial<WorldPoint> | null | undefined,
): readonly EntityId[] {
  const { layer } = useLayer();
  const [near, setNear] = useState<readonly EntityId[]>([]);
  const getLatest = useLatest({ entities, getOffset });
  const isLong = entities.length > BATCH;

  useLayoutEffect(() => {
    if (!isLong) return;
    let shown: Set<EntityId> | undefined;
    let [next, foundInPass] = [0, new Set<EntityId>()];
    return layer.onFrame(() => {
      const { entities, getOffset } = getLatest();
      // The first pass is made at once, so that a scene opens with its plates.
      const batch = shown ? entities.slice(next, next + BATCH) : entities;
      let hasChanged = !shown;
      shown ??= new Set();
      for (const entity of batch) {
        if (!layer.findOnScreen(entity, getOffset(entity))) continue;
        hasChanged ||= !shown.has(entity);
        shown.add(entity);
        foundInPass.add(entity);
      }
      next += batch.length;
      if (next >= entities.length) {
        hasChanged ||= foundInPass.size !== shown.size;
        [shown, next, foundInPass] = [foundInPass, 0, new Set()];
      }
      if (hasChanged) setNear([...shown]);
    });
  }, [layer, isLong, getLatest]);

  return isLong ? near : entities;
}
