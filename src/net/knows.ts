import type { Component, Registry } from "../store/net-seam.js";

/** Whether `registry` has this very component, and not just one of its name. */
export function knows(registry: Registry, component: Component): boolean {
  return registry.components.has(registry.nameOf(component));
}
