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
    const savedFields = exact
      ? data
      : definition.save?.({ data, defaults: registry.defaults(prefab, definition) });
    components[name] = (savedFields as JsonObject | undefined) ?? data;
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

/** What is needed to build the `entities` of a save later. */
export interface DeferredEntities {
  readonly registry: Registry;
  readonly table: EntityTable;
}

export type DeferHandler = (data: SaveData, deferred: DeferredEntities) => void;

let activeHandler: DeferHandler | undefined;

export const saveEntities = ({ registry, table }: DeferredEntities, exact = false): SavedEntity[] =>
  listEntities(table).map((record) => saveEntity(registry, record, exact));

/**
 * Runs `job`. A save made during `job` has no entities, and is passed to `handler`, which must
 * supply them. Autosave uses this to serialize the entities in time slices.
 */
export function withDeferredEntities<Value>(handler: DeferHandler, job: () => Value): Value {
  const outer = activeHandler;
  activeHandler = handler;
  try {
    return job();
  } finally {
    activeHandler = outer;
  }
}

/**
 * Saves the committed state. An `exact` save skips each component's `save`, and so omits nothing.
 */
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
    entities: activeHandler && !exact ? [] : saveEntities(source, exact),
  };
  if (!exact) activeHandler?.(data, source);
  return data;
}
