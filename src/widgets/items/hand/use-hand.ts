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
  const known = byPlayer.get(player);
  if (known) return known;
  const hand = new Hand(source, player);
  hands.set(source, byPlayer.set(player, hand));
  // An answer may now be minutes away, so the slots go back to what is known. The listener lives
  // as long as the replica, which the hand does too.
  source.connection?.subscribe(() => {
    if (source.connection?.getState().status === "connected") return;
    hand.putBack();
    hand.state.setState({ previews: [] });
  });
  return hand;
}

/** The hand of the player at this screen. Without a player, slots only show. */
export function useHand(): Hand | undefined {
  const [source, player] = [useGameStore(), usePlayer()];
  return useMemo(() => (player === null ? undefined : handOf(source, player)), [source, player]);
}

/** `select` must give a primitive, or something that the state holds. */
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
