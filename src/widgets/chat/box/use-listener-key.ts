"use client";

import { useState } from "react";
import { useGameStore, usePlayer } from "../../../react/game-context.js";

/**
 * A React key for what holds private speech. It changes with the store, and with a store's player.
 * A replica always has the same user, so its key stays when its player entity changes.
 */
export function useListenerKey(): number {
  const [store, player] = [useGameStore(), usePlayer()];
  const [owner, setOwner] = useState({ store, player, key: 0 });
  if (store !== owner.store || (player !== null && player !== owner.player)) {
    const isSame = store === owner.store && (owner.player === null || !!store.connection);
    setOwner({ store, player, key: owner.key + (isSame ? 0 : 1) });
  }
  return owner.key;
}
