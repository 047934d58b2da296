/** How many tokens may be spent at once, and how fast they come back. */
export interface Rate {
  readonly burst: number;
  readonly perSecond: number;
}

/** A rate limiter. It counts the tokens spent, not those left, so it starts full whatever the rate. */
export class TokenBucket {
  #spent = 0;
  #refilledAt: number | undefined;

  /** Gives back the tokens that are due at `now`, which is in milliseconds. */
  refill({ perSecond }: Rate, now: number): void {
    const elapsed = now - (this.#refilledAt ?? now);
    if (elapsed > 0) this.#spent = Math.max(0, this.#spent - (elapsed / 1000) * perSecond);
    this.#refilledAt = now;
  }

  /** How many milliseconds until one more token may be spent. */
  waitMs(rate: Rate, now = performance.now()): number {
    this.refill(rate, now);
    const lacking = this.#spent + 1 - rate.burst;
    return lacking > 0 ? (lacking / rate.perSecond) * 1000 : 0;
  }

  /** Spends tokens, even more than the bucket has. The total spent is capped at `maxSpent`. */
  spend(tokens = 1, maxSpent = Infinity): void {
    this.#spent = Math.min(maxSpent, this.#spent + tokens);
  }

  /** Spends tokens unless the bucket is empty, and says whether it did. */
  trySpend(rate: Rate, tokens = 1): boolean {
    const hasToken = this.waitMs(rate) === 0;
    if (hasToken) this.spend(tokens);
    return hasToken;
  }
}
