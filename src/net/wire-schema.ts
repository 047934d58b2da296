import type { Registry } from "../store/net-seam.js";
import { MEMBERS_UNKNOWN_TO_LEGACY_PEERS } from "./legacy.js";
import type { WireSchema } from "./protocol.js";

// An entity is sent as a flat map. It has these two keys, one such as "named/" for each of its
// components, and one such as "named/name" for each field.
export const PREFAB_KEY = "@prefab";
export const TAGS_KEY = "@tags";

export function splitKey(key: string): [component: string, field?: string] {
  const slash = key.indexOf("/");
  return slash < 0 ? [key] : [key.slice(0, slash), key.slice(slash + 1)];
}

/** Describes the components that have a `view`. The others are never sent. */
export function wireSchemaOf(registry: Registry): WireSchema {
  const schema: WireSchema = {};
  for (const { name, origin, view, defaults, actions } of registry.components.values()) {
    const isListed = (member: string): boolean =>
      origin !== "inkpost" || !MEMBERS_UNKNOWN_TO_LEGACY_PEERS.includes(`${name}/${member}`);
    const list = (members: string[]): string[] => members.filter(isListed).sort();
    const remote = Object.keys(actions).filter((key) => actions[key]?.remote);
    if (view) schema[name] = [list(Object.keys(defaults)), list(remote)];
  }
  return schema;
}

/** The keys that are sent as their index in this list. */
export function wireKeysOf(schema: WireSchema): string[] {
  const fields = Object.entries(schema).flatMap(([name, [fields]]) =>
    ["", ...fields].map((field) => `${name}/${field}`),
  );
  return [PREFAB_KEY, TAGS_KEY, ...fields];
}
