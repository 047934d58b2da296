import { shallow } from "zustand/vanilla/shallow";
import { createReading, type Reading } from "../store/react-seam.js";
import type { GameSource } from "./game-context.js";

export interface FollowOptions<Value> {
  readonly read: (world: GameSource) => Value;
  /** Holds the last value, for readings that take over from each other. */
  readonly last?: { value?: Value };
}

/** Follows what `read` gives, and keeps the last value in place of one that is equal one level deep. */
export function follow<Value>(
  world: GameSource,
  { read, last = {} }: FollowOptions<Value>,
): Reading<Value> {
  return createReading(world, () => {
    const value = read(world);
    if (!shallow(last.value, value)) last.value = value;
    return last.value as Value;
  });
}
