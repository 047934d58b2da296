import type { Definition } from "../declaring/component.js";
import { WORLD, type EntityId } from "../state/entity.js";
import type { Ledger } from "../state/ledger.js";
import { isEmpty, noReads, Watchers, WHOLE, type Reads } from "../state/reads.js";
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

const NOTHING: Reads = /* @__PURE__ */ noReads();

/**
 * Keeps every component's `check` true, so that whatever is committed can be loaded. A check runs
 * again only when its data, or something that it read, has changed.
 */
export class Checks {
  readonly #kinds: Pick<Check, "definition" | "siblings">[];
  readonly #watchers: Watchers<Check>;
  readonly #ledger: Ledger;
  readonly #world: WorldReader;

  constructor(registry: Registry, ledger: Ledger, world: WorldReader) {
    this.#kinds = [...registry.components.values()]
      .filter(({ check }) => check)
      .map((definition) => ({ definition, siblings: new Map() }));
    this.#watchers = new Watchers(ledger.index);
    this.#ledger = ledger;
    this.#world = world;
    for (const kind of this.#kinds) {
      ledger.watched.add(kind.definition.name);
      if (!kind.definition.world) continue;
      // The world entity is there from the start, and no transaction spawns it.
      const check = { ...kind, entity: WORLD, reads: NOTHING };
      this.#refile(check, this.#test(check).reads);
    }
  }

  /** Throws unless the pending writes leave every check passing. Call it just before the commit. */
  enforce(): void {
    const ledger = this.#ledger;
    const due = new Set(ledger.counters.time === ledger.state.time ? [] : this.#watchers.ofClock);
    ledger.forEachNotable((entity, before, after) => {
      this.#watchers.collect(entity, before, after, due);
      for (const { definition, siblings } of this.#kinds) {
        if (before?.components[definition.name] === after?.components[definition.name]) continue;
        due.add(siblings.get(entity) ?? { entity, definition, siblings, reads: NOTHING });
      }
    });
    if (due.size === 0) return;
    // All must pass before any is filed anew, since a throw brings the old world back.
    const outcomes = [...due].map((check) => [check, this.#run(check)] as const);
    for (const [check, reads] of outcomes) this.#refile(check, reads);
  }

  #test({ entity, definition }: Check): { value: Refusal | undefined; reads: Reads } {
    const data = this.#ledger.read(entity)?.components[definition.name];
    return this.#ledger.recorder.record(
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

  #refile(check: Check, reads: Reads): void {
    this.#watchers.delete(check);
    check.reads = reads;
    this.#watchers.add(check);
    for (const [, aspect] of reads.aspects) this.#ledger.watched.add(aspect);
    // Any change of data may move an entity into an area, or out of it.
    if (reads.tests.length > 0) this.#ledger.watched.add(WHOLE);
    if (!isEmpty(reads)) check.siblings.set(check.entity, check);
    else check.siblings.delete(check.entity);
  }
}
