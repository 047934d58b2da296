import { ownField, type Registry } from "../store/net-seam.js";
import type { Schema } from "./protocol.js";

// An entity travels as a flat map: these two keys, "named/" for having a component, "named/name" for a field.
export const PREFAB_KEY = "@prefab";
export const TAGS_KEY = "@tags";

export function splitKey(key: string): [component: string, field?: string] {
  const slash = key.indexOf("/");
  return slash < 0 ? [key] : [key.slice(0, slash), key.slice(slash + 1)];
}

/**
 * What built-in components have gained within this protocol. The schema leaves it out, so that older
 * clients and hosts still match. Such a field travels under its name.
 */
const LATER_MEMBERS = ["inventory/equipSlots", "inventory/MoveItem", "playerfloater/home"];

/** The components that cross the wire. The others are the host's own business. */
export function schemaOf(registry: Registry): Schema {
  const schema: Schema = {};
  for (const { name, origin, view, defaults, actions } of registry.components.values()) {
    const listed = (members: string[]): string[] =>
      members
        .filter((key) => origin !== "inkpost" || !LATER_MEMBERS.includes(`${name}/${key}`))
        .sort();
    const remote = Object.keys(actions).filter((key) => actions[key]?.remote);
    if (view) schema[name] = [listed(Object.keys(defaults)), listed(remote)];
  }
  return schema;
}

/** The keys that travel as their place in this list. */
export function keysOf(schema: Schema): string[] {
  const fields = Object.entries(schema).flatMap(([name, [fields]]) =>
    ["", ...fields].map((field) => `${name}/${field}`),
  );
  return [PREFAB_KEY, TAGS_KEY, ...fields];
}

/** Words the first thing of the host's that a replica does not have alike. */
export function findMismatch(hosts: Schema, own: Schema): string | undefined {
  for (const [name, shape] of Object.entries(hosts)) {
    const ownShape = ownField(own, name);
    if (!ownShape) return `The host sends the component "${name}". Pass it to createReplica too.`;
    const [theirs, ours] = [shape, ownShape].map((each) => each.flat().join(", "));
    if (theirs !== ours)
      return `The component "${name}" has (${theirs}) on the host, and (${ours}) here.`;
  }
  return undefined;
}
