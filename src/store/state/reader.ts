import { DEFINITION, definitionOf, type Component } from "../declaring/component.js";
import type { Registry } from "../declaring/registry.js";
import { indexKey } from "./entity-index.js";
import type { EntityId, EntityRecord } from "./entity.js";
import type { Ledger } from "./ledger.js";
import type { Platform } from "../declaring/platform.js";
import { EXISTENCE, TAGS, WHOLE } from "./reads.js";
import type { Query, WorldReader } from "../world.js";

const listOf = <Item>(given: Item | readonly Item[] | undefined): readonly Item[] =>
  Array.isArray(given) ? given : given === undefined ? [] : [given as Item];

function keysOf(registry: Registry, { tag, component, key, prefab, refersTo }: Query): string[] {
  const keys = listOf(tag).map(indexKey.tag);
  let isKeyUsed = key === undefined;
  for (const each of listOf(component)) {
    const name = registry.nameOf(each);
    const isKeyed = key !== undefined && !!definitionOf(each).key;
    keys.push(isKeyed ? indexKey.keyed(name, key) : indexKey.component(name));
    isKeyUsed ||= isKeyed;
  }
  if (!isKeyUsed) throw new TypeError("A query by key needs a `component` that declares a `key`.");
  if (prefab !== undefined) keys.push(indexKey.prefab(prefab));
  if (refersTo !== undefined) keys.push(indexKey.referrer(refersTo));
  return keys.length > 0 ? keys : [indexKey.any];
}

/** Finds the entities in an area that are filed under all of `keys`, and records that it has. */
export type Search = (ledger: Ledger, keys: readonly string[]) => readonly EntityId[];

/** What a reader takes from elsewhere than the ledger, to show a world that only might be. */
export interface Overlay {
  readonly read: Ledger["read"];
  readonly index: Pick<Ledger["index"], "find">;
}

/** Reads a ledger. `settle` first brings it up to date with open drafts: one entity's, or all. */
export function createReader(
  ledger: Ledger,
  platform: Platform,
  settle?: (entity?: EntityId) => void,
  hooks: Pick<Registry, "findHook"> = ledger.registry,
  source: Overlay = ledger,
): WorldReader {
  const { recorder, registry } = ledger;
  function read(entity: EntityId, aspect: string): EntityRecord | undefined {
    if (aspect !== EXISTENCE) settle?.(entity);
    recorder.reads?.aspects.push([entity, aspect]);
    return source.read(entity);
  }
  const world: WorldReader = {
    platform,
    getEntity: (entity) => read(entity, WHOLE),
    getTime() {
      if (recorder.reads) recorder.reads.hasClock = true;
      return ledger.counters.time;
    },
    exists: (entity) => read(entity, EXISTENCE) !== undefined,
    get(entity, component: Component) {
      const name = registry.nameOf(component);
      return read(entity, name)?.components[name] as never;
    },
    hasTag: (entity, tag) => read(entity, TAGS)?.tags.includes(tag) ?? false,
    query(query = {}) {
      settle?.();
      const keys = keysOf(registry, query);
      if (query.within) return (query.within[DEFINITION] as Search)(ledger, keys);
      recorder.reads?.queries.push(keys);
      return source.index.find(keys);
    },
    ask(entity, question, ...[details]) {
      for (const { name, answer } of registry.replies.get(question) ?? []) {
        const record = read(entity, name);
        const data = record?.components[name];
        if (!data) continue;
        const callHook = (hook: string, more: object): unknown =>
          hooks.findHook(record, name, hook)?.({ entity, world, ...more });
        const given = answer({ entity, data, world, callHook } as never, details as never);
        if (given !== undefined) return given as never;
      }
      return undefined;
    },
  };
  return world;
}
