"use client";

import { useMemo, useSyncExternalStore, type ReactNode } from "react";
import type { EntityId } from "../store/react-seam.js";
import { GameContext, type GameSource } from "./game-context.js";

/** The props of {@link GameProvider}. */
export interface GameProviderProps {
  /** The store or replica that the widgets inside read and change. */
  store: GameSource;
  /** The entity of the player at this screen. A replica knows its own. */
  player?: EntityId | null | undefined;
  children?: ReactNode;
}

/** Gives the widgets and React hooks inside it a world, and a player in it. */
export function GameProvider({ store, player: given, children }: GameProviderProps): ReactNode {
  const getPlayer = (): EntityId | null => given ?? store.player ?? null;
  const player = useSyncExternalStore(store.subscribe, getPlayer, getPlayer);
  const game = useMemo(() => ({ store, player }), [store, player]);
  return <GameContext value={game}>{children}</GameContext>;
}
