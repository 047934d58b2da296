"use client";

import { useMemo, useSyncExternalStore } from "react";
import {
  subscribeToNothing,
  useGameStore,
  usePlayer,
  type GameSource,
} from "../../../react/game-context.js";
import type { EntityId } from "../../../store/index.js";
import { EMPTY_HAND, Hand, type HandState } from "./hand.js";

// By world and player, and not by provider: a bar and a chest may be in different React roots.
const hands = /* @__PURE__ */ new WeakMap<GameSource, Map<EntityId, Hand>>();

function handOf(source: GameSource, player: EntityId): Hand {
  const byPlayer = hands.get(source) ?? new Map<EntityId, Hand>();
  const existing = byPlayer.get(player);
  if (existing) return existing;
  const hand = new Hand(source, player);
  hands.set(source, byPlayer.set(player, hand));
  // After a disconnect an answer may take minutes, so the optimistic updates are rolled back.
  // The listener is never removed, because the hand lives as long as the replica.
  source.connection?.subscribe(() => {
    if (source.connection?.getState().status === "connected") return;
    hand.putBack();
    hand.state.setState({ optimisticUpdates: [] });
  });
  return hand;
}

/** The hand of the player at this screen. Without a player there is none, and slots are read-only. */
export function useHand(): Hand | undefined {
  const [source, player] = [useGameStore(), usePlayer()];
  return useMemo(() => (player === null ? undefined : handOf(source, player)), [source, player]);
}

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
