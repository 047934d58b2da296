import { shallow } from "zustand/vanilla/shallow";
import { createComputed, type Computed } from "../store/react-seam.js";
import type { GameSource } from "./game-context.js";

export interface SelectorOptions<Value> {
  readonly read: (world: GameSource) => Value;
  /** Holds the last value. Each render makes a new computed value, and they share this. */
  readonly last?: { value?: Value };
}

/** A computed value of `read`. It keeps the previous result when the new one is shallowly equal. */
export function trackSelector<Value>(
  world: GameSource,
  { read, last = {} }: SelectorOptions<Value>,
): Computed<Value> {
  return createComputed(world, () => {
    const value = read(world);
    if (!shallow(last.value, value)) last.value = value;
    return last.value as Value;
  });
}
