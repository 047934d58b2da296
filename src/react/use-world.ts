"use client";

import type { WorldReader } from "../store/react-seam.js";
import { useGame } from "./game-context.js";
import { useComputed } from "./use-computed.js";

/**
 * A selector over the whole world, such as `Inventory.getSlots(world, player)`. Its dependencies
 * are tracked: `select` runs again after a commit that changes what it read. The component renders
 * only if the new result is not shallowly equal to the last.
 */
export function useWorld<Value>(select: (world: WorldReader) => Value): Value {
  return useComputed(useGame(), select) as Value;
}
