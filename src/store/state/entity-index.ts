import type { Definition } from "../declaring/component.js";
import { WORLD, type EntityId, type EntityRecord } from "./entity.js";
import { IdSet, NONE } from "../collections/id-set.js";
import type { JsonObject } from "../values/json.js";
import { SetMap } from "../collections/set-map.js";
import { idsIn } from "./references.js";
import type { Registry } from "../declaring/registry.js";

const MAX_CACHED_QUERIES = 4096;

/** The keys that an entity can be indexed under. */
export const indexKey = {
  any: "*",
  prefab: (name: string): string => `p${name}`,
  tag: (name: string): string => `t${name}`,
  component: (name: string): string => `c${name}`,
  keyed: (component: string, key: string): string => `k${component}/${key}`,
  updating: (component: string): string => `u${component}`,
  referrer: (target: EntityId): string => `r${target}`,
  /** The entities in which this field refers to any entity at all. */
  referring: (component: string, field: string): string => `f${component}/${field}`,
};

function keysFromData(definition: Definition, data: JsonObject): string[] {
  const { name, referenceFields } = definition;
  const keys: string[] = [];
  for (const field of referenceFields) {
    const targets = idsIn(data[field]);
    if (targets.length > 0) keys.push(indexKey.referring(name, field));
    for (const target of targets) keys.push(indexKey.referrer(target));
  }
  for (const key of [definition.key?.(data)].flat())
    if (typeof key === "string") keys.push(indexKey.keyed(name, key));
  if (definition.update?.while(data)) keys.push(indexKey.updating(name));
  return keys;
}

/** Whether a change of one component's data leaves the entity's index keys as they were. */
export function hasSameKeys(
  definition: Definition,
  before: JsonObject,
  after: JsonObject,
): boolean {
  const { key, update, referenceFields } = definition;
  if (update && !update.while(before) !== !update.while(after)) return false;
  if (key && key(before) !== key(after)) return false;
  for (const field of referenceFields) if (before[field] !== after[field]) return false;
  return true;
}

/** The cached result of a query with several keys. It is updated with each change. */
interface Intersection {
  readonly keys: readonly string[];
  readonly ids: IdSet;
}

/** An inverted index: sets of entity ids by key. It is derived from the entities, and so is not part of the state. */
export class EntityIndex {
  readonly #registry: Registry;
  readonly #sets = new Map<string, IdSet>();
  /** An LRU cache, with the least recently used first. */
  readonly #intersections = new Map<string, Intersection>();
  /** One key of each is enough, since an entity that enters or leaves a result has or had all its keys. */
  readonly #byRarestKey = new SetMap<string, Intersection>();

  constructor(registry: Registry) {
    this.#registry = registry;
  }

  /** The ids indexed under all of `keys`, ascending, at a cost set by the smallest of their sets. */
  find(keys: readonly string[]): readonly EntityId[] {
    if (keys.length === 1) return this.#sets.get(keys[0] as string)?.list() ?? NONE;
    const cacheKey = JSON.stringify(keys);
    const intersection = this.#intersections.get(cacheKey) ?? this.#intersect(keys);
    this.#intersections.delete(cacheKey);
    this.#intersections.set(cacheKey, intersection);
    return intersection.ids.list();
  }

  /** The ids under both keys, like `find`, but without taking a place in the cache. */
  findOnce(one: string, other: string): readonly EntityId[] {
    const [a, b] = [this.#sets.get(one), this.#sets.get(other)];
    if (!a || !b) return NONE;
    const [smaller, larger] = a.size < b.size ? [a, b] : [b, a];
    return smaller.list().filter((id) => larger.has(id));
  }

  isEmpty(key: string): boolean {
    return !this.#sets.has(key);
  }

  has(key: string, id: EntityId): boolean {
    return !!this.#sets.get(key)?.has(id);
  }

  /** Whether a record, which need not be in the index, has all of `keys`. */
  matches(record: EntityRecord | undefined, keys: readonly string[]): boolean {
    const own = this.keysOf(record);
    return keys.every((key) => own.includes(key));
  }

  update(id: EntityId, before: EntityRecord | undefined, after: EntityRecord | undefined): void {
    if (this.isIndexedAlike(before, after)) return;
    // Both lists are made before anything changes, since they run the game's functions, which may throw.
    const [stale, fresh] = [new Set(this.keysOf(before)), new Set(this.keysOf(after))];
    for (const key of fresh) if (!stale.delete(key)) this.#setMember(key, id, true);
    for (const key of stale) this.#setMember(key, id, false);
    if (this.#intersections.size === 0) return;
    for (const key of [...fresh, ...stale]) {
      for (const { keys, ids } of this.#byRarestKey.get(key) ?? NONE)
        ids.set(
          id,
          keys.every((each) => fresh.has(each)),
        );
    }
  }

  #intersect(given: readonly string[]): Intersection {
    if (this.#intersections.size >= MAX_CACHED_QUERIES) {
      const [cacheKey, oldest] = this.#intersections.entries().next().value!;
      this.#intersections.delete(cacheKey);
      this.#byRarestKey.remove(oldest.keys[0] as string, oldest);
    }
    const sizeOf = (key: string): number => this.#sets.get(key)?.size ?? 0;
    const keys = given.toSorted((a, b) => sizeOf(a) - sizeOf(b));
    const [rarest, ...others] = keys.map((key) => this.#sets.get(key));
    const intersection = { keys, ids: new IdSet() };
    for (const id of rarest?.list() ?? NONE)
      if (others.every((set) => set?.has(id))) intersection.ids.set(id, true);
    this.#byRarestKey.add(keys[0] as string, intersection);
    return intersection;
  }

  /** Whether two records have the same keys, as after a move or a rename. It does not list the keys. */
  isIndexedAlike(before: EntityRecord | undefined, after: EntityRecord | undefined): boolean {
    if (!before || !after) return before === after;
    if (before.tags !== after.tags || before.prefab !== after.prefab) return false;
    // Counting in `for...in` loops compares the numbers of components without making arrays.
    let surplus = 0;
    for (const name in after.components) {
      const was = before.components[name];
      const is = after.components[name] as JsonObject;
      if (was !== is && !(was && hasSameKeys(this.#registry.definition(name), was, is)))
        return false;
      surplus++;
    }
    for (const _ in before.components) surplus--;
    return surplus === 0;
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

  #setMember(key: string, id: EntityId, member: boolean): void {
    let set = this.#sets.get(key);
    if (!set) this.#sets.set(key, (set = new IdSet()));
    set.set(id, member);
    if (set.size === 0) this.#sets.delete(key);
  }
}
