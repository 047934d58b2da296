import type { Definition } from "../declaring/component.js";
import { EntityIndex, isKeyedAlike } from "./entity-index.js";
import { EMPTY_TABLE, readEntity, type EntityTable } from "./entity-table.js";
import type { EntityId, EntityRecord } from "./entity.js";
import type { JsonObject } from "../values/json.js";
import { TableDraft } from "./table-draft.js";
import { Recorder, WHOLE } from "./reads.js";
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
  readonly changes: number;
  readonly counters: Counters;
}

/** The committed state, the writes that are pending on top of it, and indexes that cover both. */
export class Ledger {
  state: State;
  counters: Counters;
  readonly index: EntityIndex;
  readonly recorder = new Recorder();
  /** The components, or other aspects of an entity, whose changes `forEachNotable` must tell of. */
  readonly watched = new Set<string>();
  /** Hears of each write and each undoing of one. The spatial index does, once there is one. */
  onWrite?: (id: EntityId) => void;
  #table = new TableDraft(EMPTY_TABLE);
  #journal: { id: EntityId; before: EntityRecord | undefined }[] = [];
  #notable = new Set<EntityId>();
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
    return this.#table.read(id);
  }

  write(id: EntityId, record: EntityRecord | undefined): void {
    const before = this.read(id);
    this.index.update(id, before, record);
    this.#notable.add(id);
    this.#put(id, before, record);
  }

  /** Gives `before`, which must be the current record, new data for one component. */
  writeData(before: EntityRecord, definition: Definition, data: JsonObject): void {
    const { id } = before;
    const old = before.components[definition.name];
    const record = this.registry.withData(before, definition, data);
    // A move or a rename is of no interest to any index.
    if (record.tags !== before.tags || !old || !isKeyedAlike(definition, old, data))
      return this.write(id, record);
    if (this.watched.has(definition.name)) this.#notable.add(id);
    this.#put(id, before, record);
  }

  #put(id: EntityId, before: EntityRecord | undefined, record: EntityRecord | undefined): void {
    this.#journal.push({ id, before });
    this.#table.write(id, record);
    this.onWrite?.(id);
  }

  /** Visits each entity whose pending change is to more than the data of unwatched components. */
  forEachNotable(
    visit: (
      id: EntityId,
      before: EntityRecord | undefined,
      after: EntityRecord | undefined,
    ) => void,
  ): void {
    for (const id of this.watched.has(WHOLE) ? this.#table.changed : this.#notable)
      visit(id, readEntity(this.state.entities, id), this.read(id));
  }

  mark(): LedgerMark {
    return {
      writes: this.#journal.length,
      changes: this.#table.changed.length,
      counters: this.counters,
    };
  }

  rollBack({ writes, changes, counters }: LedgerMark): void {
    for (const { id, before } of this.#journal.splice(writes).reverse()) {
      this.index.update(id, this.read(id), before);
      this.#table.write(id, before);
      this.onWrite?.(id);
    }
    this.#table.forgetChanges(changes);
    if (writes === 0) this.#notable.clear();
    this.counters = counters;
  }

  /** Folds the pending writes into `state`, which stays the same object if there are none. */
  commit(): EntityId[] {
    const { state } = this;
    const { time, seed, nextId } = this.counters;
    const { changed } = this.#table;
    const reshaped = changed.length > 0 || nextId !== state.nextId;
    if (reshaped || time !== state.time || seed !== state.seed) {
      const entities = reshaped ? this.#table.finish(nextId) : state.entities;
      this.state = Object.freeze({ time, seed, nextId, entities });
    }
    this.#table = new TableDraft(this.state.entities);
    this.#journal = [];
    if (this.#notable.size > 0) this.#notable = new Set();
    return changed;
  }
}
