/** How much may be spent at once, and how fast that comes back. */
export interface Rate {
  readonly burst: number;
  readonly perSecond: number;
}

/** A token bucket. It holds what has been spent, so it starts full whatever the rate. */
export class Allowance {
  #spent = 0;
  #at: number | undefined;

  /** How many milliseconds until one more may be spent. `now` is in milliseconds too. */
  waitMs({ burst, perSecond }: Rate, now = performance.now()): number {
    const elapsed = Math.max(0, now - (this.#at ?? now));
    this.#spent = Math.max(0, this.#spent - (elapsed / 1000) * perSecond);
    this.#at = now;
    const lacking = this.#spent + 1 - burst;
    return lacking > 0 ? (lacking / perSecond) * 1000 : 0;
  }

  /** It may go into debt, until it has spent `most` in all. */
  spend(amount = 1, most = Infinity): void {
    this.#spent = Math.min(most, this.#spent + amount);
  }
}

/** What one user may cost the host. Reconnecting refills none of it. */
export class Budgets {
  readonly requests = new Allowance();
  snapshots = new Allowance();
  readonly #actions = new Map<string, Allowance>();
  #last = { wall: performance.now(), game: Infinity };
  #elapsed = 0;

  /** The allowance for an action that has a `rate`. */
  ofAction(type: string): Allowance {
    const allowance = this.#actions.get(type) ?? new Allowance();
    this.#actions.set(type, allowance);
    return allowance;
  }

  /** The clock of those allowances. It keeps up with a game that runs fast, and goes on in a pause. */
  now(gameSeconds: number): number {
    const [wall, game] = [performance.now(), gameSeconds * 1000];
    this.#elapsed += Math.max(wall - this.#last.wall, game - this.#last.game);
    this.#last = { wall, game };
    return this.#elapsed;
  }
}
