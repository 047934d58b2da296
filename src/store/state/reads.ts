import type { Point } from "../values/point.js";
import type { EntityId } from "./entity.js";

/** The aspects of an entity that can be read, beside each of its components by name. */
export const [EXISTENCE, TAGS, WHOLE] = ["?", "#", "*"];

/** A spatial query: the entities within a circle that are indexed under all of `keys`. */
export interface AreaRead {
  readonly centre: Point;
  readonly radius: number;
  readonly keys: readonly string[];
}

/** A function's dependencies: what it has read of a world. Its result holds until one of them changes. */
export interface Reads {
  readonly aspects: [entity: EntityId, aspect: string][];
  /** The index keys of each query. */
  readonly queries: (readonly string[])[];
  readonly areas: AreaRead[];
  hasClock: boolean;
}

export const noReads = (): Reads => ({ aspects: [], queries: [], areas: [], hasClock: false });

export const hasNoReads = ({ aspects, queries, areas, hasClock }: Reads): boolean =>
  !hasClock && aspects.length + queries.length + areas.length === 0;

/** Dependency tracking: it collects all that is read of one world while a function runs. */
export class ReadTracker {
  reads: Reads | undefined;

  track<Value>(read: () => Value): { value: Value; reads: Reads } {
    const outer = this.reads;
    const reads = (this.reads = noReads());
    try {
      return { value: read(), reads };
    } finally {
      this.reads = outer;
    }
  }
}
