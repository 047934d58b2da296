import type { EntityIndex } from "./entity-index.js";
import { readEntity } from "./entity-table.js";
import type { EntityId, EntityRecord } from "./entity.js";
import type { State } from "./ledger.js";
import { SetMap } from "./set-map.js";

/** The aspects of an entity that can be read, beside each of its components by name. */
export const [EXISTENCE, TAGS, WHOLE] = ["?", "#", "*"];

/** What a piece of code has read of a world. While none of it changes, neither can its outcome. */
export interface Reads {
  readonly aspects: [entity: EntityId, aspect: string][];
  /** The index keys of each query. */
  readonly queries: (readonly string[])[];
  /** For each query that keys cannot describe, whether an entity is in its result. */
  readonly tests: ((record: Version) => boolean)[];
  hasClock: boolean;
}

export const noReads = (): Reads => ({ aspects: [], queries: [], tests: [], hasClock: false });

export const isEmpty = ({ aspects, queries, tests, hasClock }: Reads): boolean =>
  !hasClock && aspects.length + queries.length + tests.length === 0;

/** Notes all that is read of one world, by whichever way, while a function runs. */
export class Recorder {
  reads: Reads | undefined;

  record<Value>(read: () => Value): { value: Value; reads: Reads } {
    const outer = this.reads;
    const reads = (this.reads = noReads());
    try {
      return { value: read(), reads };
    } finally {
      this.reads = outer;
    }
  }
}

type Version = EntityRecord | undefined;

function aspectOf(record: Version, aspect: string): unknown {
  if (aspect === WHOLE) return record;
  if (aspect === EXISTENCE) return !record;
  return aspect === TAGS ? record?.tags : record?.components[aspect];
}

/** Files watchers under what they have read, to find those that a change concerns. */
export class Watchers<Watcher extends { readonly reads: Reads }> {
  readonly ofClock = new Set<Watcher>();
  readonly #byEntity = new Map<EntityId, SetMap<string, Watcher>>();
  // One key of a query will do: an entity that enters or leaves its result has or had them all.
  readonly #byKey = new SetMap<string | undefined, Watcher>();
  readonly #testing = new Set<Watcher>();
  readonly #index: EntityIndex;

  constructor(index: EntityIndex) {
    this.#index = index;
  }

  add(watcher: Watcher): void {
    const { aspects, queries, tests, hasClock } = watcher.reads;
    for (const [entity, aspect] of aspects) {
      let byAspect = this.#byEntity.get(entity);
      if (!byAspect) this.#byEntity.set(entity, (byAspect = new SetMap()));
      byAspect.add(aspect, watcher);
    }
    for (const keys of queries) this.#byKey.add(keys.at(-1), watcher);
    if (tests.length > 0) this.#testing.add(watcher);
    if (hasClock) this.ofClock.add(watcher);
  }

  delete(watcher: Watcher): void {
    const { aspects, queries } = watcher.reads;
    for (const [entity, aspect] of aspects) {
      const byAspect = this.#byEntity.get(entity);
      byAspect?.remove(aspect, watcher);
      if (byAspect?.size === 0) this.#byEntity.delete(entity);
    }
    for (const keys of queries) this.#byKey.remove(keys.at(-1), watcher);
    this.#testing.delete(watcher);
    this.ofClock.delete(watcher);
  }

  /** Adds to `found` the watchers that one entity's change concerns. */
  collect(id: EntityId, before: Version, after: Version, found: Set<Watcher>): void {
    this.#byEntity.get(id)?.forEach((watchers, aspect) => {
      if (aspectOf(before, aspect) === aspectOf(after, aspect)) return;
      for (const watcher of watchers) found.add(watcher);
    });
    for (const watcher of this.#testing)
      if (watcher.reads.tests.some((test) => test(before) !== test(after))) found.add(watcher);
    if (this.#byKey.size === 0 || this.#index.isFiledAlike(before, after)) return;

    const [was, is] = [this.#index.keysOf(before), this.#index.keysOf(after)];
    const differs = (keys: readonly string[]): boolean =>
      keys.every((key) => was.includes(key)) !== keys.every((key) => is.includes(key));
    for (const key of [...was, ...is]) {
      for (const watcher of this.#byKey.get(key) ?? []) {
        if (watcher.reads.queries.some(differs)) found.add(watcher);
      }
    }
  }
}

/** A step from one committed state to another. */
interface StateChange {
  readonly before: State;
  readonly after: State;
  readonly changed: Iterable<EntityId>;
}

/** The watchers whose reads a step has changed. */
export function concernedBy<Watcher extends { readonly reads: Reads }>(
  watchers: Watchers<Watcher>,
  { before, after, changed }: StateChange,
): Set<Watcher> {
  const found = new Set(before.time === after.time ? [] : watchers.ofClock);
  for (const id of changed)
    watchers.collect(id, readEntity(before.entities, id), readEntity(after.entities, id), found);
  return found;
}
