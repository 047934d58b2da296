import type { GameEvent } from "../declaring/events.js";
import type { EntityId } from "../state/entity.js";
import { SetMap } from "../collections/set-map.js";
import { emit } from "./emit.js";
import type { Kernel } from "./kernel.js";

interface QueuedEvent {
  readonly event: GameEvent;
  isDue: boolean;
}

/**
 * Raises batches of events. A listener to one event may change an entity whose own event still waits. That
 * entity then hears the waiting event first, so that it is never `unequipped` before it is `equipped`.
 */
export class EventQueue {
  readonly #byEntity = new SetMap<EntityId, QueuedEvent>();
  readonly #kernel: Kernel;

  constructor(kernel: Kernel) {
    this.#kernel = kernel;
  }

  emit(events: readonly GameEvent[]): void {
    const batch = events.map((event) => ({ event, isDue: true }));
    for (const queued of batch) this.#byEntity.add(queued.event.entity, queued);
    try {
      for (const queued of batch) this.flush(queued.event.entity, queued);
    } finally {
      for (const queued of batch) this.#byEntity.remove(queued.event.entity, queued);
    }
  }

  /** Raises an entity's waiting events: all, or those up to `last`. */
  flush(entity: EntityId, last?: QueuedEvent): void {
    for (const queued of this.#byEntity.get(entity) ?? []) {
      if (queued.isDue && this.#kernel.ledger.read(entity)) {
        queued.isDue = false;
        // The listener's action that raises it early may yet be refused.
        this.#kernel.transaction.onRollBack(() => (queued.isDue = true));
        emit(this.#kernel, queued.event);
      }
      if (queued === last) return;
    }
  }
}
