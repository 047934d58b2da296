import { listEntities } from "../state/entity-table.js";
import type { EntityRecord } from "../state/entity.js";
import type { JsonObject } from "../values/json.js";
import type { Kernel } from "../transaction/kernel.js";
import type { Registry } from "../declaring/registry.js";
import { FORMAT, FORMAT_VERSION, type SaveData, type SavedEntity } from "./format.js";

function saveEntity(registry: Registry, record: EntityRecord, exact: boolean): SavedEntity {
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

/** Saves the committed state. An `exact` save skips the components' own steps, and so omits nothing. */
export function saveWorld({ ledger, registry, migrations }: Kernel, exact = false): SaveData {
  const { time, seed, nextId, entities } = ledger.state;
  return {
    format: FORMAT,
    formatVersion: FORMAT_VERSION,
    gameVersion: migrations.length,
    ...(exact && { exact }),
    time,
    seed,
    nextId,
    entities: listEntities(entities).map((record) => saveEntity(registry, record, exact)),
  };
}
