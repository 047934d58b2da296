import { refuse } from "../../store/index.js";
import type { UnknownResult } from "../../store/values/result.js";
import { isLegacyClient } from "../legacy.js";
import { MAX_OPEN_REQUESTS, type ConnectionHistory } from "../protocol.js";

/** A result, with the JSON that was made of it when its request ran. */
export interface SerializedResult {
  readonly ok: boolean;
  /** The reason, if it is a refusal. */
  readonly refusedAs: string | undefined;
  readonly json: string;
}

/** A durable action's result is a promise until its save has ended. */
export type Reply = SerializedResult | Promise<SerializedResult>;

export function serializeResult(result: UnknownResult): SerializedResult {
  return {
    ok: result.ok,
    refusedAs: result.ok ? undefined : result.reason,
    json: JSON.stringify(result),
  };
}

/**
 * What a host remembers of one replica across its connections. That makes requests idempotent: a
 * request that is sent again gets its first result, and does not run twice.
 */
export class Session {
  readonly id: string;
  /** When the replica was made, by the host's `Date.now`. */
  readonly createdAt: number;
  /** From the replica's latest hello. */
  history: ConnectionHistory;
  /** Whether the replica's last snapshot came from this host, which therefore knows its requests. */
  isResumed = false;
  #latestRequestId = -Infinity;
  readonly #results = new Map<number, Reply>();

  constructor(id: string, createdAt: number, history: ConnectionHistory) {
    this.id = id;
    this.createdAt = createdAt;
    this.history = history;
  }

  /** Whether the replica's current world came from another host, as after a restart. */
  get comesFromAnotherHost(): boolean {
    return !this.isResumed && this.history.joins > 0;
  }

  resume(history: ConnectionHistory): void {
    const joinsSince = isLegacyClient(history) ? 1 : history.joins - this.history.joins;
    // With none, the last snapshot was lost and nothing has changed. With several, some were elsewhere.
    if (joinsSince !== 0) this.isResumed = joinsSince === 1;
    this.history = history;
  }

  /** Gives the result of a request, and calls `run` only if the request is new. */
  runOnce(requestId: number, run: () => Reply): Reply {
    if (requestId <= this.#latestRequestId) {
      return (
        this.#results.get(requestId) ??
        serializeResult(refuse("OUTCOME_UNKNOWN", "That request is too old to be answered again."))
      );
    }
    this.#latestRequestId = requestId;
    const result = run();
    this.#results.set(requestId, result);
    if (this.#results.size > MAX_OPEN_REQUESTS)
      this.#results.delete(this.#results.keys().next().value as number);
    return result;
  }

  forgetResults(): void {
    this.#results.clear();
  }
}
