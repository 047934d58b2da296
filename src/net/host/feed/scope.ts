import {
  IdSet,
  indexKey,
  type EntityId,
  type EntityRecord,
  type Kernel,
  type Point,
  type Viewer,
} from "../../../store/net-seam.js";
import type { Onlookers } from "./onlookers.js";
import type { Reminder, Reminders } from "./reminders.js";
import type { Detail, Exceptions, Sight, Standpoint } from "./sight.js";
import type { Look, Views } from "./views.js";

/** What all of a host's scopes share. Without `interest`, every entity is in everyone's sight. */
export interface Filters {
  readonly kernel: Kernel;
  readonly views: Views;
  readonly reminders: Reminders;
  readonly interest?: { readonly sight: Sight; readonly onlookers: Onlookers };
}

const NO_EXCEPTIONS: Exceptions = { included: new Set(), excluded: new Set(), opened: new Set() };

/** What one replica has of the world, and what of that may be out of date. */
export class Scope implements Standpoint {
  readonly viewer: Viewer;
  centre: Point | undefined;
  exceptions = NO_EXCEPTIONS;
  /** The entities to look at again. */
  readonly due = new Set<EntityId>();
  readonly #filters: Filters;
  readonly #full = new IdSet();
  readonly #named = new IdSet();
  /** Those in full, and those that only their `view` hides. */
  readonly #inSight = new IdSet();
  /** The views that have read the world. Any other can be worked out again from its old record. */
  readonly #kept = new Map<EntityId, Reminder & Pick<Look, "view">>();
  #exceptionsReminder: Reminder | undefined;
  #areExceptionsStale = true;

  constructor(viewer: Viewer, filters: Filters) {
    this.viewer = viewer;
    this.#filters = filters;
    const { interest } = filters;
    if (!interest) return;
    this.renewExceptions();
    this.due.clear();
    this.centre = interest.sight.centreOf(viewer);
    interest.onlookers.place(this);
  }

  readonly hasInFull = (id: EntityId): boolean => this.#full.has(id);

  /** How much of the entity the replica has. */
  has(id: EntityId): Detail {
    return this.#full.has(id) ? "full" : this.#named.has(id) ? "name" : "none";
  }

  /** How much of it the replica may have. Ask about its holder first. */
  mayHave(record: EntityRecord | undefined): Detail {
    if (!record) return "none";
    return this.#filters.interest?.sight.detailOf(record, this) ?? "full";
  }

  keptView(id: EntityId): Pick<Look, "view"> | undefined {
    return this.#kept.get(id);
  }

  /** Follows the player's move, and the changes to the lists that are made for them. */
  follow(): void {
    const { interest } = this.#filters;
    if (!interest) return;
    this.renewExceptions();
    const from = this.centre;
    this.centre = interest.sight.centreOf(this.viewer);
    interest.onlookers.move(this, from);
  }

  /** Notes that the replica is sent this look, and gives the entities whose sight may hang on that. */
  note(id: EntityId, { record, detail, look }: Sighting): readonly EntityId[] {
    const { reminders, interest } = this.#filters;
    const { view, reads } = look;
    const wasFull = this.#full.has(id);
    const isFull = !!view && detail === "full";
    this.#full.set(id, isFull);
    this.#named.set(id, !!view && detail === "name");
    // One that only its view hides is in sight, and so must be looked at when it changes.
    interest?.onlookers.noteSeen(this, id, detail === "full" ? record : undefined);
    this.#inSight.set(id, !!interest && detail === "full");

    reminders.delete(this.#kept.get(id));
    this.#kept.delete(id);
    if (reads) {
      const kept = { entity: id, view, reads, wake: () => void this.due.add(id) };
      this.#kept.set(id, kept);
      reminders.add(kept);
    }
    return interest && isFull !== wasFull ? this.#referrersOf(id) : [];
  }

  close(): void {
    const { reminders, interest } = this.#filters;
    for (const kept of this.#kept.values()) reminders.delete(kept);
    reminders.delete(this.#exceptionsReminder);
    interest?.onlookers.forget(this, this.#inSight.list());
  }

  /** Makes the player's lists anew if what they read has changed. */
  renewExceptions(): Exceptions {
    const { kernel, reminders, interest } = this.#filters;
    if (!interest || !this.#areExceptionsStale) return this.exceptions;
    const { value: fresh, reads } = kernel.ledger.recorder.record(() =>
      interest.sight.exceptionsFor(this.viewer),
    );
    for (const list of ["included", "excluded", "opened"] as const) {
      const [was, is] = [this.exceptions[list], fresh[list]];
      for (const id of [...was, ...is]) {
        if (was.has(id) === is.has(id)) continue;
        this.due.add(id);
        for (const held of this.#referrersOf(id)) this.due.add(held);
      }
    }
    this.exceptions = fresh;
    this.#areExceptionsStale = false;
    reminders.delete(this.#exceptionsReminder);
    this.#exceptionsReminder = { reads, wake: () => void (this.#areExceptionsStale = true) };
    reminders.add(this.#exceptionsReminder);
    return fresh;
  }

  #referrersOf(id: EntityId): readonly EntityId[] {
    return this.#filters.kernel.ledger.index.find([indexKey.referrer(id)]);
  }
}

/** One look at one entity. */
export interface Sighting {
  readonly record: EntityRecord | undefined;
  readonly detail: Detail;
  readonly look: Look;
}
