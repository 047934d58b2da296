import type { Presence } from "@colyseus/core";
import { sleep, unref } from "../timers.js";

/** Under two seconds, after which Colyseus treats the process that is creating a room as dead. */
const ACQUIRE_MS = 1200;
const RENEWALS_PER_TERM = 5;
/** The holder trusts only this share of the term, which leaves time for a write that is under way. */
const TRUSTED_SHARE = 0.8;

interface LeaseOptions {
  readonly presence: Presence;
  readonly key: string;
  /** Unique to the room. */
  readonly holder: string;
  readonly termMs: number;
  readonly onLost: () => void;
}

/**
 * A distributed lock on a world, which expires unless it is renewed. It is a hash in Colyseus's presence.
 *
 * A presence cannot "set if absent". So a room adds its own field, and holds the lease if it then
 * finds no other. If two rooms add at once, at least the later one sees both fields. `hincrbyex` writes
 * and sets the expiry in one step, and no room touches another's field, however late a command arrives.
 */
export class Lease {
  #heldUntil = -Infinity;
  #renewals: ReturnType<typeof setInterval> | undefined;
  readonly #options: LeaseOptions;

  constructor(options: LeaseOptions) {
    this.#options = options;
  }

  /** Reads the clock, so that a process which was frozen gets the right answer before any timer has run. */
  get isHeld(): boolean {
    return performance.now() < this.#heldUntil;
  }

  /** Waits a moment for a holder that is leaving. It gives `false` if another still has the lease. */
  async acquire(): Promise<boolean> {
    const { presence, key, holder, termMs } = this.#options;
    const deadline = performance.now() + ACQUIRE_MS;
    await this.release();
    do {
      // It reads before it writes, since a write would extend a dead holder's term.
      if ((await presence.hlen(key)) === 0) {
        const { until } = await this.#write();
        if (Object.keys(await presence.hgetall(key)).join() === holder) {
          this.#heldUntil = until;
          const renew = (): void => void this.#renew();
          this.#renewals = unref(setInterval(renew, termMs / RENEWALS_PER_TERM));
          return true;
        }
        await this.release();
      }
      await sleep(10 + Math.random() * 40);
    } while (performance.now() < deadline);
    return false;
  }

  async release(): Promise<void> {
    const { presence, key, holder } = this.#options;
    this.#stopHolding();
    await presence.hdel(key, holder);
  }

  #stopHolding(): void {
    clearInterval(this.#renewals);
    this.#renewals = undefined;
    this.#heldUntil = -Infinity;
  }

  async #write(): Promise<{ count: number; until: number }> {
    const { presence, key, holder, termMs } = this.#options;
    const until = performance.now() + termMs * TRUSTED_SHARE;
    return { count: await presence.hincrbyex(key, holder, 1, Math.ceil(termMs / 1000)), until };
  }

  async #renew(): Promise<void> {
    const renewals = this.#renewals;
    // A renewal that fails or hangs is not fatal, since the next may succeed before the term is over.
    const renewed = this.isHeld ? await this.#write().catch(() => undefined) : undefined;
    if (renewals !== this.#renewals) return;
    // A count that starts again means that the presence had forgotten the lease.
    if (!this.isHeld || renewed?.count === 1) {
      this.#stopHolding();
      this.#options.onLost();
    } else if (renewed) this.#heldUntil = Math.max(this.#heldUntil, renewed.until);
  }
}
