import { listEntities } from "../state/entity-table.js";
import { Ledger, type GameState, type State } from "../state/ledger.js";
import { createReader } from "../state/reader.js";
import type { WorldReader } from "../world.js";
import { watchableOf, type Subscribable } from "./watchable.js";

/**
 * A reader of a snapshot: the world as it was in `state`. It builds new indexes for that state. A
 * game's own wrapper of a store is returned unchanged, and so reads the present.
 */
export function readerAt(source: Subscribable & WorldReader, state: GameState): WorldReader {
  const world = watchableOf(source);
  if (!world) return source;
  const { entities, ...counters } = state as State;
  const ledger = new Ledger(world.ledger.registry, counters.seed);
  for (const entity of listEntities(entities)) ledger.write(entity.id, entity);
  ledger.counters = counters;
  ledger.commit();
  return createReader(ledger, { platform: source.platform });
}
