import { definitionOf, type Component } from "../declaring/component.js";
import { indexKey } from "./entity-index.js";
import type { EntityId, EntityRecord } from "./entity.js";
import type { Ledger } from "./ledger.js";
import type { Platform } from "../declaring/platform.js";
import { EXISTENCE, TAGS, WHOLE } from "./reads.js";
import type { Query, WorldReader } from "../world.js";

function keysOf({ tag = [], component = [], key, prefab, refersTo }: Query): string[] {
  const definitions = [component].flat().map(definitionOf);
  const keys = [tag].flat().map(indexKey.tag);
  if (key === undefined) {
    keys.push(...definitions.map(({ name }) => indexKey.component(name)));
  } else {
    if (!definitions.some((definition) => definition.key)) {
      throw new TypeError("A query by key needs a `component` that declares a `key`.");
    }
    for (const { name, key: isKeyed } of definitions) {
      keys.push(isKeyed ? indexKey.keyed(name, key) : indexKey.component(name));
    }
  }
  if (prefab !== undefined) keys.push(indexKey.prefab(prefab));
  if (refersTo !== undefined) keys.push(indexKey.referrer(refersTo));
  return keys.length > 0 ? keys : [indexKey.any];
}

/** Reads a ledger. `settle` first brings it up to date with open drafts: one entity's, or all. */
export function createReader(
  ledger: Ledger,
  platform: Platform,
  settle?: (entity?: EntityId) => void,
): WorldReader {
  const { recorder } = ledger;
  function read(entity: EntityId, aspect: string): EntityRecord | undefined {
    if (aspect !== EXISTENCE) settle?.(entity);
    recorder.reads?.aspects.push([entity, aspect]);
    return ledger.read(entity);
  }
  return {
    platform,
    getEntity: (entity) => read(entity, WHOLE),
    getTime() {
      if (recorder.reads) recorder.reads.hasClock = true;
      return ledger.counters.time;
    },
    exists: (entity) => read(entity, EXISTENCE) !== undefined,
    get(entity, component: Component) {
      const { name } = definitionOf(component);
      return read(entity, name)?.components[name] as never;
    },
    hasTag: (entity, tag) => read(entity, TAGS)?.tags.includes(tag) ?? false,
    query(query = {}) {
      settle?.();
      const keys = keysOf(query);
      recorder.reads?.queries.push(keys);
      return ledger.index.find(keys);
    },
  };
}
