import type { EntityId, Computed } from "../store/react-seam.js";
import type { GameSource } from "./game-context.js";

/**
 * Tracks the local player: `given`, or else a replica's own. All listeners share one subscription
 * to the store.
 */
export function trackPlayer(store: GameSource, given?: EntityId | null): Computed<EntityId | null> {
  const get = (): EntityId | null => given ?? store.player ?? null;
  const listeners = new Set<() => void>();
  let stop: (() => void) | undefined;

  function start(): () => void {
    let last = get();
    return store.subscribe(() => {
      if (last === get()) return;
      last = get();
      for (const listener of [...listeners]) listener();
    });
  }
  return {
    get,
    subscribe(listener) {
      listeners.add(listener);
      if (listeners.size === 1) stop = start();
      return () => {
        if (listeners.delete(listener) && listeners.size === 0) stop?.();
      };
    },
  };
}
