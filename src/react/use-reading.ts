"use client";

import { useState, useSyncExternalStore } from "react";
import { shallow } from "zustand/vanilla/shallow";
import type { Reading } from "../store/react-seam.js";
import type { Game, GameSource } from "./game-context.js";

const NO_READING: Reading<undefined> = { get: () => undefined, subscribe: () => () => {} };

/** Gives the last value back in place of one that is equal to it one level deep. */
function createKeeper<Value>(): (value: Value) => Value {
  let last: Value;
  return (value) => (shallow(last, value) ? last : (last = value));
}

/** Follows what `read` reads of a game, if there is one. */
export function useReading<Value>(
  game: Game | undefined,
  read: (store: GameSource) => Value,
): Value | undefined {
  const [keep] = useState(createKeeper<Value>);
  // One for each render, so that a render which React throws away leaves the subscription alone.
  const readingOf = (world: GameSource | undefined): Reading<Value | undefined> =>
    game && world ? game.createReading(world, () => keep(read(world))) : NO_READING;
  const { subscribe, get } = readingOf(game?.store);
  let onServer: Reading<Value | undefined> | undefined;
  const getOnServer = (): Value | undefined =>
    (onServer ??= readingOf(game?.getServerWorld())).get();
  return useSyncExternalStore(subscribe, get, getOnServer);
}
