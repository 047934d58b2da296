"use client";

import { useState, useSyncExternalStore } from "react";
import { shallow } from "zustand/vanilla/shallow";
import { createReading, type Reading } from "../store/react-seam.js";
import type { GameSource } from "./game-context.js";

const NO_READING: Reading<undefined> = { get: () => undefined, subscribe: () => () => {} };

/** Gives the last value back in place of one that is equal to it one level deep. */
function createKeeper<Value>(): (value: Value) => Value {
  let last: Value;
  return (value) => (shallow(last, value) ? last : (last = value));
}

/** Follows what `read` reads of a store, if there is one. */
export function useReading<Value>(
  store: GameSource | undefined,
  read: (store: GameSource) => Value,
): Value | undefined {
  const [keep] = useState(createKeeper<Value>);
  // One for each render, so that a render which React throws away leaves the subscription alone.
  const reading = store ? createReading(store, () => keep(read(store))) : NO_READING;
  return useSyncExternalStore<Value | undefined>(reading.subscribe, reading.get, reading.get);
}
