"use client";

import { useState, useSyncExternalStore } from "react";
import type { Reading } from "../store/react-seam.js";
import type { Game, GameSource } from "./game-context.js";

const NO_READING: Reading<undefined> = { get: () => undefined, subscribe: () => () => {} };

/**
 * Subscribes to the result of `read`, with dependency tracking. Gives `undefined` without a game.
 */
export function useReading<Value>(
  game: Game | undefined,
  read: (store: GameSource) => Value,
): Value | undefined {
  const [last] = useState<{ value?: Value }>({});
  // Each render makes its own, so a render that React discards does not change the subscription.
  const readingOf = (world: GameSource | undefined): Reading<Value | undefined> =>
    game && world ? game.follow(world, { read, last }) : NO_READING;
  const { subscribe, get } = readingOf(game?.store);
  let onServer: Reading<Value | undefined> | undefined;
  const getOnServer = (): Value | undefined =>
    (onServer ??= readingOf(game?.getServerWorld())).get();
  return useSyncExternalStore(subscribe, get, getOnServer);
}
