"use client";

import { useMemo, useState, type ReactNode } from "react";
import { locate, type EntityId, type GameState } from "../store/react-seam.js";
import { trackPlayer } from "./track-player.js";
import { trackSelector } from "./track-selector.js";
import { GameContext, type GameSource } from "./game-context.js";
import { useServerSnapshot } from "./use-server-snapshot.js";

/** The props of {@link GameProvider}. */
export interface GameProviderProps {
  /** The store or replica that the widgets inside read and change. */
  store: GameSource;
  /**
   * The entity of the player at this screen. Without a player, `InventoryBar`, `OpenContainers`,
   * `WriteableScreen` and `InteractionPrompt` show nothing.
   * @default a replica's own player; none for a store
   */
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
  const server = useServerSnapshot(props);
  const [serverPlayer] = useState(given ?? server.player);
  // A replica's player is not a dependency: a new context value would abort React 18's hydration.
  const game = useMemo(() => {
    const player = trackPlayer(store, given);
    return { store, player, getServerWorld: server.getWorld, serverPlayer, trackSelector, locate };
  }, [store, given, server, serverPlayer]);
  return <GameContext.Provider value={game}>{children}</GameContext.Provider>;
}
