"use client";

import { useCallback } from "react";
import type { Action, Result } from "../store/react-seam.js";
import { useGameStore } from "./game-context.js";

/** Dispatches an action. A store changes at once; the result is a promise, as on a replica. */
export type Dispatch = <Value = void>(action: Action<Value>) => Promise<Result<Value>>;

/** A {@link Dispatch} that stays the same function as long as the store does. */
export function useDispatch(): Dispatch {
  const store = useGameStore();
  return useCallback((action) => Promise.resolve(store.dispatch(action)), [store]);
}
