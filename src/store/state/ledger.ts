import type { Definition } from "../declaring/component.js";
import { EntityIndex, hasSameKeys } from "./entity-index.js";
import { EMPTY_TABLE, readRecord, type EntityTable } from "./entity-table.js";
import type { EntityId, EntityRecord } from "./entity.js";
import type { JsonObject } from "../values/json.js";
import { TableDraft } from "./table-draft.js";
import { ReadTracker, WHOLE } from "./reads.js";
import { SpatialIndex } from "../spatial/spatial-index.js";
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

export interface Savepoint {
  readonly writes: number;
  readonly changes: number;
  readonly counters: Counters;
}

/** A world's database: the committed state, the pending writes on top of it, and indexes over both. */
export class Ledger {
  state: State;
  counters: Counters;
  readonly index: EntityIndex;
  readonly spatialIndex: SpatialIndex;
  readonly readTracker = new ReadTracker();
  /** The components, and other aspects of an entity, that some component's `check` depends on. */
  readonly checkedAspects = new Set<string>();
  #table = new TableDraft(EMPTY_TABLE);
  #undoLog: { id: EntityId; before: EntityRecord | undefined }[] = [];
  #toCheck = new Set<EntityId>();
  readonly registry: Registry;

  constructor(registry: Registry, seed: number) {
    this.registry = registry;
    this.index = new EntityIndex(registry);
    this.spatialIndex = new SpatialIndex(this);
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
    this.#toCheck.add(id);
    this.#put(id, before, record);
  }

  /** Gives `before`, which must be the current record, new data for one component. */
  writeData(before: EntityRecord, definition: Definition, data: JsonObject): void {
    const { id } = before;
    const old = before.components[definition.name];
    const record = this.registry.withData(before, definition, data);
    // The index is skipped for a change that leaves its keys alone, such as a move or a rename.
    if (record.tags !== before.tags || !old || !hasSameKeys(definition, old, data))
      return this.write(id, record);
    if (this.checkedAspects.has(definition.name)) this.#toCheck.add(id);
    this.#put(id, before, record);
  }

  #put(id: EntityId, before: EntityRecord | undefined, record: EntityRecord | undefined): void {
    this.#undoLog.push({ id, before });
    this.#table.write(id, record);
    this.spatialIndex.markDirty(id);
  }

  /** Visits each entity whose pending change may affect a `check`. */
  forEachToCheck(
    visit: (
      id: EntityId,
      before: EntityRecord | undefined,
      after: EntityRecord | undefined,
    ) => void,
  ): void {
    for (const id of this.checkedAspects.has(WHOLE) ? this.#table.changed : this.#toCheck)
      visit(id, readRecord(this.state.entities, id), this.read(id));
  }

  savepoint(): Savepoint {
    return {
      writes: this.#undoLog.length,
      changes: this.#table.changed.length,
      counters: this.counters,
    };
  }

  rollBack({ writes, changes, counters }: Savepoint): void {
    for (const { id, before } of this.#undoLog.splice(writes).reverse()) {
      this.index.update(id, this.read(id), before);
      this.#table.write(id, before);
      this.spatialIndex.markDirty(id);
    }
    this.#table.forgetChanges(changes);
    if (writes === 0) this.#toCheck.clear();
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
    this.#undoLog = [];
    if (this.#toCheck.size > 0) this.#toCheck = new Set();
    return changed;
  }
}
