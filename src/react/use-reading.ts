"use client";

import { useState, useSyncExternalStore } from "react";
import type { Reading } from "../store/react-seam.js";
import type { Game, GameSource } from "./game-context.js";

const NO_READING: Reading<undefined> = { get: () => undefined, subscribe: () => () => {} };

/** Follows what `read` reads of a game, if there is one. */
export function useReading<Value>(
  game: Game | undefined,
  read: (store: GameSource) => Value,
): Value | undefined {
  const [last] = useState<{ value?: Value }>({});
  // One for each render, so that a render which React throws away leaves the subscription alone.
  const readingOf = (world: GameSource | undefined): Reading<Value | undefined> =>
    game && world ? game.follow(world, { read, last }) : NO_READING;
  const { subscribe, get } = readingOf(game?.store);
  let onServer: Reading<Value | undefined> | undefined;
  const getOnServer = (): Value | undefined =>
    (onServer ??= readingOf(game?.getServerWorld())).get();
  return useSyncExternalStore(subscribe, get, getOnServer);
}
