"use client";

import { useMemo, useState, type ReactNode } from "react";
import type { EntityId, GameState } from "../store/react-seam.js";
import { followPlayer } from "./follow-player.js";
import { follow } from "./follow.js";
import { GameContext, type GameSource } from "./game-context.js";
import { useServerView } from "./use-server-view.js";

/** The props of {@link GameProvider}. */
export interface GameProviderProps {
  /** The store or replica that the widgets inside read and change. */
  store: GameSource;
  /** The entity of the player at this screen. A replica knows its own. */
  player?: EntityId | null | undefined;
  /**
   * The state that the server rendered, if the store changes before any provider of it hydrates.
   * @default the store's state when its first provider renders
   */
  serverState?: GameState | null | undefined;
  children?: ReactNode;
}

/** Gives the widgets and React hooks inside it a world, and a player in it. */
export function GameProvider(props: GameProviderProps): ReactNode {
  const { store, player: given, children } = props;
  const server = useServerView(props);
  const [serverPlayer] = useState(given ?? server.player);
  // A replica's player is no part of it: a change here would cut React 18's hydration short.
  const game = useMemo(() => {
    const player = followPlayer(store, given);
    return { store, player, getServerWorld: server.getWorld, serverPlayer, follow };
  }, [store, given, server, serverPlayer]);
  return <GameContext.Provider value={game}>{children}</GameContext.Provider>;
}
