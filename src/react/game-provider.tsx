"use client";

import { useMemo, useState, useSyncExternalStore, type ReactNode } from "react";
import type { EntityId, GameState } from "../store/react-seam.js";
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
  const getPlayer = (): EntityId | null => given ?? store.player ?? null;
  const player = useSyncExternalStore(store.subscribe, getPlayer, () => serverPlayer);
  const game = useMemo(
    () => ({ store, player, getServerWorld: server.getWorld, serverPlayer, follow }),
    [store, player, server, serverPlayer],
  );
  return <GameContext value={game}>{children}</GameContext>;
}
