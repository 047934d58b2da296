import type { Definition } from "../declaring/component.js";
import { WORLD, type EntityId, type EntityRecord } from "./entity.js";
import { IdSet } from "./id-set.js";
import { ownField, type JsonObject } from "../values/json.js";
import { idsIn } from "./references.js";
import type { Registry } from "../declaring/registry.js";

const NONE: readonly never[] = /* @__PURE__ */ Object.freeze([]);
const MAX_REMEMBERED_QUERIES = 256;

/** What an entity can be filed under. */
export const indexKey = {
  any: "*",
  prefab: (name: string): string => `p${name}`,
  tag: (name: string): string => `t${name}`,
  component: (name: string): string => `c${name}`,
  keyed: (component: string, key: string): string => `k${component}/${key}`,
  updating: (component: string): string => `u${component}`,
  referrer: (target: EntityId): string => `r${target}`,
};

function keysFromData(definition: Definition, data: JsonObject): string[] {
  const { name, referenceFields } = definition;
  const keys = referenceFields.flatMap((field) => idsIn(data[field])).map(indexKey.referrer);
  const key = definition.key?.(data);
  if (typeof key === "string") keys.push(indexKey.keyed(name, key));
  if (definition.update?.while(data)) keys.push(indexKey.updating(name));
  return keys;
}

/** Sets of entity ids by key. It is derived from the entities, and so is not part of the state. */
export class EntityIndex {
  readonly #registry: Registry;
  readonly #sets = new Map<string, IdSet>();
  readonly #intersections = new Map<string, readonly EntityId[]>();

  constructor(registry: Registry) {
    this.#registry = registry;
  }

  /** The ids filed under all of `keys`, ascending, at a cost set by the smallest of their sets. */
  find(keys: readonly string[]): readonly EntityId[] {
    if (keys.length === 1) return this.#sets.get(keys[0] as string)?.list() ?? NONE;
    const question = JSON.stringify(keys);
    let ids = this.#intersections.get(question);
    if (!ids) {
      const sets = keys.map((key) => this.#sets.get(key) ?? new IdSet());
      const [smallest, ...others] = sets.sort((a, b) => a.size - b.size);
      ids = Object.freeze(
        smallest?.list().filter((id) => others.every((set) => set.has(id))) ?? [],
      );
      if (this.#intersections.size >= MAX_REMEMBERED_QUERIES) this.#intersections.clear();
      this.#intersections.set(question, ids);
    }
    return ids;
  }

  update(id: EntityId, before: EntityRecord | undefined, after: EntityRecord | undefined): void {
    if (this.isFiledAlike(before, after)) return;
    // Both lists come first: they run the game's functions, which may throw.
    const stale = new Set(this.keysOf(before));
    const fresh = this.keysOf(after);
    for (const key of fresh) if (!stale.delete(key)) this.#file(key, id, true);
    for (const key of stale) this.#file(key, id, false);
  }

  /** The quick answer for a move or a rename, which no index cares about. */
  isFiledAlike(before: EntityRecord | undefined, after: EntityRecord | undefined): boolean {
    if (!before || !after) return before === after;
    if (before.tags !== after.tags || before.prefab !== after.prefab) return false;
    const names = Object.keys(after.components);
    if (names.length !== Object.keys(before.components).length) return false;
    return names.every((name) => {
      if (before.components[name] === after.components[name]) return true;
      return !this.#registry.definition(name).isIndexed && !!ownField(before.components, name);
    });
  }

  keysOf(record: EntityRecord | undefined): readonly string[] {
    if (!record) return NONE;
    const { id, prefab, tags, components } = record;
    const keys = tags.map(indexKey.tag);
    if (id !== WORLD) keys.push(indexKey.any, indexKey.prefab(prefab));
    for (const [name, data] of Object.entries(components)) {
      const definition = this.#registry.definition(name);
      keys.push(indexKey.component(name));
      if (definition.isIndexed) for (const key of keysFromData(definition, data)) keys.push(key);
    }
    return keys;
  }

  #file(key: string, id: EntityId, member: boolean): void {
    let set = this.#sets.get(key);
    if (!set) this.#sets.set(key, (set = new IdSet()));
    set.set(id, member);
    if (set.size === 0) this.#sets.delete(key);
    if (this.#intersections.size > 0) this.#intersections.clear();
  }
}
