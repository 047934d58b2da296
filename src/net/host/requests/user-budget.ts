import type { HostLimits } from "../limits.js";
import { TokenBucket, type Rate } from "../token-bucket.js";

/** A request that its user's budget would hold up for longer than this is refused. */
export const MAX_WORK_DELAY_MS = 5000;

/**
 * The most that one piece of work is charged. A longer one was probably paused, as by a debugger, and a
 * minute at a breakpoint would otherwise lock its user out for a quarter of an hour.
 */
const MAX_CHARGE_MS = 2000;

/** A message costs one flood token, and one more for each this many characters. */
const CHARACTERS_PER_FLOOD_TOKEN = 4000;
/** Every other player is told of a join and a leave, so a connection costs this many messages. */
const FLOOD_TOKENS_PER_CONNECTION = 20;
const MIN_FLOOD_RATE = 2000;

/**
 * A snapshot costs one token, and one more for each `entitiesPerToken` in it. `maxSpent` keeps the wait
 * for the next one to eight seconds.
 */
const SNAPSHOTS = { burst: 6, perSecond: 1, entitiesPerToken: 20_000, maxSpent: 13 };
/** A token is a millisecond. With the default for requests, a user gets a tenth of the host's time. */
const DOWNLOAD_TIME = { burst: 3000, perSecond: 40 };

/** The rate limits of one user. They outlive a connection, so reconnecting refills none of them. */
export class UserBudget {
  readonly #flood = new TokenBucket();
  readonly #requests = new TokenBucket();
  readonly #characters = new TokenBucket();
  readonly #workTime = new TokenBucket();
  #snapshots = new TokenBucket();
  #downloadTime = new TokenBucket();
  readonly #actions = new Map<string, TokenBucket>();
  readonly #rates: Record<"flood" | "requests" | "characters" | "workTime", Rate>;
  #last = { wall: performance.now(), game: Infinity };
  #elapsed = 0;

  constructor({ requestsPerSecond, charactersPerSecond, workMsPerSecond }: HostLimits) {
    const flood = Math.max(MIN_FLOOD_RATE, 2 * requestsPerSecond);
    this.#rates = {
      // The burst holds a replica's 256 open requests, each of the greatest length.
      flood: { burst: 2.5 * flood, perSecond: flood },
      requests: { burst: 2 * requestsPerSecond, perSecond: requestsPerSecond },
      characters: { burst: 4 * charactersPerSecond, perSecond: charactersPerSecond },
      workTime: { burst: 2 * workMsPerSecond, perSecond: workMsPerSecond },
    };
  }

  /** Counts a message of any kind. It gives `false` for a flood, which even refusing would cost too much. */
  trySpendMessage(length: number): boolean {
    return this.#flood.trySpend(this.#rates.flood, 1 + length / CHARACTERS_PER_FLOOD_TOKEN);
  }

  /** A user whose requests would all be refused is not let in, since joining takes time too. */
  trySpendConnection(): boolean {
    if (this.workDelayMs > MAX_WORK_DELAY_MS) return false;
    return this.#flood.trySpend(this.#rates.flood, FLOOD_TOKENS_PER_CONNECTION);
  }

  /** Counts the characters of a message that is about to be parsed. */
  trySpendCharacters(length: number): boolean {
    return this.#characters.trySpend(this.#rates.characters, length);
  }

  trySpendRequest(): boolean {
    return this.#requests.trySpend(this.#rates.requests);
  }

  /** How long the user's next request must wait, to pay for the time that the earlier ones took. */
  get workDelayMs(): number {
    return this.#workTime.waitMs(this.#rates.workTime);
  }

  /** Runs `work`, and charges the user for the time that it takes. */
  charge<Value>(work: () => Value): Value {
    const start = performance.now();
    this.#workTime.refill(this.#rates.workTime, start);
    try {
      return work();
    } finally {
      this.#workTime.spend(Math.min(performance.now() - start, MAX_CHARGE_MS));
    }
  }

  /** How long the user's next download must wait, to pay for the earlier ones. */
  get downloadDelayMs(): number {
    return Math.max(this.#snapshots.waitMs(SNAPSHOTS), this.#downloadTime.waitMs(DOWNLOAD_TIME));
  }

  spendOnNewDownload(): void {
    this.#snapshots.spend();
  }

  spendOnDownloadStep({ entities, ms }: { entities: number; ms: number }): void {
    this.#snapshots.spend(entities / SNAPSHOTS.entitiesPerToken, SNAPSHOTS.maxSpent);
    this.#downloadTime.spend(Math.min(ms, MAX_CHARGE_MS));
  }

  forgiveDownloads(): void {
    this.#snapshots = new TokenBucket();
    this.#downloadTime = new TokenBucket();
  }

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
