"use client";

import { useState, useSyncExternalStore } from "react";
import type { Computed } from "../store/react-seam.js";
import type { Game, GameSource } from "./game-context.js";

const NO_COMPUTED: Computed<undefined> = { get: () => undefined, subscribe: () => () => {} };

/**
 * Subscribes to the result of `read`, with dependency tracking. Gives `undefined` without a game.
 */
export function useComputed<Value>(
  game: Game | undefined,
  read: (store: GameSource) => Value,
): Value | undefined {
  const [last] = useState<{ value?: Value }>({});
  // Each render makes its own, so a render that React discards does not change the subscription.
  const readingOf = (world: GameSource | undefined): Computed<Value | undefined> =>
    game && world ? game.trackSelector(world, { read, last }) : NO_COMPUTED;
  const { subscribe, get } = readingOf(game?.store);
  let onServer: Computed<Value | undefined> | undefined;
  const getOnServer = (): Value | undefined =>
    (onServer ??= readingOf(game?.getServerWorld())).get();
  return useSyncExternalStore(subscribe, get, getOnServer);
}
