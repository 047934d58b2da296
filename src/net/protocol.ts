import * as v from "valibot";
import type { EntityId, Json, JsonObject, UnknownResult } from "../store/net-seam.js";

// Every message is a JSON array that starts with its kind. An update starts with its number instead.
// A version grows only by fields and messages that either side may leave out.

export const PROTOCOL_VERSION = 1;

/** In UTF-16 units. The longest text that a built-in action takes is a fraction of it. */
export const MAX_REQUEST_LENGTH = 65_536;
/** How many requests a replica may have unanswered, and so how many answers a host remembers. */
export const MAX_OPEN_REQUESTS = 256;
/** A snapshot costs the host the whole world, so a replica cannot have one for each message. */
export const SNAPSHOT_PAUSE_MS = 1000;

/**
 * One entity's change: its id, then pairs of key and value. A key is a number from the schema's
 * list or a string; in an array, and with no value after it, it is deleted. The id alone removes the
 * entity. A new entity starts as a copy of the message's previous new one.
 */
export type Patch = [id: EntityId, ...changes: Json[]];

/** What an update may hold beside patches, for a replica whose hello told of its past. */
export type Extra =
  /** Threes of an entity's id and how many steps of the precision its x and y have moved. */
  | ["m", ...idsAndSteps: number[]]
  /** Of the entities that come and go in this update, those that were spawned or removed. */
  | ["life", ...ids: EntityId[]]
  | ["e", type: string, entity: EntityId, data: JsonObject];

/** The tag of a player who is out of sight, and whom a replica knows only by name. */
export const DISTANT = "distant";

/** By component: its fields, and the actions that a remote player may ask for. */
export type Schema = Record<string, [fields: string[], actions: string[]]>;

export interface Snapshot {
  readonly schema: Schema;
  readonly player: EntityId;
  readonly time: number;
  /** The number of the last update that it includes. */
  readonly serial: number;
  /** Whether the host remembers this replica's earlier requests. */
  readonly isResumed: boolean;
  readonly timeoutMs: number;
  readonly patches: Patch[];
  /** How many saves this host has loaded. A request names the epoch whose ids it uses. */
  readonly epoch?: number;
  /** For a replica that knew another host: the highest id shown that this host's world began with. */
  readonly lastInherited?: EntityId;
  /** Set if the host's store lacks the built-in prefabs, whose names a loaded save may still use. */
  readonly isBare?: true;
  /** How many pieces came before it. What it says of an entity replaces what they said. */
  readonly pieces?: number;
  /** The entities in those pieces that have gone since. */
  readonly gone?: EntityId[];
  /** Set if entities come into sight and leave it. */
  readonly hasInterest?: true;
  /** The step that positions are rounded to. */
  readonly precision?: number;
}

export type HostMessage =
  | [serial: number, ...parts: (Patch | Extra)[]]
  | ["piece", index: number, progress: number, patches: Patch[]]
  | ["snapshot", Snapshot]
  | ["result", request: number, UnknownResult]
  | ["ping", nonce: number, serial: number, time: number]
  | ["refused", reason: string, message: string, request?: number]
  | ["bye", reason: string, message: string];

const count = v.pipe(v.number(), v.safeInteger(), v.minValue(0));

const pastSchema = v.object({
  /** The number of this attempt to connect, from 1. */
  dial: count,
  /** How many of the earlier ones got as far as a snapshot. */
  joins: count,
  /** How long ago the replica was made. An age needs no agreement between two clocks. */
  ageMs: count,
});

/** What a replica says of itself in its hello. */
export type ReplicaPast = v.InferOutput<typeof pastSchema>;

export const replicaMessageSchema = v.union([
  v.tuple([
    v.literal("hello"),
    v.number(),
    v.optional(v.pipe(v.string(), v.maxLength(64)), ""),
    // Another version may put anything here, and must still hear that it is another version.
    v.fallback(v.optional(pastSchema), undefined),
  ]),
  v.tuple([v.literal("do"), v.pipe(v.number(), v.safeInteger()), v.unknown(), v.optional(count)]),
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

/** Lets Node exit although the timer is running. Sockets keep it alive where that matters. */
export function inBackground<Timer>(timer: Timer): Timer {
  (timer as { unref?: () => void }).unref?.();
  return timer;
}
