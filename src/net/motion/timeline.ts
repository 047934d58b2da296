import { Recent } from "./recent.js";

/** Moves this close together, such as a tick's and those of a system that follows it, are one update. */
const SAME_UPDATE_MS = 2;
/** A longer gap between updates says nothing about their rate: nothing moved meanwhile. */
const MAX_INTERVAL_MS = 500;
/** The most delay that is kept against jitter. An update that is later still is taken for a stall. */
const MAX_JITTER_MS = 250;
/** After a stall, this much of what was missed is played fast. The rest is skipped. */
const MAX_BACKLOG_MS = 1000;
const CATCH_UP_MS = 200;
/** How much faster or slower the playback runs while the delay adapts. */
const SLEW = 0.08;

/** The timestamps between which an update's moves happened. */
export interface Span {
  readonly start: number;
  readonly end: number;
  /** The span's length, or the usual length if that is greater. */
  readonly allowanceMs: number;
}

/**
 * A jitter buffer's clock. It plays the host's timestamps just late enough that the next update has
 * arrived when it is needed.
 */
export class Timeline {
  readonly #intervals = new Recent(9);
  /** For each update, the least lag that would have had it here in time. */
  readonly #neededLags = new Recent(40);
  /** The local time less the timestamp that is shown. It includes the offset between the two clocks. */
  #lag = 0;
  #targetLag = 0;
  #adaptedAt = 0;
  #latest: Span | undefined;

  /** The timestamp to show at the local time `now`. */
  playhead(now: number): number {
    const elapsed = now - this.#adaptedAt;
    const excess = this.#lag - this.#targetLag;
    const backlog = Math.max(0, excess - MAX_JITTER_MS / 2);
    const change = SLEW * elapsed - backlog * Math.expm1(-elapsed / CATCH_UP_MS);
    this.#lag -= Math.sign(excess) * Math.min(Math.abs(excess), change);
    this.#adaptedAt = now;
    return now - this.#lag;
  }

  /** Takes an update with moves. `likelyIntervalMs` serves until the rate of updates has been measured. */
  add(stamp: number, now: number, likelyIntervalMs: number): Span {
    const latest = this.#latest;
    const gap = stamp - (latest?.end ?? -Infinity);
    if (latest && gap < SAME_UPDATE_MS) return latest;
    const interval = this.#intervals.quantile(0.7) ?? likelyIntervalMs;
    if (gap <= MAX_INTERVAL_MS) this.#intervals.add(gap);
    const start = latest && gap <= 2.5 * interval ? latest.end : stamp - interval;

    this.playhead(now);
    const neededLag = now - start;
    this.#neededLags.add(neededLag);
    const least = this.#neededLags.quantile(0)!;
    const jitter = this.#neededLags.quantile(1)! - least;
    this.#targetLag = least + Math.min(1.25 * jitter, MAX_JITTER_MS);
    // A playhead that has run past the last update can be put back unseen, since everything stood still.
    const lag = latest ? Math.max(this.#lag, neededLag) : neededLag;
    this.#lag = Math.min(lag, this.#targetLag + MAX_BACKLOG_MS);
    return (this.#latest = { start, end: stamp, allowanceMs: Math.max(stamp - start, interval) });
  }
}
