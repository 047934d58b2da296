"use client";

import type { WorldReader } from "../store/react-seam.js";
import { useGameStore } from "./game-context.js";
import { useSelection } from "./use-selection.js";

/**
 * A reading that spans entities, such as `Inventory.getSlots(world, player)`. `select` runs after
 * every commit, and renders only when its result differs one level deep.
 */
export function useWorld<Value>(select: (world: WorldReader) => Value): Value {
  const store = useGameStore();
  return useSelection(store.subscribe, store.getState, () => select(store));
}
