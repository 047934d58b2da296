import { normalizeData } from "../declaring/component-data.js";
import type { Definition } from "../declaring/component.js";
import { WORLD, type CarriedFields, type EntityId, type EntityRecord } from "../state/entity.js";
import { frozenCopy, jsonEqual, type JsonObject } from "../values/json.js";
import type { Kernel } from "../transaction/kernel.js";
import { withoutIds } from "../state/references.js";
import { checkJson, type Checked } from "../values/schema.js";
import { runCallback } from "./callback-errors.js";
import { withoutUnknownKeys } from "./carried-fields.js";
import type { ExactEntity, SavedEntity } from "./format.js";

export interface LoadContext {
  readonly kernel: Kernel;
  readonly ids: ReadonlySet<EntityId>;
  readonly exact: boolean;
  /** The newest build that has written to the save, if it is newer than this one. */
  readonly newerBuild: number | undefined;
  /** Whether another build made the save, and carried along fields that it did not know. */
  readonly wasCarried: boolean;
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
  { kernel, ids, exact, newerBuild, wasCarried }: LoadContext,
  saved: SavedEntity,
  definition: Definition,
): Checked<JsonObject> & { carried?: CarriedFields } {
  const { name, load, save, referenceFields } = definition;
  const fields: Record<string, unknown> = { ...saved.components[name] };
  // The game that wrote the save did not know this component or all of its fields, so it may have
  // removed entities without clearing the component's references to them.
  for (const field of wasCarried || saved.carried?.includes(name) ? referenceFields : []) {
    if (field in fields) fields[field] = withoutIds(fields[field], (id) => !ids.has(id));
  }
  const defaults = kernel.registry.defaults(saved.prefab, definition);
  let checked = validateWithDefaults(definition, defaults, fields);
  if (checked.problem !== undefined && (newerBuild !== undefined || wasCarried)) {
    const known = withoutUnknownKeys(definition, { ...defaults, ...fields } as JsonObject);
    checked = validateWithDefaults(definition, defaults, known);
  }
  if (checked.problem !== undefined || exact) return checked;

  const data = checked.value;
  if (load) {
    const source = { callback: "load", component: name, entity: saved.id };
    const adjusted = runCallback(source, () => load({ data, platform: kernel.reader.platform }));
    if (adjusted !== data) checked = validateWithDefaults(definition, defaults, adjusted);
  }
  if (newerBuild === undefined || !saved.components[name]) return checked;

  const source = { callback: "save", component: name, entity: saved.id };
  const picked = runCallback(source, () => save?.({ data, defaults })) ?? data;
  if (jsonEqual(picked, fields)) return checked;
  return {
    ...checked,
    carried: { saved: fields, loaded: { ...data, ...picked } } as CarriedFields,
  };
}

/**
 * Builds the record of a saved entity. Data of unregistered components, and whatever else a newer
 * build saved that this one would not, is kept for the next save.
 */
export function loadEntity(context: LoadContext, saved: ExactEntity): Checked<EntityRecord> {
  const { registry } = context.kernel;
  const { id, prefab, tags = [], removedTags = [] } = saved;
  const recipe = id === WORLD ? undefined : registry.prefabs.get(prefab);
  const expected =
    id === WORLD ? Object.keys(registry.newWorld().components) : (recipe?.parts.keys() ?? []);
  // A newer build's prefab may have more components and tags, so their removal must be kept.
  const knowsWholePrefab = recipe && context.newerBuild === undefined;

  const components: Record<string, JsonObject> = {};
  let unknown: SavedEntity["components"] | undefined;
  let fields = context.exact ? saved.carriedFields : undefined;
  for (const name of [...Object.keys(saved.components), ...expected]) {
    if (Object.hasOwn(components, name)) continue;
    const definition = registry.components.get(name);
    const isRemoved = saved.components[name] === null && id !== WORLD;
    if (!definition || (isRemoved && !knowsWholePrefab && !recipe?.parts.has(name)))
      unknown = { ...unknown, [name]: saved.components[name] ?? null };
    if (!definition || isRemoved) continue;
    const checked = loadComponent(context, saved, definition);
    if (checked.problem !== undefined) return checked;
    components[name] = checked.value;
    if (checked.carried) fields = { ...fields, [name]: checked.carried };
  }

  const ownTags = [...(recipe?.tags ?? []).filter((tag) => !removedTags.includes(tag)), ...tags];
  const unknownTags = knowsWholePrefab
    ? []
    : removedTags.filter((tag) => !recipe?.tags.includes(tag));
  const newestBuild = id === WORLD ? context.newerBuild : undefined;
  const mustCarry = unknown || fields || unknownTags.length > 0 || newestBuild !== undefined;
  const carried = mustCarry
    ? frozenCopy(
        { components: unknown ?? {}, removedTags: unknownTags, fields, newestBuild },
        undefined,
        3,
      )
    : undefined;
  return {
    value: registry.assemble({ id, prefab: recipe?.name ?? prefab, ownTags, carried }, components),
  };
}
