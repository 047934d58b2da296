import { normalizeData } from "../declaring/component-data.js";
import type { Definition } from "../declaring/component.js";
import { WORLD, type EntityId, type EntityRecord } from "../state/entity.js";
import { frozenCopy, type JsonObject } from "../values/json.js";
import type { Kernel } from "../transaction/kernel.js";
import { withoutIds } from "../state/references.js";
import { checkJson, type Checked } from "../values/schema.js";
import type { SavedEntity } from "./format.js";

export interface LoadContext {
  readonly kernel: Kernel;
  readonly ids: ReadonlySet<EntityId>;
  readonly exact: boolean;
}

function validateWithDefaults(
  definition: Definition,
  defaults: JsonObject,
  fields: object,
): Checked<JsonObject> {
  const data = checkJson({ ...defaults, ...fields }, definition.name, defaults);
  return data.problem === undefined ? normalizeData(definition, data.value) : data;
}

function loadComponent(
  { kernel, ids, exact }: LoadContext,
  saved: SavedEntity,
  definition: Definition,
): Checked<JsonObject> {
  const { name, load, referenceFields } = definition;
  const fields: Record<string, unknown> = { ...saved.components[name] };
  // The game that wrote the save did not know this component, so it may have removed entities
  // without clearing the component's references to them.
  for (const field of saved.carried?.includes(name) ? referenceFields : []) {
    if (field in fields) fields[field] = withoutIds(fields[field], (id) => !ids.has(id));
  }
  const defaults = kernel.registry.defaults(saved.prefab, definition);
  const checked = validateWithDefaults(definition, defaults, fields);
  if (checked.problem !== undefined) return checked;
  const data =
    load && !exact
      ? load({ data: checked.value, platform: kernel.reader.platform })
      : checked.value;
  return data === checked.value ? checked : validateWithDefaults(definition, defaults, data);
}

/**
 * Builds the record of a saved entity. Data of unregistered components is kept for the next save.
 */
export function loadEntity(context: LoadContext, saved: SavedEntity): Checked<EntityRecord> {
  const { registry } = context.kernel;
  const { id, prefab, tags = [], removedTags = [] } = saved;
  const recipe = id === WORLD ? undefined : registry.prefabs.get(prefab);
  const expected =
    id === WORLD ? Object.keys(registry.newWorld().components) : (recipe?.parts.keys() ?? []);

  const components: Record<string, JsonObject> = {};
  let unknown: SavedEntity["components"] | undefined;
  for (const name of [...Object.keys(saved.components), ...expected]) {
    if (Object.hasOwn(components, name)) continue;
    const definition = registry.components.get(name);
    const isRemoved = saved.components[name] === null && id !== WORLD;
    if (!definition || (isRemoved && !recipe))
      unknown = { ...unknown, [name]: saved.components[name] ?? null };
    if (!definition || isRemoved) continue;
    const checked = loadComponent(context, saved, definition);
    if (checked.problem !== undefined) return checked;
    components[name] = checked.value;
  }

  const ownTags = [...(recipe?.tags ?? []).filter((tag) => !removedTags.includes(tag)), ...tags];
  const mustCarry = unknown || (!recipe && removedTags.length > 0);
  const carried = mustCarry
    ? frozenCopy({ components: unknown ?? {}, removedTags }, undefined, 2)
    : undefined;
  return {
    value: registry.assemble({ id, prefab: recipe?.name ?? prefab, ownTags, carried }, components),
  };
}
