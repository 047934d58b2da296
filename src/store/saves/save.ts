import { listEntities, readRecord } from "../state/entity-table.js";
import { WORLD, type EntityRecord } from "../state/entity.js";
import type { JsonObject } from "../values/json.js";
import type { Kernel } from "../transaction/kernel.js";
import type { Registry } from "../declaring/registry.js";
import { withCarriedFields } from "./carried-fields.js";
import {
  FORMAT,
  FORMAT_VERSION,
  type ExactEntity,
  type SaveData,
  type SavedEntity,
} from "./format.js";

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
    const picked = (savedFields as JsonObject | undefined) ?? data;
    const newer = exact ? undefined : carried?.fields?.[name];
    components[name] = newer ? withCarriedFields(newer, data, picked) : picked;
  }
  for (const name of recipe?.parts.keys() ?? []) components[name] ??= null;

  const saved: ExactEntity = {
    id,
    prefab,
    components: carried ? { ...carried.components, ...components } : components,
  };
  const tags = ownTags.filter((tag) => !recipe?.tags.includes(tag));
  const removedTags = [...(recipe?.tags ?? []), ...(carried?.removedTags ?? [])].filter(
    (tag) => !ownTags.includes(tag),
  );
  const unknown =
    carried && Object.keys(carried.components).filter((name) => !registry.components.has(name));
  if (tags.length > 0) saved.tags = tags;
  if (removedTags.length > 0) saved.removedTags = removedTags;
  if (unknown?.length) saved.carried = unknown;
  if (exact && carried?.fields) saved.carriedFields = carried.fields;
  return saved;
}

/** All of a save but its entities. */
export function saveHeader({ ledger, migrations, build }: Kernel): Omit<SaveData, "entities"> {
  const { time, seed, nextId, entities } = ledger.state;
  const gameVersion = migrations.length;
  const newestBuild = readRecord(entities, WORLD)?.carried?.newestBuild;
  return {
    format: FORMAT,
    formatVersion: FORMAT_VERSION,
    gameVersion,
    ...(build !== undefined && { build }),
    ...(newestBuild !== undefined && { newestBuild }),
    time,
    seed,
    nextId,
  };
}

/**
 * Saves the committed state. An `exact` save skips each component's `save`, and so omits nothing.
 */
export function saveWorld(kernel: Kernel, exact = false): SaveData {
  const records = listEntities(kernel.ledger.state.entities);
  return {
    ...saveHeader(kernel),
    ...(exact && { exact }),
    entities: records.map((record) => saveEntity(kernel.registry, record, exact)),
  };
}
