import type { EntityId } from "../../../store/index.js";
import type { HostAccess, Reads, State } from "../../../store/net-seam.js";

/** A value that was computed from the world, and is stale once something that it read changes. */
export interface Dependent {
  readonly reads: Reads;
  /** Set if the value is a view of this entity. */
  readonly entity?: EntityId;
  readonly invalidate: () => void;
}

/** Dependency tracking for the views and the interest lists that read the world. */
export class ViewDependencies {
  readonly #index;
  /** How many dependents there are, by their `entity`. */
  readonly #counts = new Map<EntityId | undefined, number>();

  constructor(store: HostAccess) {
    this.#index = store.createDependencyIndex<Dependent>();
  }

  add(dependent: Dependent): void {
    this.#index.add(dependent);
    this.#counts.set(dependent.entity, (this.#counts.get(dependent.entity) ?? 0) + 1);
  }

  delete(dependent: Dependent | undefined): void {
    if (!dependent) return;
    this.#index.delete(dependent);
    const left = this.#counts.get(dependent.entity)! - 1;
    if (left > 0) this.#counts.set(dependent.entity, left);
    else this.#counts.delete(dependent.entity);
  }

  /** Whether any player's view of the entity has read the world. */
  hasViewOf(entity: EntityId): boolean {
    return this.#counts.has(entity);
  }

  /** Invalidates the dependents that have read something that a commit changed. */
  invalidate(before: State, after: State, changed: Iterable<EntityId>): void {
    if (this.#counts.size === 0) return;
    for (const { invalidate } of this.#index.affectedBy({ before, after, changed })) invalidate();
  }

  get dependsOnClock(): boolean {
    return this.#index.clockDependents.size > 0;
  }
}
