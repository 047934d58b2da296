import type { EntityId } from "../state/entity.js";
import type { Kernel } from "../transaction/kernel.js";
import type { WorldObserver } from "../transaction/notifier.js";
import type { World } from "../world.js";
import { afterGracePeriod, warnOnce } from "./development.js";

/** It has an entry only in development, and only for a world that has never ticked. */
const walkListeners = /* @__PURE__ */ new WeakMap<World, (entity: EntityId) => void>();

/** Reports, from a reducer, that an entity has been told to walk. */
export const noteWalk = (world: World, entity: EntityId): void =>
  walkListeners.get(world)?.(entity);

/** Calls `onSubscribe` whenever a listener is added to `observer`. */
function watchSubscriptions(observer: WorldObserver, onSubscribe: () => void): void {
  for (const method of ["subscribe", "subscribeEntity", "on", "onCommit"] as const) {
    const subscribe = observer[method] as (...args: unknown[]) => unknown;
    Object.assign(observer, {
      [method]: (...args: unknown[]) => (onSubscribe(), subscribe(...args)),
    });
  }
}

/** Warns of a walk in a store that never ticks. Call it before the store's methods are handed out. */
export function warnOfMissingTicks({ world, notifier: { observer } }: Kernel): void {
  // A store has no end at which to cancel a timer, so the warning could come after its test.
  if (process.env.NODE_ENV === "test") return;

  let cancel: (() => void) | undefined;
  const unsubscribe = observer.onCommit(({ actions }) => {
    if (!actions.some(({ type }) => type === "store/Tick")) return;
    walkListeners.delete(world);
    cancel?.();
    unsubscribe();
  });

  // StrictMode and server rendering set up stores and then drop them. A store counts as in use once
  // it has a listener, or a walk that comes after the code that created it has finished.
  let [isSetUp, isInUse] = [false, false];
  void Promise.resolve().then(() => (isSetUp = true));
  watchSubscriptions(observer, () => (isInUse = true));

  walkListeners.set(world, (entity) => {
    isInUse ||= isSetUp;
    const prefab = world.getEntity(entity)?.prefab;
    cancel ??= afterGracePeriod(() => {
      cancel = undefined;
      if (!isInUse) return;
      warnOnce(
        world,
        "tick",
        `Entity ${entity} (${prefab}) was told to walk, but its store has never ticked, so nothing moves. Call store.tick(seconds) from the game's loop, or the server's.`,
      );
    });
  });
}
