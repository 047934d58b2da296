import { definitionOf, type Component } from "../declaring/component.js";
import type { GameState } from "../state/ledger.js";
import type { WorldObserver } from "../transaction/notifier.js";
import type { WorldReader } from "../world.js";
import { warnOnce } from "./development.js";

/** It has entries only in development, and only for the states of replicas. */
const checksByState = /* @__PURE__ */ new WeakMap<GameState, (component: Component) => void>();

/** Reports that a component was looked for in a state, and not found. */
export const noteMissing = (state: GameState, component: Component): void =>
  checksByState.get(state)?.(component);

/** A replica's world that warns, once it is `ready`, of each read of a component without a `view`. */
export function withViewWarnings(
  world: WorldReader & WorldObserver,
  ready: Promise<void>,
): WorldReader & WorldObserver {
  const seen = new Set<string>();
  function check(component: Component): void {
    const { name, view } = definitionOf(component);
    if (view || seen.has(name)) return;
    seen.add(name);
    const message = `The component "${name}" was read on a replica, but it has no \`view\`, so the host never sends it. Add \`view: ({ data }) => data\` to its definition, or read it only on the host.`;
    ready.then(
      () => warnOnce(world, name, message),
      () => {},
    );
  }

  checksByState.set(world.getInitialState(), check);
  world.onCommit(({ state }) => void checksByState.set(state, check));
  return {
    ...world,
    get(entity, component) {
      check(component);
      return world.get(entity, component);
    },
    query(query) {
      for (const component of [query?.component ?? []].flat()) check(component);
      return world.query(query);
    },
  };
}
