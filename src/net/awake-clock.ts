/**
 * Counts the time in which this side was running. A hidden tab, a breakpoint or a sleeping machine
 * makes a timer late, and the other side must not be blamed for a silence that nobody listened to.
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

  /** Notes that this side is running, and expects to tick again in `periodMs`. */
  tick(periodMs: number): void {
    this.#total = this.now();
    this.#tickedAt = performance.now();
    this.#periodMs = periodMs;
  }
}
