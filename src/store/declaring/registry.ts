import {
  definitionOf,
  type AnyActionSpec,
  type AnyHooks,
  type Component,
  type Definition,
} from "./component.js";
import type { Question, Reply } from "./question.js";
import { recipeOf, type Prefab, type Recipe } from "./define-prefab.js";
import { positionRepliesOf } from "../spatial/locate.js";
import { makeRecord, WORLD, type EntityRecord } from "../state/entity.js";
import { shallowCopy, type JsonObject } from "../values/json.js";

const MAX_INTERNED_TAG_LISTS = 4096;

export interface RegisteredAction {
  readonly definition: Definition;
  readonly spec: AnyActionSpec;
}

function impliesSameTags(
  { tags }: Definition,
  before: JsonObject | undefined,
  after: JsonObject,
): boolean {
  if (!tags || !before) return !tags;
  const [was, is] = [tags(before), tags(after)];
  return was.length === is.length && was.every((tag, at) => tag === is[at]);
}

/** The components and prefabs that one store knows. */
export class Registry {
  readonly components = new Map<string, Definition>();
  readonly prefabs = new Map<string, Recipe>();
  readonly actions = new Map<string, RegisteredAction>();
  /** The components that answer each question, in the order of registration. */
  readonly replies = new Map<Question, { name: string; answer: Reply["answer"] }[]>();
  readonly #tagLists = new Map<string, readonly string[]>();

  constructor(components: readonly Component[], prefabs: readonly Prefab[]) {
    for (const component of components) this.#register(definitionOf(component));
    for (const recipe of prefabs.map(recipeOf)) {
      if ((this.prefabs.get(recipe.name) ?? recipe) !== recipe) {
        throw new TypeError(`Two prefabs are called "${recipe.name}". Rename one.`);
      }
      this.prefabs.set(recipe.name, recipe);
      for (const { definition } of recipe.parts.values()) this.#register(definition);
    }
  }

  #register(definition: Definition): void {
    const { name, actions } = definition;
    if (this.components.get(name) === definition) return;
    if (this.components.has(name))
      throw new TypeError(`Two components are called "${name}". Rename one.`);
    const replies = definition.answers?.((question, answer) => ({ question, answer })) ?? [];
    for (const { question, answer } of [...replies, ...positionRepliesOf(definition)])
      this.replies.set(question, [...(this.replies.get(question) ?? []), { name, answer }]);
    this.components.set(name, definition);
    for (const [key, spec] of Object.entries(actions)) {
      this.actions.set(`${name}/${key}`, { definition, spec });
    }
  }

  /**
   * The key of a component's data in this store. If a component of another origin is registered
   * under the same name, this gives a key that no entity has.
   */
  nameOf(component: Component): string {
    const { name, origin } = definitionOf(component);
    const known = this.components.get(name);
    return !known || known.origin === origin ? name : `${name} (from ${origin ?? "the game"})`;
  }

  definition(name: string): Definition {
    const definition = this.components.get(name);
    if (!definition)
      throw new TypeError(`The component "${name}" is not registered. Pass it in \`components\`.`);
    return definition;
  }

  /** The data that an entity of `prefab` starts with. */
  defaults(prefab: string, definition: Definition): JsonObject {
    return this.prefabs.get(prefab)?.parts.get(definition.name)?.data ?? definition.defaults;
  }

  /** One of a prefab's hooks. */
  findHook({ prefab }: EntityRecord, component: string, name: string): AnyHooks[string] {
    return this.prefabs.get(prefab)?.parts.get(component)?.hooks[name];
  }

  /** The world entity as a new store has it. */
  newWorld(): EntityRecord {
    const onWorld = [...this.components.values()].filter((definition) => definition.world);
    const components = Object.fromEntries(onWorld.map(({ name, defaults }) => [name, defaults]));
    return this.assemble({ id: WORLD, prefab: "world", ownTags: [] }, components);
  }

  /** Builds a record, with the tags that follow from its data. */
  assemble(
    base: Omit<EntityRecord, "tags" | "components">,
    components: Record<string, JsonObject>,
  ): EntityRecord {
    const tags = [...base.ownTags];
    for (const [name, data] of Object.entries(components)) {
      for (const tag of this.definition(name).tags?.(data) ?? []) if (tag) tags.push(tag);
    }
    return makeRecord(
      { ...base, ownTags: this.#internTags(base.ownTags) },
      this.#internTags(tags),
      components,
    );
  }

  /** The record with new data for one component. */
  withData(record: EntityRecord, definition: Definition, data: JsonObject): EntityRecord {
    const components = shallowCopy(record.components);
    components[definition.name] = data;
    return impliesSameTags(definition, record.components[definition.name], data)
      ? makeRecord(record, record.tags, components)
      : this.assemble(record, components);
  }

  /** Entities with equal tags share one array, which saves memory and lets `===` compare them. */
  #internTags(tags: readonly string[]): readonly string[] {
    const sorted = tags.length > 1 ? [...new Set(tags)].sort() : [...tags];
    const key = JSON.stringify(sorted);
    let shared = this.#tagLists.get(key);
    if (!shared) {
      if (this.#tagLists.size >= MAX_INTERNED_TAG_LISTS) this.#tagLists.clear();
      this.#tagLists.set(key, (shared = Object.freeze(sorted)));
    }
    return shared;
  }
}
