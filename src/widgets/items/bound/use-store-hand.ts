"use client";

import { useMemo } from "react";
import { useGameStore, usePlayer, type GameSource } from "../../../react/game-context.js";
import type { EntityId } from "../../../store/index.js";
import { StoreHand } from "./store-hand.js";

// By world and player, and not by provider: a bar and a chest may be in different React roots.
const hands = /* @__PURE__ */ new WeakMap<GameSource, Map<EntityId, StoreHand>>();

function handOf(source: GameSource, player: EntityId): StoreHand {
  const byPlayer = hands.get(source) ?? new Map<EntityId, StoreHand>();
  const hand = byPlayer.get(player) ?? new StoreHand(source, player);
  hands.set(source, byPlayer.set(player, hand));
  return hand;
}

/** The hand of the player at this screen. Without a player there is none, and slots are read-only. */
export function useStoreHand(): StoreHand | undefined {
  const [source, player] = [useGameStore(), usePlayer()];
  return useMemo(() => (player === null ? undefined : handOf(source, player)), [source, player]);
}
