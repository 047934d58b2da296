"use client";

import { useSyncExternalStore } from "react";
import { subscribeToNothing } from "../../../react/game-context.js";
import { EMPTY_HAND, type Hand, type HandState } from "./hand.js";
import { predictedAt, type OptimisticUpdate } from "./optimistic-updates.js";
import { slotKey, type SlotAddress } from "./slots.js";

/** `select` must return a stable value: a primitive, or an object that is in the state. */
export function useHandState<Value>(
  hand: Hand | undefined,
  select: (state: HandState) => Value,
): Value {
  return useSyncExternalStore(
    hand?.state.subscribe ?? subscribeToNothing,
    () => select(hand?.state.getState() ?? EMPTY_HAND),
    () => select(EMPTY_HAND),
  );
}

interface Updates<Content> {
  readonly all: readonly OptimisticUpdate<Content>[];
  readonly subscribe: (listener: () => void) => () => void;
}

/** What a slot will hold if its pending moves succeed, or `undefined` if it has none. */
export function usePredicted<Content>(
  updates: Updates<Content> | undefined,
  address: SlotAddress,
): Content | null | undefined {
  return useSyncExternalStore(
    updates?.subscribe ?? subscribeToNothing,
    () => updates && predictedAt(updates.all, slotKey(address)),
    () => undefined,
  );
}
