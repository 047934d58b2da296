/** How many tokens may be spent at once, and how fast they come back. */
export interface Rate {
  readonly burst: number;
  readonly perSecond: number;
}

/** A rate limiter. It counts the tokens spent, not those left, so it starts full whatever the rate. */
export class TokenBucket {
  #spent = 0;
  #refilledAt: number | undefined;

  /** How many milliseconds until one more token may be spent. `now` is in milliseconds too. */
  waitMs({ burst, perSecond }: Rate, now = performance.now()): number {
    const elapsed = Math.max(0, now - (this.#refilledAt ?? now));
    this.#spent = Math.max(0, this.#spent - (elapsed / 1000) * perSecond);
    this.#refilledAt = now;
    const lacking = this.#spent + 1 - burst;
    return lacking > 0 ? (lacking / perSecond) * 1000 : 0;
  }

  /** Spends tokens, even more than the bucket has. The total spent is capped at `maxSpent`. */
  spend(tokens = 1, maxSpent = Infinity): void {
    this.#spent = Math.min(maxSpent, this.#spent + tokens);
  }
}
