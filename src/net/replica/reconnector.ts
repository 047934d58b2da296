import { refuse, type Refusal } from "../../store/index.js";
import { messageOf } from "../../store/values/result.js";
import { AwakeClock } from "../awake-clock.js";
import { isRefusalOfRepeatedHello } from "../legacy.js";
import { SNAPSHOT_PAUSE_MS } from "../protocol.js";
import { unref } from "../timers.js";
import { closeQuietly, timeoutFor, type Transport } from "../transports/transport.js";

const FIRST_RETRY_MS = 250;
const MAX_RETRY_MS = 10_000;
const FIRST_HELLO_PAUSE_MS = 200;
const WATCHDOG_MS = 1000;
/** A pong that answers no ping. It only wakes a host whose timers are throttled, as in a hidden tab. */
const WAKE_UP = '["pong",-1]';
/** After these, a retry would only end the same way, or would replace the user's newer connection. */
const FINAL_REASONS = [
  "PROTOCOL_MISMATCH",
  "SCHEMA_MISMATCH",
  "CLIENT_TOO_OLD",
  "JOIN_REFUSED",
  "REPLACED",
  "KICKED",
  "CLOSED",
];
/** A host that answers, but fails this many joins in a row, has a fault and not an outage. */
const MAX_FAILED_JOINS = 5;
const JOIN_FAULTS = ["HOST_ERROR", "BAD_MESSAGE", "TOO_LARGE"];

/** Opens a new transport. Given one of these, a replica reconnects by itself. */
export type Connector = () => Transport | Promise<Transport>;

/** Why a replica has no connection. Throw one with `JOIN_REFUSED` from a connector to stop its retries. */
export class ConnectionError extends Error {
  override readonly name = "ConnectionError";
  /** A stable code such as `SCHEMA_MISMATCH`. */
  readonly reason: string;
  /** The details that the message mentions, as a refusal's `values` has them. */
  readonly values?: Refusal["values"];

  constructor({ reason, message, values }: Omit<Refusal, "ok">) {
    super(message);
    this.reason = reason;
    this.values = values;
  }
}

interface ReconnectorOwner {
  readonly getHello: (attemptNumber: number) => string;
  readonly onMessage: (text: string) => void;
  readonly onLost: (cause: Refusal, isFinal: boolean) => void;
  /** Called about once a second, until the replica is closed. */
  readonly onWatchdog: () => void;
}

interface Attempt {
  transport?: Transport;
  lastMessageAt: number;
  hasMessage: boolean;
  hasJoined: boolean;
  hellosSent: number;
  snapshotAwaitedSince: number | undefined;
}

/** Keeps a transport open. It sends the hello, detects timeouts, and reconnects with exponential backoff. */
export class Reconnector {
  readonly clock = new AwakeClock();
  /** Replaced by the host's own `timeoutMs` once a snapshot has given that. */
  #timeoutMs = 15_000;
  #attemptCount = 0;
  #failures = 0;
  #failedJoins = 0;
  /** The current attempt. A late message or close from an earlier attempt is ignored. */
  #attempt: Attempt | undefined;
  #retry: ReturnType<typeof setTimeout> | undefined;
  #watchdog: ReturnType<typeof setTimeout> | undefined;
  #isClosed = false;
  readonly #source: Transport | Connector;
  readonly #owner: ReconnectorOwner;

  constructor(source: Transport | Connector, owner: ReconnectorOwner) {
    this.#source = source;
    this.#owner = owner;
  }

  async connect(): Promise<void> {
    const now = this.clock.now();
    const attempt: Attempt = {
      lastMessageAt: now,
      snapshotAwaitedSince: now,
      hasMessage: false,
      hasJoined: false,
      hellosSent: 0,
    };
    const isCurrent = (): boolean => this.#attempt === attempt;
    this.#attempt = attempt;
    this.#attemptCount++;
    this.#restartWatchdog();
    try {
      const transport = typeof this.#source === "function" ? await this.#source() : this.#source;
      if (!isCurrent()) return closeQuietly(transport);
      attempt.transport = transport;
      transport.onMessage((text) => {
        [attempt.lastMessageAt, attempt.hasMessage] = [this.clock.now(), true];
        if (isCurrent()) this.#owner.onMessage(text);
      });
      transport.onClose(
        () =>
          isCurrent() && this.drop(refuse("DISCONNECTED", "The connection to the host was lost.")),
      );
      this.sendHello();
      this.#restartWatchdog();
    } catch (error) {
      const known = error instanceof ConnectionError ? error : undefined;
      if (isCurrent())
        this.drop(refuse(known?.reason ?? "DISCONNECTED", messageOf(error), known?.values));
    }
  }

  readonly send = (text: string): void => {
    try {
      this.#attempt?.transport?.send(text);
    } catch (error) {
      this.drop(refuse("DISCONNECTED", messageOf(error)));
    }
  };

  /** The hello is repeated until the join, since a server that is still authenticating may not be listening. */
  sendHello(): void {
    const attempt = this.#attempt;
    if (!attempt?.transport || attempt.hasJoined) return;
    attempt.hellosSent++;
    this.send(this.#owner.getHello(this.#attemptCount));
  }

  /** Takes a refusal that came before the snapshot, and so must be about a hello. */
  onRefusal(refusal: Refusal): void {
    if (!isRefusalOfRepeatedHello(refusal.reason, this.#attempt?.hellosSent ?? 0))
      this.drop(refusal);
  }

  requestSnapshot(): void {
    if (this.#attempt) this.#attempt.snapshotAwaitedSince = this.clock.now() + SNAPSHOT_PAUSE_MS;
    this.send('["resync"]');
  }

  /** Each piece, and each notice that the download is queued, restarts the timeout for the snapshot. */
  onProgress(): void {
    if (this.#attempt) this.#attempt.snapshotAwaitedSince = this.clock.now();
  }

  /** Records that a snapshot has been applied, and says whether its connection is still open. */
  onSnapshot(timeoutMs: number): boolean {
    if (!this.#attempt) return false;
    Object.assign(this.#attempt, { hasJoined: true, snapshotAwaitedSince: undefined });
    this.#timeoutMs = timeoutMs;
    this.#failures = this.#failedJoins = 0;
    this.#restartWatchdog();
    return true;
  }

  drop(cause: Refusal, isJoinFault = JOIN_FAULTS.includes(cause.reason)): void {
    if (this.#isClosed) return;
    const transport = this.#attempt?.transport;
    this.#attempt = undefined;
    this.#failedJoins = isJoinFault ? this.#failedJoins + 1 : 0;
    this.#isClosed =
      typeof this.#source !== "function" ||
      FINAL_REASONS.includes(cause.reason) ||
      this.#failedJoins >= MAX_FAILED_JOINS;
    clearTimeout(this.#retry);
    this.#restartWatchdog();
    closeQuietly(transport);
    if (!this.#isClosed) {
      // With jitter, so that a restarted server's players do not all reconnect at once.
      const wait =
        Math.min(MAX_RETRY_MS, FIRST_RETRY_MS * 2 ** this.#failures++) * (0.5 + Math.random() / 2);
      this.#retry = setTimeout(() => void this.connect(), wait);
    }
    this.#owner.onLost(cause, this.#isClosed);
  }

  #restartWatchdog(): void {
    clearTimeout(this.#watchdog);
    if (this.#isClosed) return;
    const { hellosSent = 0, hasJoined = false } = this.#attempt ?? {};
    const helloPause = hellosSent > 0 && !hasJoined ? FIRST_HELLO_PAUSE_MS * hellosSent : Infinity;
    const period = Math.min(WATCHDOG_MS, this.#timeoutMs / 6, helloPause);
    this.clock.tick(period);
    this.#watchdog = unref(
      setTimeout(() => {
        if (this.#attempt) this.#checkTimeouts(this.#attempt);
        this.#owner.onWatchdog();
        this.#restartWatchdog();
      }, period),
    );
  }

  #checkTimeouts({
    transport,
    lastMessageAt,
    snapshotAwaitedSince,
    hasMessage,
    hasJoined,
  }: Attempt): void {
    const [now, timeoutMs] = [this.clock.now(), timeoutFor(transport, this.#timeoutMs)];
    if (now - lastMessageAt >= timeoutMs)
      this.drop(refuse("TIMEOUT", "The host has been silent too long."));
    else if (now - (snapshotAwaitedSince ?? now) >= timeoutMs)
      this.drop(refuse("TIMEOUT", "The host answers, but has not sent the world."), hasMessage);
    else if (!hasJoined) this.sendHello();
    else if (now - lastMessageAt > this.#timeoutMs / 2) this.send(WAKE_UP);
  }
}
