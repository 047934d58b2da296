import { indexKey } from "../../store/entity-index.js";
import type { EntityId, EntityRecord } from "../../store/entity.js";
import type { GameEvent } from "../../store/events.js";
import { frozenCopy, jsonEqual, type Json, type JsonObject } from "../../store/json.js";
import { Ledger } from "../../store/ledger.js";
import { createNotifier, type Notifier } from "../../store/notifier.js";
import type { Registry } from "../../store/registry.js";
import { decodePatches, type FlatView } from "../patches.js";
import type { Patch, Snapshot } from "../protocol.js";
import { keysOf, PREFAB_KEY, splitKey, TAGS_KEY } from "../wire-schema.js";

/** A replica's copy of the world, in the same ledger as a store's so that it reads the same. */
export class Mirror {
  readonly ledger: Ledger;
  readonly notifier: Notifier;
  readonly #registry: Registry;
  readonly #views = new Map<EntityId, FlatView>();
  #keys: readonly string[] = [];

  constructor(registry: Registry, onError?: (error: unknown) => void) {
    this.#registry = registry;
    this.ledger = new Ledger(registry, 0);
    this.notifier = createNotifier(() => this.ledger.state, onError);
  }

  /** Catches up with the whole world. An entity that is as it was stays the same object. */
  applySnapshot({ schema, patches, time }: Snapshot): void {
    this.#keys = keysOf(schema);
    const views = decodePatches(patches, this.#keys, new Map());
    for (const id of this.ledger.index.find([indexKey.any]))
      if (!views.has(id)) views.set(id, undefined);
    this.#apply("replica/Snapshot", views, time);
  }

  applyUpdate(patches: readonly Patch[]): void {
    this.#apply("replica/Update", decodePatches(patches, this.#keys, this.#views));
  }

  setTime(time: number): void {
    if (time !== this.ledger.counters.time) this.#apply("replica/Clock", new Map(), time);
  }

  announce(event: GameEvent): void {
    const { state } = this.ledger;
    this.notifier.publish({
      actions: [],
      changed: [],
      events: [event],
      state,
      previousState: state,
    });
  }

  #apply(
    type: string,
    views: ReadonlyMap<EntityId, FlatView | undefined>,
    time = this.ledger.counters.time,
  ): void {
    const { ledger } = this;
    const previousState = ledger.state;
    // Built first and written after, so that a message that throws changes nothing.
    const changes = Array.from(views, ([id, view]) => {
      const before = ledger.read(id);
      const after =
        view && (this.#amend(before, this.#views.get(id), view) ?? this.#build(id, view, before));
      return {
        id,
        view,
        before,
        after,
        events: before === after ? [] : this.#eventsOf(id, before, after),
      };
    });
    let { nextId } = ledger.counters;
    for (const { id, view, before, after } of changes) {
      if (view) this.#views.set(id, view);
      else this.#views.delete(id);
      if (after !== before) ledger.write(id, after);
      nextId = Math.max(nextId, id + 1);
    }
    ledger.counters = { ...ledger.counters, time, nextId };
    const changed = ledger.commit();
    if (ledger.state === previousState) return;
    this.notifier.publish({
      actions: [{ type }],
      changed,
      events: changes.flatMap(({ events }) => events),
      state: ledger.state,
      previousState,
    });
  }

  /** The quick way for the commonest update, which gives new values to fields that were there. */
  #amend(
    record: EntityRecord | undefined,
    old: FlatView | undefined,
    view: FlatView,
  ): EntityRecord | undefined {
    if (old?.size !== view.size) return undefined;
    for (const [key, value] of view) {
      if (jsonEqual(old.get(key), value)) continue;
      const [name, field] = splitKey(key);
      const data = record?.components[name];
      if (!record || !data || !field || !old.has(key)) return undefined;
      record = this.#registry.withData(
        record,
        this.#registry.definition(name),
        frozenCopy({ ...data, [field]: value }, data),
      );
    }
    return record;
  }

  #build(id: EntityId, view: FlatView, before: EntityRecord | undefined): EntityRecord {
    const prefab = view.get(PREFAB_KEY) as string;
    const shown = new Map<string, Record<string, Json>>();
    for (const [key, value] of view) {
      const [name, field] = splitKey(key);
      if (field === undefined) continue;
      const data = shown.get(name) ?? {
        ...this.#registry.defaults(prefab, this.#registry.definition(name)),
      };
      if (field) data[field] = value;
      shown.set(name, data);
    }

    const components: Record<string, JsonObject> = {};
    for (const [name, data] of shown) {
      const old = before?.components[name];
      components[name] = old && jsonEqual(old, data) ? old : frozenCopy(data, old);
    }
    const record = this.#registry.assemble(
      { id, prefab, ownTags: view.get(TAGS_KEY) as string[] },
      components,
    );
    return before && jsonEqual(before, record) ? before : record;
  }

  #eventsOf(
    entity: EntityId,
    before: EntityRecord | undefined,
    after: EntityRecord | undefined,
  ): GameEvent[] {
    const events: GameEvent[] = [];
    if (after && !before) events.push({ type: "onspawn", entity, prefab: after.prefab });
    for (const { name, replicaEvents } of this.#registry.components.values()) {
      if (!replicaEvents) continue;
      const change = { before: before?.components[name], after: after?.components[name] };
      if (change.before === change.after) continue;
      for (const type of replicaEvents(change)) if (type) events.push({ type, entity });
    }
    if (before && !after) events.push({ type: "onremove", entity, prefab: before.prefab });
    return events;
  }
}
