import type { Commit, EntityId, Point } from "../store/index.js";
import { readRecord, type EntityRecord, type State } from "../store/net-seam.js";

/** How far the ticks may run ahead of real time, or behind it, before real time takes over. */
const MAX_DRIFT_MS = 30;
/** A store that has not ticked for this long counts as paused. */
const PAUSE_MS = 500;

/** Where an entity stands, unless it is carried or has no position. */
export type Locate = (record: EntityRecord | undefined) => Point | undefined;

export const isSamePoint = (a: Point, b: Point): boolean => a.x === b.x && a.y === b.y;

/** An entity's records before and after a commit. */
export const recordsIn = (
  { previousState, state }: Commit,
  entity: EntityId,
): [before: EntityRecord | undefined, after: EntityRecord | undefined] => [
  readRecord((previousState as State).entities, entity),
  readRecord((state as State).entities, entity),
];

export const movesAnything = (commit: Commit, locate: Locate): boolean =>
  commit.changed.some((entity) => {
    const [from, to] = recordsIn(commit, entity).map(locate);
    return from && to && !isSamePoint(from, to);
  });

/**
 * Gives a store's changes their timestamps, in milliseconds. It follows the ticks, which are free of
 * the jitter of timers. But it stays near real time, since a game may pause, run fast or never tick.
 */
export class StampClock {
  readonly #startedAt = performance.now();
  #tickStamp = 0;
  #tickedAt = this.#startedAt;

  /** The timestamp of a change that is made at this moment. */
  get now(): number {
    return this.#tickStamp + performance.now() - this.#tickedAt;
  }

  /** The timestamp up to which the walkers have walked. The next tick goes on from there. */
  get lastTick(): number {
    return performance.now() - this.#tickedAt < PAUSE_MS ? this.#tickStamp : this.now;
  }

  onCommit({ state, previousState }: Commit): void {
    if (state.time === previousState.time) return;
    this.#tickedAt = performance.now();
    const real = this.#tickedAt - this.#startedAt;
    const ticked = this.#tickStamp + Math.max(0, state.time - previousState.time) * 1000;
    this.#tickStamp = Math.min(Math.max(ticked, real - MAX_DRIFT_MS), real + MAX_DRIFT_MS);
  }
}
