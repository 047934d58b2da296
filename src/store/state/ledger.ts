import type { Definition } from "../declaring/component.js";
import { EntityIndex, isKeyedAlike } from "./entity-index.js";
import { EMPTY_TABLE, readEntity, writeEntities, type EntityTable } from "./entity-table.js";
import type { EntityId, EntityRecord } from "./entity.js";
import type { JsonObject } from "../values/json.js";
import { Recorder } from "./reads.js";
import type { Registry } from "../declaring/registry.js";

/** The whole game, as frozen JSON data. Read it through the store's methods. */
export interface GameState {
  /** The seconds that `tick` has added up. */
  readonly time: number;
  /** The entity table. Its layout is private and may change. */
  readonly entities: unknown;
}

export interface Counters {
  readonly time: number;
  readonly seed: number;
  readonly nextId: EntityId;
}

export interface State extends GameState, Counters {
  readonly entities: EntityTable;
}

export interface LedgerMark {
  readonly writes: number;
  readonly counters: Counters;
}

/** The committed state, the writes that are pending on top of it, and indexes that cover both. */
export class Ledger {
  state: State;
  counters: Counters;
  readonly index: EntityIndex;
  readonly recorder = new Recorder();
  #pending = new Map<EntityId, EntityRecord | undefined>();
  #journal: { id: EntityId; before: EntityRecord | undefined }[] = [];

  readonly registry: Registry;

  constructor(registry: Registry, seed: number) {
    this.registry = registry;
    this.index = new EntityIndex(registry);
    this.counters = { time: 0, seed, nextId: 1 };
    this.state = { ...this.counters, entities: EMPTY_TABLE };
    const world = registry.newWorld();
    this.write(world.id, world);
    this.commit();
  }

  read(id: EntityId): EntityRecord | undefined {
    const pending = this.#pending.get(id);
    return pending ?? (this.#pending.has(id) ? undefined : readEntity(this.state.entities, id));
  }

  write(id: EntityId, record: EntityRecord | undefined): void {
    const before = this.read(id);
    this.index.update(id, before, record);
    this.#journal.push({ id, before });
    this.#pending.set(id, record);
  }

  /** Gives `before`, which must be the current record, new data for one component. */
  writeData(before: EntityRecord, definition: Definition, data: JsonObject): void {
    const { id } = before;
    const record = this.registry.withData(before, definition, data);
    // A move or a rename is of no interest to any index.
    const old = before.components[definition.name];
    if (record.tags !== before.tags || !old || !isKeyedAlike(definition, old, data))
      this.index.update(id, before, record);
    this.#journal.push({ id, before });
    this.#pending.set(id, record);
  }

  /** Visits each entity that differs from its committed self. */
  forEachPending(
    visit: (
      id: EntityId,
      before: EntityRecord | undefined,
      after: EntityRecord | undefined,
    ) => void,
  ): void {
    this.#pending.forEach((after, id) => visit(id, readEntity(this.state.entities, id), after));
  }

  mark(): LedgerMark {
    return { writes: this.#journal.length, counters: this.counters };
  }

  rollBack({ writes, counters }: LedgerMark): void {
    for (const { id, before } of this.#journal.splice(writes).reverse()) {
      this.index.update(id, this.read(id), before);
      if (before === readEntity(this.state.entities, id)) this.#pending.delete(id);
      else this.#pending.set(id, before);
    }
    this.counters = counters;
  }

  /** Folds the pending writes into `state`, which stays the same object if there are none. */
  commit(): EntityId[] {
    const { state } = this;
    const { time, seed, nextId } = this.counters;
    const changed = [...this.#pending.keys()];
    const reshaped = changed.length > 0 || nextId !== state.nextId;
    if (reshaped || time !== state.time || seed !== state.seed) {
      const entities = reshaped
        ? writeEntities(state.entities, this.#pending, nextId)
        : state.entities;
      this.state = Object.freeze({ time, seed, nextId, entities });
    }
    if (this.#journal.length > 0) {
      this.#pending = new Map();
      this.#journal = [];
    }
    return changed;
  }
}
