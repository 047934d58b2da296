"use client";

import type { WorldReader } from "../store/react-seam.js";
import { useGame } from "./game-context.js";
import { useReading } from "./use-reading.js";

/**
 * A reading that spans entities, such as `Inventory.getSlots(world, player)`. `select` runs after
 * a commit that changes what it read, and renders only when its result differs one level
 * deep.
 */
export function useWorld<Value>(select: (world: WorldReader) => Value): Value {
  return useReading(useGame(), select) as Value;
}
