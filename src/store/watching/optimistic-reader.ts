import type { Entity, EntityId, EntityRecord } from "../state/entity.js";
import { createReader } from "../state/reader.js";
import type { WorldReader } from "../world.js";
import { watchableOf, type Subscribable } from "./watchable.js";

/** Entities as an optimistic update predicts them, by id. A removed entity is `undefined`. */
export type OptimisticOverlay = ReadonlyMap<EntityId, Entity | undefined>;

/**
 * Reads `source` with the entities of `overlay` in place of its own. A source that the game has
 * wrapped has no ledger to read through, so it is returned without the overlay.
 */
export function optimisticReader(
  source: Subscribable & WorldReader,
  overlay: OptimisticOverlay,
): WorldReader {
  const ledger = watchableOf(source)?.ledger;
  if (!ledger || overlay.size === 0) return source;
  const { index } = ledger;
  const read = (id: EntityId): EntityRecord | undefined =>
    overlay.has(id) ? (overlay.get(id) as EntityRecord | undefined) : ledger.read(id);
  function find(keys: readonly string[]): EntityId[] {
    const matches = (id: EntityId): boolean => index.matches(read(id), keys);
    const others = index.find(keys).filter((id) => !overlay.has(id));
    return [...[...overlay.keys()].filter(matches), ...others];
  }
  return createReader(ledger, { platform: source.platform, source: { read, index: { find } } });
}
