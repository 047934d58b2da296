import { listEntities, type EntityTable } from "../state/entity-table.js";
import type { EntityRecord } from "../state/entity.js";
import type { JsonObject } from "../values/json.js";
import type { Kernel } from "../transaction/kernel.js";
import type { Registry } from "../declaring/registry.js";
import { FORMAT, FORMAT_VERSION, type SaveData, type SavedEntity } from "./format.js";

export function saveEntity(registry: Registry, record: EntityRecord, exact: boolean): SavedEntity {
  const { id, prefab, ownTags, carried } = record;
  const recipe = registry.prefabs.get(prefab);
  const components: SavedEntity["components"] = {};
  for (const name in record.components) {
    const data = record.components[name] as JsonObject;
    const definition = registry.definition(name);
    const kept = exact
      ? data
      : definition.save?.({ data, defaults: registry.defaults(prefab, definition) });
    components[name] = (kept as JsonObject | undefined) ?? data;
  }
  for (const name of recipe?.parts.keys() ?? []) components[name] ??= null;

  const saved: SavedEntity = {
    id,
    prefab,
    components: carried ? { ...carried.components, ...components } : components,
  };
  const tags = ownTags.filter((tag) => !recipe?.tags.includes(tag));
  const removedTags = (recipe?.tags ?? carried?.removedTags ?? []).filter(
    (tag) => !ownTags.includes(tag),
  );
  const unknown =
    carried && Object.keys(carried.components).filter((name) => !registry.components.has(name));
  if (tags.length > 0) saved.tags = tags;
  if (removedTags.length > 0) saved.removedTags = removedTags;
  if (unknown?.length) saved.carried = unknown;
  return saved;
}

/** What the `entities` of a save are yet to be made from. */
export interface Deferred {
  readonly registry: Registry;
  readonly table: EntityTable;
}

export type Defer = (data: SaveData, deferred: Deferred) => void;

let defer: Defer | undefined;

export const saveEntities = ({ registry, table }: Deferred, exact = false): SavedEntity[] =>
  listEntities(table).map((record) => saveEntity(registry, record, exact));

/** Runs `job`. Each save made within it goes to `handler`, which must supply the entities. */
export function whileDeferring<Value>(handler: Defer, job: () => Value): Value {
  const outer = defer;
  defer = handler;
  try {
    return job();
  } finally {
    defer = outer;
  }
}

/** Saves the committed state. An `exact` save skips the components' own steps, and so omits nothing. */
export function saveWorld({ ledger, registry, migrations }: Kernel, exact = false): SaveData {
  const { time, seed, nextId, entities } = ledger.state;
  const source = { registry, table: entities };
  const data: SaveData = {
    format: FORMAT,
    formatVersion: FORMAT_VERSION,
    gameVersion: migrations.length,
    ...(exact && { exact }),
    time,
    seed,
    nextId,
    entities: defer && !exact ? [] : saveEntities(source, exact),
  };
  if (!exact) defer?.(data, source);
  return data;
}
