import type { EntityId, Reading } from "../store/react-seam.js";
import type { GameSource } from "./game-context.js";

/** The player who is `given`, or else a replica's own. However many listen, the world has one listener. */
export function followPlayer(store: GameSource, given?: EntityId | null): Reading<EntityId | null> {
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
      if (listeners.add(listener).size === 1) stop = start();
      return () => void (listeners.delete(listener) && listeners.size === 0 && stop?.());
    },
  };
}
