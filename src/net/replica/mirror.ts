import { Transform } from "../../game/actors/transform.js";
import {
  createNotifier,
  frozenCopy,
  indexKey,
  Ledger,
  type EntityId,
  type GameEvent,
  type Notifier,
  type Registry,
} from "../../store/net-seam.js";
import { decodePatches, type EntityNews } from "../patches.js";
import { fromSteps, toSteps } from "../precision.js";
import type { Extra, Patch, Snapshot } from "../protocol.js";
import { keysOf } from "../wire-schema.js";
import { eventsOf } from "./events-of.js";
import { patchRecord } from "./patch-record.js";

/** What a message says beside its entities. */
interface Circumstances {
  readonly time?: number;
  /** The entities that have been spawned or removed, and have not just come or gone from sight. */
  readonly bornOrGone?: ReadonlySet<EntityId>;
  readonly events?: readonly GameEvent[];
}

/** A replica's copy of the world, in the same ledger as a store's so that it reads the same. */
export class Mirror {
  readonly ledger: Ledger;
  readonly notifier: Notifier;
  #registry: Registry;
  #keys: readonly string[] = [];
  #host: Pick<Snapshot, "hasInterest" | "precision"> = {};

  constructor(registry: Registry, onError?: (error: unknown) => void) {
    this.#registry = registry;
    this.ledger = new Ledger(registry, 0);
    this.notifier = createNotifier(() => this.ledger.state, onError);
  }

  /**
   * Catches up with the whole world, whose hidden fields read as the defaults in `registry`. An entity
   * that is as it was stays the same object.
   */
  applySnapshot(snapshot: Snapshot, pieces: readonly Patch[][], registry: Registry): void {
    const { schema, patches, time, gone = [], hasInterest, precision } = snapshot;
    this.#registry = registry;
    this.#keys = keysOf(schema);
    this.#host = { hasInterest, precision };
    const news = new Map<EntityId, EntityNews>();
    for (const piece of [...pieces, patches])
      for (const item of decodePatches(piece, this.#keys, () => false)) news.set(item.id, item);
    for (const id of gone) news.delete(id);
    for (const id of this.ledger.index.find([indexKey.any]))
      if (!news.has(id)) news.set(id, { id, isWhole: true, values: new Map() });
    this.#apply("replica/Snapshot", [...news.values()], { time });
  }

  applyUpdate(parts: readonly (Patch | Extra)[]): void {
    const patches = parts.filter((part): part is Patch => typeof part[0] === "number");
    const news = decodePatches(patches, this.#keys, (id) => !!this.ledger.read(id));
    const events: GameEvent[] = [];
    let bornOrGone: Set<EntityId> | undefined;
    for (const part of parts) {
      if (part[0] === "m") this.#addMoves(news, part.slice(1) as number[]);
      else if (part[0] === "life") bornOrGone = new Set(part.slice(1) as EntityId[]);
      else if (part[0] === "e")
        events.push(frozenCopy({ ...part[3], type: part[1], entity: part[2] }));
    }
    this.#apply("replica/Update", news, { bornOrGone, events });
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
    if (time !== this.ledger.counters.time) this.#apply("replica/Clock", [], { time });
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

  #addMoves(news: EntityNews[], moves: readonly number[]): void {
    const { name } = Transform;
    const precision = this.#host.precision!;
    const patched = new Map(news.map(({ id }, at) => [id, at]));
    for (let at = 0; at < moves.length; at += 3) {
      const id = moves[at]!;
      const from = this.ledger.read(id)!.components[name]!;
      const index = patched.get(id) ?? news.length;
      const values = new Map(news[index]?.values);
      for (const [axis, steps] of [
        ["x", moves[at + 1]!],
        ["y", moves[at + 2]!],
      ] as const)
        values.set(
          `${name}/${axis}`,
          fromSteps(toSteps(from[axis] as number, precision)! + steps, precision),
        );
      news[index] = { id, isWhole: false, values };
    }
  }

  #apply(type: string, news: readonly EntityNews[], circumstances: Circumstances = {}): void {
    const { ledger } = this;
    const { time = ledger.counters.time, bornOrGone, events = [] } = circumstances;
    const { hasInterest = false } = this.#host;
    const previousState = ledger.state;
    // Built first and written after, so that a message that throws changes nothing.
    const changes = news.map((item) => {
      const { id } = item;
      const before = ledger.read(id);
      const after = patchRecord(this.#registry, before, item);
      const isLife = !hasInterest || !!bornOrGone?.has(id);
      const change = { entity: id, before, after, isLife, hasInterest };
      return {
        id,
        before,
        after,
        events: before === after ? [] : eventsOf(this.#registry, change),
      };
    });
    let { nextId } = ledger.counters;
    for (const { id, before, after } of changes) {
      if (after !== before) ledger.write(id, after);
      nextId = Math.max(nextId, id + 1);
    }
    ledger.counters = { ...ledger.counters, time, nextId };
    const changed = ledger.commit();
    if (ledger.state === previousState && events.length === 0) return;
    this.notifier.publish({
      actions: [{ type }],
      changed,
      events: changes.flatMap((change) => change.events).concat(events),
      state: ledger.state,
      previousState,
    });
  }
}
