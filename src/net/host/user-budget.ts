import { TokenBucket } from "./token-bucket.js";

/** The rate limits of one user. They outlive a connection, so reconnecting refills none of them. */
export class UserBudget {
  readonly requests = new TokenBucket();
  snapshots = new TokenBucket();
  readonly #actions = new Map<string, TokenBucket>();
  #last = { wall: performance.now(), game: Infinity };
  #elapsed = 0;

  /** The bucket for an action that has a `rate`. */
  bucketFor(actionType: string): TokenBucket {
    const bucket = this.#actions.get(actionType) ?? new TokenBucket();
    this.#actions.set(actionType, bucket);
    return bucket;
  }

  /**
   * The time for the actions' buckets, in milliseconds. It follows the game's clock or the wall clock,
   * whichever is faster, so that the buckets refill both in fast-forward and in a pause.
   */
  now(gameSeconds: number): number {
    const [wall, game] = [performance.now(), gameSeconds * 1000];
    this.#elapsed += Math.max(wall - this.#last.wall, game - this.#last.game);
    this.#last = { wall, game };
    return this.#elapsed;
  }
}
