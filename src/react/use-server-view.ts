"use client";

import { useEffect, useMemo, useSyncExternalStore } from "react";
import { readerAt, type EntityId, type GameState } from "../store/react-seam.js";
import { subscribeToNothing, type GameSource } from "./game-context.js";

/** What the server is taken to have rendered from. */
export interface ServerView {
  readonly player: EntityId | null;
  readonly getWorld: () => GameSource;
}

interface Given {
  readonly store: GameSource;
  readonly serverState?: GameState | null | undefined;
}

// By store, for a provider that hydrates after another. By props, for one whose first try
// suspended: React keeps nothing else of it.
const views = /* @__PURE__ */ new WeakMap<GameSource | Given, ServerView>();

function createView(store: GameSource, state: GameState): ServerView {
  let past: GameSource | undefined;
  return {
    // A replica has no player until its first state has been replaced by the host's.
    player: store.connection && state === store.getInitialState() ? null : (store.player ?? null),
    getWorld: () =>
      state === store.getState()
        ? store
        : (past ??= { ...store, ...readerAt(store, state), getState: () => state }),
  };
}

function findView(props: Given, isHydrating: boolean): ServerView {
  const { store, serverState } = props;
  if (serverState) return createView(store, serverState);
  const view = views.get(props) ?? views.get(store) ?? createView(store, store.getState());
  // A server may render the same element for every request.
  if (isHydrating && "document" in globalThis) views.set(props, view);
  return view;
}

/** Holds on to the world as hydration first found it, for the parts that hydrate after a change. */
export function useServerView(props: Given): ServerView {
  const { store } = props;
  const isHydrating = useSyncExternalStore(
    subscribeToNothing,
    () => false,
    () => true,
  );
  const { view, isShared } = useMemo(
    () => ({ view: findView(props, isHydrating), isShared: isHydrating }),
    // eslint-disable-next-line react-hooks/exhaustive-deps -- only the first render with a store counts
    [store],
  );
  useEffect(() => {
    if (!isShared || views.has(store)) return;
    views.set(store, view);
    return () => void views.delete(store);
  }, [store, view, isShared]);
  return view;
}
