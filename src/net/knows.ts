import { Registry, type Component } from "../store/net-seam.js";

/** Whether `registry` has this very component, and not just one of its name. */
export function knows(registry: Registry, component: Component): boolean {
  const { name } = component;
  return registry.components.get(name) === new Registry([component], []).definition(name);
}
