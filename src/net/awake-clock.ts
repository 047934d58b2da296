/**
 * A clock for timeouts, which counts only the time in which this side was running. In a hidden tab, at
 * a breakpoint or on a sleeping machine it stands still, so that the peer does not seem to be silent.
 */
export class AwakeClock {
  #total = 0;
  #tickedAt = performance.now();
  #periodMs = 0;

  /** In milliseconds. */
  now(): number {
    return this.#total + Math.min(performance.now() - this.#tickedAt, 1.5 * this.#periodMs);
  }

  /** Whether the next tick should have come by now. */
  get isLate(): boolean {
    return performance.now() - this.#tickedAt > 1.25 * this.#periodMs;
  }

  /** Records that this side is running, and expects to tick again in `periodMs`. */
  tick(periodMs: number): void {
    this.#total = this.now();
    this.#tickedAt = performance.now();
    this.#periodMs = periodMs;
  }
}
