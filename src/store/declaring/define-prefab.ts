import { checkHooks, mergeKnownFields } from "./component-data.js";
import {
  DEFINITION,
  definitionOf,
  type AnyHooks,
  type Component,
  type ComponentSet,
  type ConfiguredComponent,
  type Definition,
} from "./component.js";
import type { JsonObject } from "../values/json.js";
import { nameSchema, orThrow, validate } from "../values/schema.js";

/** The keys of phantom fields, which carry a type and never a value. */
declare const types: unique symbol;
declare const brings: unique symbol;

/** What `definePrefab` takes. */
export interface PrefabSpec<
  Name extends string = string,
  Parts extends readonly (Component | ConfiguredComponent)[] = readonly (
    Component | ConfiguredComponent
  )[],
> {
  /** Its stable name, as given to `spawn` and kept in saves. */
  readonly name: Name;
  /** The tags that its entities start with. */
  readonly tags?: readonly string[];
  /** Its components, plain or as `Component.with({ data, hooks })`. */
  readonly components: Parts;
}

/** A template for an entity: its components, their starting data and hooks, and its tags. */
export interface Prefab<Name extends string = never, Components extends Component = never> {
  readonly name: string;
  readonly [DEFINITION]: unknown;
  // The names are optional keys, so that any prefab is assignable to any other, while the type of a
  // list of prefabs still keeps all their names.
  readonly [types]?: { readonly [Key in Name | typeof DEFINITION]?: unknown };
  readonly [brings]?: ComponentSet<Components>;
}

/** The components of these prefabs, or of these entries of a prefab, as far as their types tell. */
// Only the name and the data are kept: a game's declaration files could not name the types of all hooks.
export type ComponentsOf<Of> = (
  Of extends ConfiguredComponent<infer Configured>
    ? Configured
    : typeof brings extends keyof Of
      ? Of extends Prefab<infer _, infer Components>
        ? Components
        : never
      : Of
) extends infer Each
  ? Each extends Component<infer Name, infer Data>
    ? string extends Name
      ? never
      : Component<Name, Data>
    : never
  : never;

/** Any string. An editor suggests the names of these prefabs. */
export type PrefabName<Of extends Prefab> =
  | (Of extends Prefab<infer Name> ? (string extends Name ? never : Name) : never)
  | (string & Record<never, never>);

/** A prefab as the store holds it. `parts` has its components by name. */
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

/**
 * Declares a prefab. Its entities have its hooks again after a load. A store registers the prefab's
 * components, and types the data of `spawn` by them. An annotation such as `: Prefab` hides those
 * types; list the components in the store's `components` then.
 */
export function definePrefab<
  const Name extends string = string,
  const Parts extends PrefabSpec["components"] = PrefabSpec["components"],
>({
  name,
  tags = [],
  components,
}: PrefabSpec<Name, Parts>): Prefab<Name, ComponentsOf<Parts[number]>> {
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
      data: orThrow(mergeKnownFields(definition, definition.defaults, data), advice),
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
