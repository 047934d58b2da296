/** The timeout and the limits that a host applies to each user and connection. */
export interface HostLimits {
  /**
   * How long a replica may leave a heartbeat unanswered. Heartbeats come three times as often. Each
   * side counts silence only while it is running, so a pause of both, as at a breakpoint, ends
   * nothing. A durable action's save may take this long too.
   * @default 15000
   */
  readonly timeoutMs: number;
  /**
   * The rate limit: how many requests a second are served for one user. Twice as many may come at once.
   * @default 100
   */
  readonly requestsPerSecond: number;
  /**
   * How many characters of requests a second are served for one user. Four times as many may come at once.
   * @default 500000
   */
  readonly charactersPerSecond: number;
  /**
   * How many milliseconds of the host's time one user's requests may take in a second, and twice that
   * at once. Beyond it, their requests wait. One that would wait over five seconds is refused.
   * @default 60
   */
  readonly workMsPerSecond: number;
  /**
   * The limit of backpressure: how many characters may be sent and still unread, beyond the largest
   * single message. A replica that falls further behind is dropped with `TOO_SLOW`.
   * @default 4000000
   */
  readonly maxBacklog: number;
}

export function limitsFrom(options: Partial<HostLimits>): HostLimits {
  const {
    timeoutMs = 15_000,
    requestsPerSecond = 100,
    charactersPerSecond = 500_000,
    workMsPerSecond = 60,
    maxBacklog = 4_000_000,
  } = options;
  for (const [name, value] of Object.entries({ charactersPerSecond, workMsPerSecond }))
    if (!(value >= 1)) throw new RangeError(`${name} must be at least 1, and not ${value}.`);
  return { timeoutMs, requestsPerSecond, charactersPerSecond, workMsPerSecond, maxBacklog };
}
