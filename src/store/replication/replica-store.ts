import type { GameEvent } from "../declaring/events.js";
import type { Platform } from "../declaring/platform.js";
import type { Registry } from "../declaring/registry.js";
import type { EntityId, EntityRecord } from "../state/entity.js";
import { Ledger, type State } from "../state/ledger.js";
import { createReader } from "../state/reader.js";
import { createNotifier, type Notifier, type WorldObserver } from "../transaction/notifier.js";
import type { Point } from "../values/point.js";
import type { WorldReader } from "../world.js";

/** One commit of a replica. */
interface ReplicaCommit {
  /** The type of the action that listeners see in the commit. */
  readonly type: string;
  /** The new records. An entity without one is removed. */
  readonly records: readonly { id: EntityId; record: EntityRecord | undefined }[];
  readonly events: readonly GameEvent[];
  readonly time?: number;
}

/** A store without reducers. It is given finished records, and is read and watched like any store. */
export class ReplicaStore {
  readonly world: WorldReader & WorldObserver;
  readonly #ledger: Ledger;
  readonly #notifier: Notifier;

  constructor(registry: Registry, platform: Platform, onError: (error: unknown) => void) {
    const ledger = (this.#ledger = new Ledger(registry, 0));
    this.#notifier = createNotifier(() => ledger.state, onError);
    this.world = this.#notifier.withReadTracking(createReader(ledger, { platform }), { ledger });
  }

  get state(): State {
    return this.#ledger.state;
  }

  read(entity: EntityId): EntityRecord | undefined {
    return this.#ledger.read(entity);
  }

  /** Where an entity stands, unless it is carried or has no position. */
  locate(record: EntityRecord | undefined): Point | undefined {
    return this.#ledger.spatialIndex.locate(record);
  }

  /** Listeners hear nothing of a commit that changes nothing and has no events. */
  commit({ type, records, events, time = this.state.time }: ReplicaCommit): void {
    const ledger = this.#ledger;
    const previousState = ledger.state;
    let { nextId } = ledger.counters;
    for (const { id, record } of records) {
      if (record !== ledger.read(id)) ledger.write(id, record);
      nextId = Math.max(nextId, id + 1);
    }
    ledger.counters = { ...ledger.counters, time, nextId };
    const changed = ledger.commit();
    const { state } = ledger;
    if (state === previousState && events.length === 0) return;
    this.#notifier.publish({ actions: [{ type }], changed, events, state, previousState });
  }

  /** Raises an event that belongs to no change. */
  emit(event: GameEvent): void {
    const { state } = this;
    this.#notifier.publish({
      actions: [],
      changed: [],
      events: [event],
      state,
      previousState: state,
    });
  }
}
