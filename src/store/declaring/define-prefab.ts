import { checkHooks, configure } from "./component-data.js";
import {
  DEFINITION,
  definitionOf,
  type AnyHooks,
  type Component,
  type ConfiguredComponent,
  type Definition,
} from "./component.js";
import type { JsonObject } from "../values/json.js";
import { nameSchema, orThrow, validate } from "../values/schema.js";

/** What `definePrefab` takes. */
export interface PrefabSpec {
  /** Its stable name, as given to `spawn` and kept in saves. */
  readonly name: string;
  /** The tags that its entities start with. */
  readonly tags?: readonly string[];
  /** Its components, plain or as `Component.with({ data, hooks })`. */
  readonly components: readonly (Component | ConfiguredComponent)[];
}

/** A recipe for an entity. Made by `definePrefab`. */
export interface Prefab {
  readonly name: string;
  readonly [DEFINITION]: unknown;
}

export interface Recipe {
  readonly name: string;
  readonly tags: readonly string[];
  readonly parts: ReadonlyMap<string, RecipePart>;
}

interface RecipePart {
  readonly definition: Definition;
  readonly data: JsonObject;
  readonly hooks: AnyHooks;
  readonly view: Definition["view"];
}

/** Declares a prefab. Its hooks belong to the recipe, so its entities have them again after a load. */
export function definePrefab({ name, tags = [], components }: PrefabSpec): Prefab {
  const advice = `Correct the prefab "${name}".`;
  orThrow(validate(nameSchema, name, "name"), advice);
  for (const tag of tags) orThrow(validate(nameSchema, tag, "tags"), advice);

  const parts = new Map<string, RecipePart>();
  for (const entry of components) {
    const {
      component,
      data,
      hooks = {},
      view,
    }: ConfiguredComponent = DEFINITION in entry ? { component: entry } : entry;
    const definition = definitionOf(component);
    if (parts.has(definition.name))
      throw new TypeError(`${definition.name} is listed twice. ${advice}`);
    parts.set(definition.name, {
      definition,
      data: orThrow(configure(definition, definition.defaults, data), advice),
      hooks: checkHooks(definition, hooks),
      view: view as Definition["view"],
    });
  }
  const recipe: Recipe = { name, tags: [...tags], parts };
  return Object.freeze({ name, [DEFINITION]: recipe });
}

export function recipeOf(prefab: Prefab): Recipe {
  const recipe = (prefab as Partial<Prefab> | undefined)?.[DEFINITION] as Recipe | undefined;
  if (!recipe?.parts) throw new TypeError("Expected a prefab made by definePrefab.");
  return recipe;
}
