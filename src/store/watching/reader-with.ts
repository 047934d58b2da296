import { wouldFile } from "../state/entity-index.js";
import type { Entity, EntityId, EntityRecord } from "../state/entity.js";
import { createReader } from "../state/reader.js";
import type { WorldReader } from "../world.js";
import { watchableOf, type Source } from "./watchable.js";

/** Entities as they might be, by id. One that would be gone is `undefined`. */
export type Supposition = ReadonlyMap<EntityId, Entity | undefined>;

/** Reads a world as if some of its entities were otherwise. A game's own wrapper reads as it is. */
export function readerWith(source: Source & WorldReader, supposed: Supposition): WorldReader {
  const ledger = watchableOf(source)?.ledger;
  if (!ledger || supposed.size === 0) return source;
  const { index } = ledger;
  const read = (id: EntityId): EntityRecord | undefined =>
    supposed.has(id) ? (supposed.get(id) as EntityRecord | undefined) : ledger.read(id);
  function find(keys: readonly string[]): EntityId[] {
    const isFiled = (id: EntityId): boolean => wouldFile(index, read(id), keys);
    const others = index.find(keys).filter((id) => !supposed.has(id));
    return [...[...supposed.keys()].filter(isFiled), ...others];
  }
  return createReader(ledger, source.platform, undefined, undefined, { read, index: { find } });
}
