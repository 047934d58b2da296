import {
  createNotifier,
  indexKey,
  Ledger,
  type EntityId,
  type EntityRecord,
  type GameEvent,
  type Notifier,
  type Registry,
} from "../../store/net-seam.js";
import { decodePatches, type EntityNews } from "../patches.js";
import type { Patch, Snapshot } from "../protocol.js";
import { keysOf } from "../wire-schema.js";
import { patchRecord } from "./patch-record.js";

/** A replica's copy of the world, in the same ledger as a store's so that it reads the same. */
export class Mirror {
  readonly ledger: Ledger;
  readonly notifier: Notifier;
  #registry: Registry;
  #keys: readonly string[] = [];

  constructor(registry: Registry, onError?: (error: unknown) => void) {
    this.#registry = registry;
    this.ledger = new Ledger(registry, 0);
    this.notifier = createNotifier(() => this.ledger.state, onError);
  }

  /**
   * Catches up with the whole world, whose hidden fields read as the defaults in `registry`. An entity
   * that is as it was stays the same object.
   */
  applySnapshot({ schema, patches, time }: Snapshot, registry: Registry): void {
    this.#registry = registry;
    this.#keys = keysOf(schema);
    const news = decodePatches(patches, this.#keys, () => false);
    const present = new Set(news.map(({ id }) => id));
    for (const id of this.ledger.index.find([indexKey.any]))
      if (!present.has(id)) news.push({ id, isWhole: true, values: new Map() });
    this.#apply("replica/Snapshot", news, time);
  }

  applyUpdate(patches: readonly Patch[]): void {
    const isKnown = (id: EntityId): boolean => !!this.ledger.read(id);
    this.#apply("replica/Update", decodePatches(patches, this.#keys, isKnown));
  }

  /** Forgets these keys of each entity, as if the host had hidden them. */
  hide(ids: readonly EntityId[], keys: readonly string[]): void {
    const values = new Map(keys.map((key) => [key, undefined]));
    this.#apply(
      "replica/Update",
      ids.map((id) => ({ id, isWhole: false, values })),
    );
  }

  setTime(time: number): void {
    if (time !== this.ledger.counters.time) this.#apply("replica/Clock", [], time);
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

  #apply(type: string, news: readonly EntityNews[], time = this.ledger.counters.time): void {
    const { ledger } = this;
    const previousState = ledger.state;
    // Built first and written after, so that a message that throws changes nothing.
    const changes = news.map((item) => {
      const { id } = item;
      const before = ledger.read(id);
      const after = patchRecord(this.#registry, before, item);
      return {
        id,
        before,
        after,
        events: before === after ? [] : this.#eventsOf(id, before, after),
      };
    });
    let { nextId } = ledger.counters;
    for (const { id, before, after } of changes) {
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
