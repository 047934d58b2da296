import type { Presence } from "@colyseus/core";
import { inBackground } from "../protocol.js";
import { sleep } from "./waiting.js";

/** A process that asked another for a room takes it for dead after two seconds. */
const PATIENCE_MS = 1200;
const RENEWALS_PER_TERM = 5;
/** The holder stops short of the full term, which leaves time for a write that is under way. */
const TRUSTED_SHARE = 0.8;

interface ClaimOptions {
  readonly presence: Presence;
  readonly key: string;
  /** Unique to the room. */
  readonly holder: string;
  readonly termMs: number;
  readonly onLost: () => void;
}

/**
 * The sole right to a world, kept in Colyseus's presence as a hash that expires.
 *
 * A presence cannot "set if absent". So a room adds its own field, and holds the claim if it then
 * finds no other: of two that add at once, the later one at least sees both. `hincrbyex` writes and
 * sets the expiry in one step, and nobody touches another's field, however late a command arrives.
 */
export class Claim {
  #heldUntil = -Infinity;
  #renewals: ReturnType<typeof setInterval> | undefined;
  readonly #options: ClaimOptions;

  constructor(options: ClaimOptions) {
    this.#options = options;
  }

  /** Asks the clock, so it is right in a process that was frozen, before any timer has run. */
  get isHeld(): boolean {
    return performance.now() < this.#heldUntil;
  }

  /** Waits a moment for a holder that is leaving. It gives `false` if another still has the claim. */
  async take(): Promise<boolean> {
    const { presence, key, holder, termMs } = this.#options;
    const deadline = performance.now() + PATIENCE_MS;
    await this.release();
    do {
      // Looking first, since a write would extend a dead holder's term.
      if ((await presence.hlen(key)) === 0) {
        const { until } = await this.#write();
        if (Object.keys(await presence.hgetall(key)).join() === holder) {
          this.#heldUntil = until;
          const renew = (): void => void this.#renew();
          this.#renewals = inBackground(setInterval(renew, termMs / RENEWALS_PER_TERM));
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
    this.#letGo();
    await presence.hdel(key, holder);
  }

  #letGo(): void {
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
    // One that fails or hangs is not the end: the next may get through before the term is over.
    const renewed = this.isHeld ? await this.#write().catch(() => undefined) : undefined;
    if (renewals !== this.#renewals) return;
    // A count that starts again means that the presence had forgotten the claim.
    if (!this.isHeld || renewed?.count === 1) {
      this.#letGo();
      this.#options.onLost();
    } else if (renewed) this.#heldUntil = Math.max(this.#heldUntil, renewed.until);
  }
}
