import { definitionOf, type Action, type Component } from "../declaring/component.js";
import type { Registry } from "../declaring/registry.js";
import { warnOnce } from "./development.js";

/** The component that made each action. It has entries only in development. */
export const componentsByAction = /* @__PURE__ */ new WeakMap<Action, Component>();

/** Warns if `action` was made by another definition of its component than the store's own. */
export function warnOfStaleRules(registry: Registry, action: Action): void {
  const component = componentsByAction.get(action);
  if (!component) return;
  const definition = definitionOf(component);
  const own = registry.components.get(registry.nameOf(component));
  if (!own || own === definition) return;
  warnOnce(
    registry,
    own.name,
    `The action ${action.type} comes from another definition of "${own.name}" than this store was made with, and the store runs its own. After a hot reload, make a new store and load the old one's save.`,
  );
}
