import { kernelOf, type GameStore } from "../create-store.js";
import type { Registry } from "../declaring/registry.js";
import type { SpatialIndex } from "../spatial/spatial-index.js";
import type { EntityId, EntityRecord } from "../state/entity.js";
import type { State } from "../state/ledger.js";
import { createReader } from "../state/reader.js";
import { DependencyIndex } from "../state/dependency-index.js";
import { hasNoReads, type Reads } from "../state/reads.js";
import type { LoadRecord } from "../transaction/kernel.js";
import type { UnknownResult } from "../values/result.js";
import type { WorldReader } from "../world.js";

/** All that a host may do with its store beyond the public methods. Only `dispatch` changes anything. */
export interface HostAccess {
  readonly build: number | undefined;
  readonly registry: Registry;
  readonly spatialIndex: Pick<SpatialIndex, "locate" | "gridFor">;
  /** The reader that selectors, views and hooks are given. */
  readonly world: WorldReader;
  readonly dispatch: (action: unknown) => UnknownResult;
  readonly getState: () => State;
  readonly getLastLoad: () => LoadRecord | undefined;
  /** An entity's current record. The read is not tracked. */
  readonly read: (entity: EntityId) => EntityRecord | undefined;
  /** Runs `work`, and gives what it read through `world`, or `undefined` if it read nothing. */
  readonly trackReads: <Value>(work: () => Value) => { value: Value; reads: Reads | undefined };
  readonly createDependencyIndex: <
    Dependent extends { reads: Reads },
  >() => DependencyIndex<Dependent>;
  /** A reader that gets its records from `read`. Its queries still use the store's index. */
  readonly createReaderOver: (read: HostAccess["read"]) => WorldReader;
}

export function hostAccessTo(store: GameStore): HostAccess {
  const kernel = kernelOf(store);
  const { ledger, registry, reader } = kernel;
  return {
    build: kernel.build,
    registry,
    spatialIndex: ledger.spatialIndex,
    world: reader,
    dispatch: (action) => kernel.dispatch(action),
    getState: () => ledger.state,
    getLastLoad: () => kernel.lastLoad,
    read: (entity) => ledger.read(entity),
    trackReads(work) {
      const { value, reads } = ledger.readTracker.track(work);
      return { value, reads: hasNoReads(reads) ? undefined : reads };
    },
    createDependencyIndex: () => new DependencyIndex(ledger),
    createReaderOver: (read) =>
      createReader(ledger, { platform: reader.platform, source: { read, index: ledger.index } }),
  };
}
