import * as v from "valibot";
import type { EntityId } from "../store/entity.js";
import type { Json } from "../store/json.js";
import type { UnknownResult } from "../store/result.js";

// Every message is a JSON array that starts with its kind. An update starts with its number instead.

export const PROTOCOL_VERSION = 1;

/** In UTF-16 units. The longest text that a built-in action takes is a fraction of it. */
export const MAX_REQUEST_LENGTH = 65_536;
/** How many requests a replica may have unanswered, and so how many answers a host remembers. */
export const MAX_OPEN_REQUESTS = 256;

/**
 * One entity's change: its id, then pairs of key and value. A key is a number from the schema's
 * list or a string; in an array, and with no value after it, it is deleted. The id alone removes the
 * entity. A new entity starts as a copy of the message's previous new one.
 */
export type Patch = [id: EntityId, ...changes: Json[]];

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
}

export type HostMessage =
  | [serial: number, ...patches: Patch[]]
  | ["snapshot", Snapshot]
  | ["result", request: number, UnknownResult]
  | ["ping", nonce: number, serial: number, time: number]
  | ["refused", reason: string, message: string]
  | ["bye", reason: string, message: string];

export const replicaMessageSchema = v.union([
  v.tuple([v.literal("hello"), v.number(), v.optional(v.pipe(v.string(), v.maxLength(64)), "")]),
  v.tuple([v.literal("do"), v.pipe(v.number(), v.safeInteger()), v.unknown()]),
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
