import type { Component } from "../store/index.js";
import type { Registry } from "../store/net-seam.js";

/** Whether `registry` has this very component, and not just another of the same name. */
export function isRegistered(registry: Registry, component: Component): boolean {
  return registry.components.has(registry.nameOf(component));
}
