/** Reasons come from the game too, and each is a label in a metrics system. Further ones are `OTHER`. */
const MAX_REASONS = 200;

/** A host's metrics. Gauges describe this moment, and counters only rise. */
export interface HostStats {
  /** A gauge of the open connections, including those that wait for the world. */
  readonly connections: number;
  /** A gauge of the replicas that wait for their download to begin. */
  readonly queuedDownloads: number;
  /** A gauge of the replicas that are being sent the world, or a large part of it. */
  readonly activeDownloads: number;
  /** A gauge of the most characters that one replica has not acknowledged. See `maxBacklog`. */
  readonly largestBacklog: number;
  /** A counter of the times that the host has worked out and sent its players' updates. */
  readonly updates: number;
  /** A counter of the milliseconds that those updates took. */
  readonly updateMs: number;
  /** The milliseconds that the slowest of those updates took. */
  readonly longestUpdateMs: number;
  /** A counter of the bytes sent, as UTF-8 and without the transport's framing. */
  readonly bytesSent: number;
  /** A counter of the requests answered, whether or not they were refused. */
  readonly requests: number;
  /**
   * Counters of the refused requests and messages, by reason. After 200 different reasons, new ones
   * count as `OTHER`.
   */
  readonly refusals: Readonly<Record<string, number>>;
  /** Counters of the connections that the host has refused or ended, by reason. */
  readonly disconnects: Readonly<Record<string, number>>;
}

type Gauges = "connections" | "queuedDownloads" | "activeDownloads" | "largestBacklog";

function countReason(counts: Map<string, number>, reason: string): void {
  const key = counts.has(reason) || counts.size < MAX_REASONS ? reason : "OTHER";
  counts.set(key, (counts.get(key) ?? 0) + 1);
}

const utf8LengthOf = (text: string): number =>
  /[^\0-\x7f]/.test(text) ? new TextEncoder().encode(text).length : text.length;

/** The counters of a host's stats. */
export class HostCounters {
  readonly #totals = { updates: 0, updateMs: 0, longestUpdateMs: 0, bytesSent: 0, requests: 0 };
  readonly #refusals = new Map<string, number>();
  readonly #disconnects = new Map<string, number>();

  countUpdate(ms: number): void {
    this.#totals.updates++;
    this.#totals.updateMs += ms;
    this.#totals.longestUpdateMs = Math.max(this.#totals.longestUpdateMs, ms);
  }

  countSent(text: string): void {
    this.#totals.bytesSent += utf8LengthOf(text);
  }

  countRequest(): void {
    this.#totals.requests++;
  }

  countRefusal(reason: string): void {
    countReason(this.#refusals, reason);
  }

  countDisconnect(reason: string): void {
    countReason(this.#disconnects, reason);
  }

  read(): Omit<HostStats, Gauges> {
    return {
      ...this.#totals,
      refusals: Object.fromEntries(this.#refusals),
      disconnects: Object.fromEntries(this.#disconnects),
    };
  }
}
