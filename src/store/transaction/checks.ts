import type { Definition } from "../declaring/component.js";
import { WORLD, type EntityId } from "../state/entity.js";
import { DependencyIndex } from "../state/dependency-index.js";
import type { Ledger } from "../state/ledger.js";
import { hasNoReads, noReads, WHOLE, type Reads } from "../state/reads.js";
import type { Registry } from "../declaring/registry.js";
import type { Refusal } from "../values/result.js";
import type { WorldReader } from "../world.js";

/** One component's `check` on one entity, with what it read when it last passed. */
interface Check {
  readonly entity: EntityId;
  readonly definition: Definition;
  /** The checks of its component, by entity. Only those that read something are kept. */
  readonly siblings: Map<EntityId, Check>;
  reads: Reads;
}

const NO_READS: Reads = /* @__PURE__ */ noReads();

/**
 * Enforces every component's `check` as an invariant, so that whatever is committed can be loaded. A check runs
 * again only when its data, or something that it read, has changed.
 */
export class Checks {
  readonly #kinds: Pick<Check, "definition" | "siblings">[];
  readonly #dependencies: DependencyIndex<Check>;
  readonly #ledger: Ledger;
  readonly #world: WorldReader;

  constructor(registry: Registry, ledger: Ledger, world: WorldReader) {
    this.#kinds = [...registry.components.values()]
      .filter(({ check }) => check)
      .map((definition) => ({ definition, siblings: new Map() }));
    this.#dependencies = new DependencyIndex(ledger);
    this.#ledger = ledger;
    this.#world = world;
    for (const kind of this.#kinds) {
      ledger.checkedAspects.add(kind.definition.name);
      if (!kind.definition.world) continue;
      // The world entity is there from the start, and no transaction spawns it.
      const check = { ...kind, entity: WORLD, reads: NO_READS };
      this.#updateReads(check, this.#test(check).reads);
    }
  }

  /** Throws unless the pending writes leave every check passing. Call it just before the commit. */
  enforce(): void {
    const ledger = this.#ledger;
    const stale = new Set(
      ledger.counters.time === ledger.state.time ? [] : this.#dependencies.clockDependents,
    );
    ledger.forEachToCheck((entity, before, after) => {
      this.#dependencies.collect(entity, before, after, stale);
      for (const { definition, siblings } of this.#kinds) {
        if (before?.components[definition.name] === after?.components[definition.name]) continue;
        stale.add(siblings.get(entity) ?? { entity, definition, siblings, reads: NO_READS });
      }
    });
    if (stale.size === 0) return;
    // Every check must pass before any one's reads are replaced, since a throw brings the old world back.
    const outcomes = [...stale].map((check) => [check, this.#run(check)] as const);
    for (const [check, reads] of outcomes) this.#updateReads(check, reads);
  }

  #test({ entity, definition }: Check): { value: Refusal | undefined; reads: Reads } {
    const data = this.#ledger.read(entity)?.components[definition.name];
    return this.#ledger.readTracker.track(
      () => data && definition.check?.({ entity, data, world: this.#world }),
    );
  }

  #run(check: Check): Reads {
    const { value: refusal, reads } = this.#test(check);
    if (!refusal) return reads;
    const { entity, definition } = check;
    throw new TypeError(
      `That would leave entity ${entity} (${this.#ledger.read(entity)?.prefab}) failing the check of ${definition.name}: ${refusal.message} Correct the reducer or hook that made the change.`,
      { cause: refusal },
    );
  }

  #updateReads(check: Check, reads: Reads): void {
    this.#dependencies.delete(check);
    check.reads = reads;
    this.#dependencies.add(check);
    for (const [, aspect] of reads.aspects) this.#ledger.checkedAspects.add(aspect);
    // Any change of data may move an entity into an area, or out of it.
    if (reads.areas.length > 0) this.#ledger.checkedAspects.add(WHOLE);
    if (!hasNoReads(reads)) check.siblings.set(check.entity, check);
    else check.siblings.delete(check.entity);
  }
}
