import { Transform } from "../../game/actors/transform.js";
import type { EntityId, GameEvent } from "../../store/index.js";
import type { Registry, ReplicaStore } from "../../store/net-seam.js";
import { frozenCopy } from "../../store/values/json.js";
import { decodePatches, type DecodedPatch } from "../patches.js";
import { fromSteps, toSteps } from "../precision.js";
import type { Patch, Snapshot, UpdateExtra } from "../protocol.js";
import { wireKeysOf, wireSchemaOf } from "../wire-schema.js";
import { eventsForChange } from "./change-events.js";
import { findAdditions, type IsUnknown } from "./compatibility.js";
import { patchRecord } from "./patch-record.js";

/** What a message says beside its patches. */
interface MessageDetails {
  readonly time?: number;
  /** The entities that were spawned or removed, and did not merely enter or leave sight. */
  readonly spawnedOrRemoved?: ReadonlySet<EntityId>;
  readonly events?: readonly GameEvent[];
}

/** Applies the host's snapshots and updates to a replica's store, each as one commit. */
export class Mirror {
  /** The host's timestamp of the latest update, if the host sends any. */
  stamp: number | undefined;
  readonly #store: ReplicaStore;
  #registry: Registry;
  #keys: readonly string[] = [];
  #isUnknown: IsUnknown = () => false;
  #host: Pick<Snapshot, "hasInterest" | "precision"> = {};

  constructor(store: ReplicaStore, registry: Registry) {
    this.#store = store;
    this.#registry = registry;
  }

  /**
   * Replaces the world with a snapshot. Hidden fields read as the defaults in `registry`. An entity that
   * has not changed stays the same object.
   */
  applySnapshot(snapshot: Snapshot, pieces: readonly Patch[][], registry: Registry): void {
    const { schema, patches, time, gone = [], hasInterest, precision } = snapshot;
    this.stamp = undefined;
    this.#registry = registry;
    this.#keys = wireKeysOf(schema);
    this.#isUnknown = findAdditions(schema, wireSchemaOf(registry));
    this.#host = { hasInterest, precision };
    const decoded = new Map<EntityId, DecodedPatch>();
    for (const piece of [...pieces, patches])
      for (const patch of decodePatches(piece, this.#keys, () => false))
        decoded.set(patch.id, patch);
    for (const id of gone) decoded.delete(id);
    for (const id of this.#store.world.query())
      if (!decoded.has(id)) decoded.set(id, { id, isWhole: true, values: new Map() });
    this.#apply("replica/Snapshot", [...decoded.values()], { time });
  }

  applyUpdate(parts: readonly (Patch | UpdateExtra)[]): void {
    const patches = parts.filter((part): part is Patch => typeof part[0] === "number");
    const decoded = decodePatches(patches, this.#keys, (id) => !!this.#store.read(id));
    const events: GameEvent[] = [];
    let spawnedOrRemoved: Set<EntityId> | undefined;
    let time: number | undefined;
    for (const part of parts) {
      if (part[0] === "m") this.#addMoves(decoded, part.slice(1) as number[]);
      else if (part[0] === "life") spawnedOrRemoved = new Set(part.slice(1) as EntityId[]);
      else if (part[0] === "t") [, time, this.stamp] = part;
      else if (part[0] === "e")
        events.push(frozenCopy({ ...part[3], type: part[1], entity: part[2] }));
    }
    this.#apply("replica/Update", decoded, { time, spawnedOrRemoved, events });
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
    if (time !== this.#store.state.time) this.#apply("replica/Clock", [], { time });
  }

  #addMoves(decoded: DecodedPatch[], moves: readonly number[]): void {
    const { name } = Transform;
    const precision = this.#host.precision!;
    const patched = new Map(decoded.map(({ id }, at) => [id, at]));
    for (let at = 0; at < moves.length; at += 3) {
      const id = moves[at]!;
      const from = this.#store.read(id)!.components[name]!;
      const index = patched.get(id) ?? decoded.length;
      const values = new Map(decoded[index]?.values);
      for (const [axis, steps] of [
        ["x", moves[at + 1]!],
        ["y", moves[at + 2]!],
      ] as const)
        values.set(
          `${name}/${axis}`,
          fromSteps(toSteps(from[axis] as number, precision)! + steps, precision),
        );
      decoded[index] = { id, isWhole: false, values };
    }
  }

  #apply(type: string, decoded: readonly DecodedPatch[], details: MessageDetails = {}): void {
    const { time, spawnedOrRemoved, events: hostEvents = [] } = details;
    const { hasInterest = false } = this.#host;
    const definitions = { registry: this.#registry, isUnknown: this.#isUnknown };
    const events: GameEvent[] = [];
    // Every record is built before any is written, so that a message that throws changes nothing.
    const records = decoded.map((patch) => {
      const { id } = patch;
      const before = this.#store.read(id);
      const after = patchRecord(definitions, before, patch);
      if (after !== before) {
        const isSpawnOrRemoval = !hasInterest || !!spawnedOrRemoved?.has(id);
        const change = { entity: id, before, after, isSpawnOrRemoval, hasInterest };
        events.push(...eventsForChange(this.#registry, change));
      }
      return { id, record: after };
    });
    this.#store.commit({ type, records, events: events.concat(hostEvents), time });
  }
}
