"use client";

import { useEffect, useMemo, useSyncExternalStore } from "react";
import { readerAt, type EntityId, type GameState } from "../store/react-seam.js";
import { subscribeToNothing, type GameSource } from "./game-context.js";

/** The world and the player that the server is assumed to have rendered. */
export interface ServerSnapshot {
  readonly player: EntityId | null;
  readonly getWorld: () => GameSource;
}

interface SnapshotProps {
  readonly store: GameSource;
  readonly serverState?: GameState | null | undefined;
}

// Keyed by store, for a provider that hydrates after another. Also keyed by props, for a provider
// whose first render suspended: React keeps nothing else from that render.
const snapshots = /* @__PURE__ */ new WeakMap<GameSource | SnapshotProps, ServerSnapshot>();

function createSnapshot(store: GameSource, state: GameState): ServerSnapshot {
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

function findSnapshot(props: SnapshotProps, isHydrating: boolean): ServerSnapshot {
  const { store, serverState } = props;
  if (serverState) return createSnapshot(store, serverState);
  const snapshot =
    snapshots.get(props) ?? snapshots.get(store) ?? createSnapshot(store, store.getState());
  // Cache only in a browser: a server may reuse one element, and its props, for every request.
  if (isHydrating && "document" in globalThis) snapshots.set(props, snapshot);
  return snapshot;
}

/** Keeps the world as it was when hydration began, for parts that hydrate after it has changed. */
export function useServerSnapshot(props: SnapshotProps): ServerSnapshot {
  const { store } = props;
  const isHydrating = useSyncExternalStore(
    subscribeToNothing,
    () => false,
    () => true,
  );
  const { snapshot, isShared } = useMemo(
    () => ({ snapshot: findSnapshot(props, isHydrating), isShared: isHydrating }),
    // eslint-disable-next-line react-hooks/exhaustive-deps -- only the first render with a store counts
    [store],
  );
  useEffect(() => {
    if (!isShared || snapshots.has(store)) return;
    snapshots.set(store, snapshot);
    return () => void snapshots.delete(store);
  }, [store, snapshot, isShared]);
  return snapshot;
}
