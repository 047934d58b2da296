import * as v from "valibot";
import type { EntityId, Json, JsonObject } from "../store/index.js";
import type { UnknownResult } from "../store/values/result.js";

// Every message is a JSON array that starts with its kind. An update starts with its serial, which
// is its sequence number, instead. Within a version, only optional fields and messages may be added.

export const PROTOCOL_VERSION = 1;

/** In UTF-16 units. The longest text that a built-in action takes is a fraction of it. */
export const MAX_REQUEST_LENGTH = 65_536;
/** How many requests a replica may have unanswered, and so how many results a host remembers. */
export const MAX_OPEN_REQUESTS = 256;
/** The least time between two snapshots on one connection, since each reads the whole world. */
export const SNAPSHOT_PAUSE_MS = 1000;

/**
 * The change to one entity: its id, and then pairs of key and value.
 * - A key is a string, or the index of one in `wireKeysOf(schema)`.
 * - A key that is wrapped in an array has no value after it, and is deleted.
 * - The id alone removes the entity.
 * - A new entity starts as a copy of the previous new entity in the same message.
 */
export type Patch = [id: EntityId, ...changes: Json[]];

/** What an update may hold beside patches. */
export type UpdateExtra =
  /** Moves: for each entity its id, and how many steps of the precision its x and y have changed. */
  | ["m", ...idsAndSteps: number[]]
  /** The entities that were spawned or removed, and did not merely enter or leave sight. */
  | ["life", ...ids: EntityId[]]
  /** The store's time, and the timestamp of the positions in milliseconds. Left out while both stay the same. */
  | ["t", time: number, stamp: number]
  /** An event. */
  | ["e", type: string, entity: EntityId, data: JsonObject];

/** The tag of a player who is out of sight, and whom a replica knows only by name. */
export const DISTANT = "distant";

/** By component: its fields, and the actions that a remote player may ask for. */
export type WireSchema = Record<string, [fields: string[], actions: string[]]>;

/** The world as one player may see it. It ends a download, and updates follow. */
export interface Snapshot {
  readonly schema: WireSchema;
  readonly player: EntityId;
  readonly time: number;
  /** The serial of the last update that the snapshot includes. */
  readonly serial: number;
  /** Whether the host remembers this replica's earlier requests. */
  readonly isResumed: boolean;
  readonly timeoutMs: number;
  readonly patches: Patch[];
  /** How many saves this host has loaded. A request names the epoch whose ids it uses. */
  readonly epoch?: number;
  /** For a replica that comes from another host: the highest id in the snapshot that is from the save. */
  readonly lastInherited?: EntityId;
  /** Set if the host's store lacks the built-in prefabs, whose names a loaded save may still use. */
  readonly isBare?: true;
  /** How many pieces came before the snapshot. Its patch of an entity replaces theirs. */
  readonly pieces?: number;
  /** The entities that were in those pieces, and have gone since. */
  readonly gone?: EntityId[];
  /** Set if the host uses interest management, so that entities enter and leave sight. */
  readonly hasInterest?: true;
  /** The step that positions are rounded to. */
  readonly precision?: number;
  readonly build?: number;
}

export type HostMessage =
  | [serial: number, ...parts: (Patch | UpdateExtra)[]]
  /** Sent at once to a replica of another build, which can then leave without a download. */
  | ["schema", build: number, WireSchema]
  /** The download is waiting for the host's time. Position 1 is next, and 0 has begun. */
  | ["waiting", queuePosition: number]
  | ["piece", index: number, progress: number, patches: Patch[]]
  | ["snapshot", Snapshot]
  /** The timestamp is that of the last tick before the request ran. */
  | ["result", request: number, UnknownResult, stamp?: number]
  | ["ping", nonce: number, serial: number, time: number]
  | ["refused", reason: string, message: string, request?: number, values?: JsonObject]
  | ["bye", reason: string, message: string, values?: JsonObject];

const count = v.pipe(v.number(), v.safeInteger(), v.minValue(0));

const historySchema = v.object({
  /** The number of this attempt to connect, from 1. */
  dial: count,
  /** How many of the earlier attempts received a snapshot. */
  joins: count,
  /** How long ago the replica was made. Unlike a date, an age does not need two clocks to agree. */
  ageMs: count,
});

/** What a replica says of its earlier connections in its hello. */
export type ConnectionHistory = v.InferOutput<typeof historySchema>;

const detailsSchema = v.object({ build: v.optional(count) });

/** What a replica says of its game in its hello. */
export type ReplicaDetails = v.InferOutput<typeof detailsSchema>;

export const replicaMessageSchema = v.union([
  // The protocol version, the session id, the history and the details.
  v.tuple([
    v.literal("hello"),
    v.number(),
    v.optional(v.pipe(v.string(), v.maxLength(64)), ""),
    // A client of another version may put anything here, and must still get PROTOCOL_MISMATCH.
    v.fallback(v.optional(historySchema), undefined),
    v.fallback(v.optional(detailsSchema), undefined),
  ]),
  // The request id, the action and the epoch.
  v.tuple([v.literal("do"), v.pipe(v.number(), v.safeInteger()), v.unknown(), v.optional(count)]),
  // The ping's nonce.
  v.tuple([v.literal("pong"), v.number()]),
  v.tuple([v.literal("resync")]),
]);

export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
