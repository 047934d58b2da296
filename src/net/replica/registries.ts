import { withBuiltIns } from "../../game/create-game-store.js";
import { Stackable } from "../../game/items/stacks/stackable.js";
import { Speaker } from "../../game/speech/speaker.js";
import type { GameStoreOptions, Prefab } from "../../store/index.js";
import { Registry } from "../../store/net-seam.js";
import { isRegistered } from "../is-registered.js";

type Definitions = Pick<GameStoreOptions, "components" | "prefabs">;

/**
 * The game's definitions, and the built-in ones that do not clash with them: a replica is made before
 * it knows whether its host's store is bare. `bareRegistry` is the same without the built-in prefabs.
 */
export function createRegistries({ components = [], prefabs = [] }: Definitions): {
  registry: Registry;
  bareRegistry: Registry;
} {
  const own = new Registry(components, prefabs);
  const { components: builtIn = [], prefabs: builtInPrefabs = [] } = withBuiltIns<Definitions>({});
  const kept = [...builtIn, Stackable, Speaker].filter(
    (each) => !own.components.has(each.name) || isRegistered(own, each),
  );
  const fits = (prefab: Prefab): boolean =>
    !own.prefabs.has(prefab.name) &&
    [...new Registry([], [prefab]).components].every(
      ([name, definition]) => (own.components.get(name) ?? definition) === definition,
    );
  const all = [...kept, ...components];
  return {
    registry: new Registry(all, [...builtInPrefabs.filter(fits), ...prefabs]),
    bareRegistry: new Registry(all, prefabs),
  };
}
