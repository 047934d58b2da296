"use client";

import { useEffect } from "react";
import { afterGracePeriod, canReadNodeEnv, warnOnce, type EntityId } from "../store/react-seam.js";
import { useGameStore, usePlayer } from "./game-context.js";

/** `usePlayer`, for a widget that shows nothing without one. In development it warns if none comes. */
export function useRequiredPlayer(widget: string): EntityId | null {
  const [store, player] = [useGameStore(), usePlayer()];
  useEffect(() => {
    // A replica gets its player when it connects, however long that takes.
    if (player !== null || store.connection) return;
    if (canReadNodeEnv() && process.env.NODE_ENV !== "production") {
      const message = `<${widget}> shows nothing, because its provider has no player. Write <GameProvider store={store} player={entity}>, or render the widget only once there is a player.`;
      return afterGracePeriod(() => warnOnce(store, widget, message));
    }
  }, [store, player, widget]);
  return player;
}
