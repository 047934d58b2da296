"use client";

import { useEffect } from "react";
import type { EventName, GameEvent } from "../store/react-seam.js";
import { useGameStore } from "./game-context.js";
import { useLatest } from "./use-latest.js";

/** Calls `listener` for each event of that name while the caller is mounted. */
export function useGameEvent<Name extends EventName>(
  event: Name,
  listener: (event: GameEvent<Name>) => void,
): void {
  const store = useGameStore();
  const getListener = useLatest(listener);
  useEffect(() => store.on(event, (heard) => getListener()(heard)), [store, event, getListener]);
}
