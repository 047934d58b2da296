import type { EntityId, EntityRecord } from "./entity.js";

/** The aspects of an entity that can be read, beside each of its components by name. */
export const [EXISTENCE, TAGS, WHOLE] = ["?", "#", "*"];

/** A function's dependencies: what it has read of a world. Its result holds until one of them changes. */
export interface Reads {
  readonly aspects: [entity: EntityId, aspect: string][];
  /** The index keys of each query. */
  readonly queries: (readonly string[])[];
  /** For each spatial query, a function that says whether an entity is in its result. */
  readonly predicates: ((record: EntityRecord | undefined) => boolean)[];
  hasClock: boolean;
}

export const noReads = (): Reads => ({ aspects: [], queries: [], predicates: [], hasClock: false });

export const hasNoReads = ({ aspects, queries, predicates, hasClock }: Reads): boolean =>
  !hasClock && aspects.length + queries.length + predicates.length === 0;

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
