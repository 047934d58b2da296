import { definitionOf, type Component } from "../declaring/component.js";
import type { Registry } from "../declaring/registry.js";
import { searchArea } from "../spatial/circle.js";
import { indexKey } from "./entity-index.js";
import type { EntityId, EntityRecord } from "./entity.js";
import type { Ledger } from "./ledger.js";
import type { Platform } from "../declaring/platform.js";
import { EXISTENCE, TAGS, WHOLE } from "./reads.js";
import type { Query, WorldReader } from "../world.js";

const toArray = <Item>(given: Item | readonly Item[] | undefined): readonly Item[] =>
  Array.isArray(given) ? given : given === undefined ? [] : [given as Item];

function indexKeysOf(
  registry: Registry,
  { tag, component, key, prefab, refersTo }: Query,
): string[] {
  const keys = toArray(tag).map(indexKey.tag);
  let isKeyUsed = key === undefined;
  for (const each of toArray(component)) {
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

/** Where a reader gets its records from. A ledger is one, and an overlay on a ledger is another. */
export interface RecordSource {
  readonly read: Ledger["read"];
  readonly index: Pick<Ledger["index"], "find">;
}

interface ReaderOptions {
  readonly platform: Platform;
  /** Writes the open drafts to the ledger before a read: one entity's, or all. */
  readonly flushDrafts?: (entity?: EntityId) => void;
  /** By default, only the prefabs' hooks are found. */
  readonly hooks?: Pick<Registry, "findHook">;
  readonly source?: RecordSource;
}

/** Reads a ledger, and reports each read to its `readTracker`. */
export function createReader(ledger: Ledger, options: ReaderOptions): WorldReader {
  const { readTracker, registry } = ledger;
  const { platform, flushDrafts, hooks = registry, source = ledger } = options;
  function read(entity: EntityId, aspect: string): EntityRecord | undefined {
    if (aspect !== EXISTENCE) flushDrafts?.(entity);
    readTracker.reads?.aspects.push([entity, aspect]);
    return source.read(entity);
  }
  const world: WorldReader = {
    platform,
    getEntity: (entity) => read(entity, WHOLE),
    getTime() {
      if (readTracker.reads) readTracker.reads.hasClock = true;
      return ledger.counters.time;
    },
    exists: (entity) => read(entity, EXISTENCE) !== undefined,
    get(entity, component: Component) {
      const name = registry.nameOf(component);
      return read(entity, name)?.components[name] as never;
    },
    hasTag: (entity, tag) => read(entity, TAGS)?.tags.includes(tag) ?? false,
    query(query = {}) {
      flushDrafts?.();
      const keys = indexKeysOf(registry, query);
      if (query.within) return searchArea(ledger, query.within, keys);
      readTracker.reads?.queries.push(keys);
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
