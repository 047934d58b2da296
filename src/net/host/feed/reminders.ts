import {
  concernedBy,
  Watchers,
  type EntityId,
  type Ledger,
  type Reads,
  type State,
} from "../../../store/net-seam.js";

/** Something that was worked out from the world, and must be again once that changes. */
export interface Reminder {
  readonly reads: Reads;
  /** The entity whose view it is, if it is one. */
  readonly entity?: EntityId;
  readonly wake: () => void;
}

/** Keeps track of the views and lists that have read the world. */
export class Reminders {
  readonly #watchers: Watchers<Reminder>;
  readonly #counts = new Map<EntityId | undefined, number>();

  constructor(ledger: Ledger) {
    this.#watchers = new Watchers(ledger.index);
  }

  add(reminder: Reminder): void {
    this.#watchers.add(reminder);
    this.#counts.set(reminder.entity, (this.#counts.get(reminder.entity) ?? 0) + 1);
  }

  delete(reminder: Reminder | undefined): void {
    if (!reminder) return;
    this.#watchers.delete(reminder);
    const left = this.#counts.get(reminder.entity)! - 1;
    if (left > 0) this.#counts.set(reminder.entity, left);
    else this.#counts.delete(reminder.entity);
  }

  /** Whether anyone's view of the entity has read the world. */
  isAbout(entity: EntityId): boolean {
    return this.#counts.has(entity);
  }

  wake(before: State, after: State, changed: Iterable<EntityId>): void {
    if (this.#counts.size === 0) return;
    for (const { wake } of concernedBy(this.#watchers, { before, after, changed })) wake();
  }

  get readsClock(): boolean {
    return this.#watchers.ofClock.size > 0;
  }
}
