"use client";

import { createContext, useContext, useSyncExternalStore } from "react";
import type {
  Action,
  EntityId,
  Computed,
  locate,
  RefusalListener,
  Result,
  WorldObserver,
  WorldReader,
} from "../store/react-seam.js";
import type { trackSelector } from "./track-selector.js";

/** A world that widgets can be bound to: a store, or a replica of one. */
export interface GameSource extends WorldReader, WorldObserver {
  /** A replica's own player. */
  readonly player?: EntityId | null;
  /** The status of a replica's connection to its host. */
  readonly connection?: {
    readonly getState: () => { readonly status: string };
    readonly subscribe: (listener: () => void) => () => void;
  };
  /** Calls `listener` for each action that `dispatch` refuses. */
  readonly onRefusal?: (listener: RefusalListener) => () => void;
  /** Runs an action. A store gives the result at once, and a replica gives a promise. */
  readonly dispatch: <Value = void>(
    action: Action<Value>,
  ) => Result<Value> | Promise<Result<Value>>;
}

export interface Game {
  readonly store: GameSource;
  readonly player: Computed<EntityId | null>;
  /** The world as the server rendered it. Hydration reads this, however late it comes. */
  readonly getServerWorld: () => GameSource;
  readonly serverPlayer: EntityId | null;
  /**
   * Passed through the context, so that a widget without a provider does not bundle dependency
   * tracking, which is about 1.7 kB gzipped.
   */
  readonly trackSelector: typeof trackSelector;
  /** Passed through the context too, so that `WorldLayer` bundles nothing of the store. */
  readonly locate: typeof locate;
}

export const subscribeToNothing = () => (): void => {};

export const GameContext = /* @__PURE__ */ createContext<Game | null>(null);

export function requireGame(game: Game | null): Game {
  if (!game)
    throw new Error("There is no game here. Render this inside <GameProvider store={store}>.");
  return game;
}

export function useGame(): Game {
  return requireGame(useContext(GameContext));
}

/** The provider's store or replica. Reading it here does not subscribe. */
export function useGameStore(): GameSource {
  return useGame().store;
}

/** The entity of the player at this screen, or `null` if the provider names none. */
export function usePlayer(): EntityId | null {
  const { player, serverPlayer } = useGame();
  return useSyncExternalStore(player.subscribe, player.get, () => serverPlayer);
}
