import { SetMap } from "../collections/set-map.js";
import { AreaIndex } from "../spatial/area-index.js";
import type { EntityIndex } from "./entity-index.js";
import { readRecord } from "./entity-table.js";
import type { EntityId, EntityRecord } from "./entity.js";
import type { Ledger, State } from "./ledger.js";
import { EXISTENCE, TAGS, WHOLE, type Reads } from "./reads.js";

/** A step from one committed state to another. */
interface StateChange {
  readonly before: State;
  readonly after: State;
  readonly changed: Iterable<EntityId>;
}

function aspectOf(record: EntityRecord | undefined, aspect: string): unknown {
  if (aspect === WHOLE) return record;
  if (aspect === EXISTENCE) return !record;
  return aspect === TAGS ? record?.tags : record?.components[aspect];
}

/** Indexes selectors, views or checks by what they have read, to find those that a change affects. */
export class DependencyIndex<Dependent extends { readonly reads: Reads }> {
  readonly clockDependents = new Set<Dependent>();
  readonly #byEntity = new Map<EntityId, SetMap<string, Dependent>>();
  // One key of a query is enough, since an entity that enters or leaves its result has or had them all.
  readonly #byKey = new SetMap<string | undefined, Dependent>();
  readonly #areas: AreaIndex<Dependent>;
  readonly #index: EntityIndex;

  constructor(ledger: Ledger) {
    this.#index = ledger.index;
    this.#areas = new AreaIndex(ledger);
  }

  add(dependent: Dependent): void {
    const { aspects, queries, areas, hasClock } = dependent.reads;
    for (const [entity, aspect] of aspects) {
      let byAspect = this.#byEntity.get(entity);
      if (!byAspect) this.#byEntity.set(entity, (byAspect = new SetMap()));
      byAspect.add(aspect, dependent);
    }
    for (const keys of queries) this.#byKey.add(keys.at(-1), dependent);
    for (const area of areas) this.#areas.add(area, dependent);
    if (hasClock) this.clockDependents.add(dependent);
  }

  delete(dependent: Dependent): void {
    const { aspects, queries, areas } = dependent.reads;
    for (const [entity, aspect] of aspects) {
      const byAspect = this.#byEntity.get(entity);
      byAspect?.remove(aspect, dependent);
      if (byAspect?.size === 0) this.#byEntity.delete(entity);
    }
    for (const keys of queries) this.#byKey.remove(keys.at(-1), dependent);
    for (const area of areas) this.#areas.delete(area, dependent);
    this.clockDependents.delete(dependent);
  }

  affectedBy({ before, after, changed }: StateChange): Set<Dependent> {
    const found = new Set(before.time === after.time ? [] : this.clockDependents);
    for (const id of changed)
      this.collect(id, readRecord(before.entities, id), readRecord(after.entities, id), found);
    return found;
  }

  /** Adds to `found` the dependents that the change of one entity affects. */
  collect(
    id: EntityId,
    before: EntityRecord | undefined,
    after: EntityRecord | undefined,
    found: Set<Dependent>,
  ): void {
    this.#byEntity.get(id)?.forEach((dependents, aspect) => {
      if (aspectOf(before, aspect) === aspectOf(after, aspect)) return;
      for (const dependent of dependents) found.add(dependent);
    });
    this.#areas.collect(before, after, found);
    if (this.#byKey.size === 0 || this.#index.isIndexedAlike(before, after)) return;

    const [was, is] = [this.#index.keysOf(before), this.#index.keysOf(after)];
    const differs = (keys: readonly string[]): boolean =>
      keys.every((key) => was.includes(key)) !== keys.every((key) => is.includes(key));
    for (const key of [...was, ...is]) {
      for (const dependent of this.#byKey.get(key) ?? []) {
        if (dependent.reads.queries.some(differs)) found.add(dependent);
      }
    }
  }
}
