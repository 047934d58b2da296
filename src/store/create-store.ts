import { checkHooks } from "./declaring/component-data.js";
import { definitionOf, type Component, type Hooks, type HookSlots } from "./declaring/component.js";
import type { ComponentsOf, Prefab, PrefabName } from "./declaring/define-prefab.js";
import type { EntityId } from "./state/entity.js";
import { Kernel } from "./transaction/kernel.js";
import type { WorldObserver } from "./transaction/notifier.js";
import type { Platform } from "./declaring/platform.js";
import { Registry } from "./declaring/registry.js";
import type { SaveData } from "./saves/format.js";
import { loadSave, type LoadResult } from "./saves/load.js";
import { checkMigrations, type Migration } from "./saves/migrations.js";
import { createSave } from "./saves/save-in-chunks.js";
import { unwrapOrThrow } from "./actions/store-actions.js";
import { checkBuild } from "./values/build.js";
import { canReadNodeEnv } from "./warnings/development.js";
import { warnOfMissingTicks } from "./warnings/missing-ticks.js";
import { warnOfStaleRules } from "./warnings/stale-rules.js";
import { RefusalListeners, type RefusalListener } from "./watching/refusal-listeners.js";
import type { WorldReader, WorldWriter } from "./world.js";

/** What `createGameStore` and `createBareStore` take. */
export interface GameStoreOptions<
  Own extends Component = Component,
  Prefabs extends readonly Prefab[] = readonly Prefab[],
> {
  /**
   * The game's own components. Those that a prefab lists need not be repeated here.
   * A store keeps these definitions for good, so a hot reload needs a new store.
   */
  readonly components?: readonly Own[];
  /** The game's own prefabs. One with a built-in prefab's name takes its place. */
  readonly prefabs?: Prefabs;
  /** The steps that bring the game's older saves up to date, numbered from 1. */
  readonly migrations?: readonly Migration[];
  /**
   * A whole number that rises with each deploy of the game. A host and a replica that both state one
   * can play together across builds that differ only by additions. A save records it, so that an
   * older build carries along the fields of a newer one.
   */
  readonly build?: number;
  /** The word filter, name look-ups and line of sight. */
  readonly platform?: Platform;
  /**
   * A whole number, cut to 32 bits, that decides what `world.random` gives. It is for replays and not for
   * secrets: every new world with one seed draws the same numbers, and a player can work a seed out.
   * For a secret deck, shuffle with `crypto` outside the reducer, and pass the order in a host-only action.
   * @default 1
   */
  readonly seed?: number;
  /**
   * Gets what a listener throws. The other listeners still run.
   * @default console.error
   */
  readonly onError?: (error: unknown) => void;
}

/** A world of entities: a Zustand store that changes only through actions. */
export interface GameStore<
  Known extends Component = Component,
  Name extends string = string,
  InPrefabs extends Component = never,
>
  extends WorldReader, WorldWriter<Known, Name, InPrefabs>, WorldObserver {
  /**
   * Makes one transaction and one notification of all that `changes` does. A refused action leaves
   * no trace and the rest goes on; a throw undoes the whole batch.
   */
  readonly batch: <Value>(changes: () => Value) => Value;
  /** Calls `listener` for each action that this `dispatch` refuses. Remote players' requests do not count. */
  readonly onRefusal: (listener: RefusalListener) => () => void;
  /**
   * Advances the clock by `dt` seconds and runs the updates that are due. A negative `dt` counts
   * as 0, and `NaN` throws. The store has no loop of its own, so call this from the game's.
   */
  readonly tick: (dt: number) => void;
  /** The world as JSON data, without what is only in progress. */
  readonly save: () => SaveData;
  /**
   * Replaces the world with a save, given as data or as text. A refused save changes nothing, and the
   * refusal's message names the damaged place.
   */
  readonly load: (save: unknown) => LoadResult;
  /** Sets hooks on one entity, in place of its prefab's. `undefined` unsets one. They are not saved. */
  readonly setHooks: <Slots extends HookSlots>(
    entity: EntityId,
    component: Component<string, object, Slots>,
    hooks: Hooks<NoInfer<Slots>> & { readonly ""?: never },
  ) => void;
}

const KERNEL = /* @__PURE__ */ Symbol("kernel");

/** A store's internals, for the tools that come with the library. */
export function kernelOf(store: WorldReader): Kernel {
  const kernel = (store as { [KERNEL]?: Kernel } | undefined)?.[KERNEL];
  if (!kernel) throw new TypeError("Expected a store made by createGameStore or createBareStore.");
  return kernel;
}

/**
 * Makes an empty world that knows only the components and prefabs that it is given. The data of `spawn`
 * is type-checked only if `components` has at least one entry.
 */
export function createBareStore<
  const Own extends Component = never,
  const Prefabs extends readonly Prefab[] = readonly Prefab[],
>(
  options: GameStoreOptions<Own, Prefabs> = {},
): GameStore<Own, PrefabName<Prefabs[number]>, ComponentsOf<Prefabs[number]>> {
  const { components = [], prefabs = [], platform = {}, seed = 1, onError } = options;
  if (!Number.isInteger(seed)) throw new TypeError(`The seed must be a whole number, not ${seed}.`);
  const build = checkBuild(options.build, "build");
  const registry = new Registry(components, prefabs);
  const migrations = checkMigrations(options.migrations ?? []);
  const kernel = new Kernel({ registry, platform, seed: seed | 0, migrations, build, onError });
  const refusals = new RefusalListeners(onError);
  let checkAction: typeof warnOfStaleRules | undefined;
  if (canReadNodeEnv() && process.env.NODE_ENV !== "production") {
    warnOfMissingTicks(kernel);
    checkAction = warnOfStaleRules;
  }

  return {
    ...{ [KERNEL]: kernel },
    save: createSave(kernel),
    load: (save) => loadSave(kernel, save),
    ...kernel.notifier.withReadTracking(kernel.reader, {
      ledger: kernel.ledger,
      isChanging: () => kernel.transaction.isOpen,
    }),
    ...kernel.writer,
    dispatch(action) {
      checkAction?.(registry, action);
      return refusals.report(action, kernel.writer.dispatch(action));
    },
    onRefusal: refusals.add,
    tick: (dt) => void unwrapOrThrow(kernel.dispatch({ type: "store/Tick", dt: dt < 0 ? 0 : dt })),
    batch: (changes) =>
      kernel.transaction.step("batch", () => {
        const value = changes();
        if (value instanceof Promise) throw new TypeError("A batch cannot be async. Await first.");
        return { ok: true, value } as const;
      }).value,
    setHooks(entity, component, hooks) {
      const definition = definitionOf(component);
      if (!kernel.reader.get(entity, component)) {
        throw new TypeError(`Entity ${entity} has no ${definition.name} to set hooks on.`);
      }
      kernel.hooks.set(entity, definition.name, checkHooks(definition, hooks));
    },
  };
}
