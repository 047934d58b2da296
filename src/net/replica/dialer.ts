import { messageOf, refuse, type Refusal } from "../../store/net-seam.js";
import { AwakeClock } from "../awake-clock.js";
import { inBackground, SNAPSHOT_PAUSE_MS } from "../protocol.js";
import { hangUp, patienceWith, type Transport } from "../transports/transport.js";

const FIRST_RETRY_MS = 250;
const LONGEST_RETRY_MS = 10_000;
const FIRST_HELLO_PAUSE_MS = 200;
const WATCH_MS = 1000;
/** An echo of no heartbeat. It asks nothing, but wakes a host whose timers are held back. */
const NUDGE = '["pong",-1]';
/** Trying again would only end the same way, or push the user's other connection out. */
const FINAL_REASONS = [
  "PROTOCOL_MISMATCH",
  "SCHEMA_MISMATCH",
  "JOIN_REFUSED",
  "REPLACED",
  "KICKED",
  "CLOSED",
];
/** A host that is there, but fails this many joins in a row, is not going through an outage. */
const MAX_FAILED_JOINS = 5;
const JOIN_FAULTS = ["HOST_ERROR", "BAD_MESSAGE", "TOO_LARGE"];

/** Opens a new transport. Given one of these, a replica reconnects by itself. */
export type Connector = () => Transport | Promise<Transport>;

/** Why a replica has no connection. Throw one with `JOIN_REFUSED` from a connector to stop its retries. */
export class ConnectionError extends Error {
  override readonly name = "ConnectionError";
  /** A stable code such as `SCHEMA_MISMATCH`. */
  readonly reason: string;

  constructor({ reason, message }: { reason: string; message: string }) {
    super(message);
    this.reason = reason;
  }
}

interface DialerOwner {
  readonly getHello: (dial: number) => string;
  readonly onMessage: (text: string) => void;
  readonly onLost: (cause: Refusal, isFinal: boolean) => void;
  /** Called about once a second, until the replica is over. */
  readonly onWatch: () => void;
}

interface Attempt {
  transport?: Transport;
  heardAt: number;
  hasHeard: boolean;
  hasJoined: boolean;
  hellos: number;
  /** Since when a snapshot has been awaited, if one is. */
  awaitedSince: number | undefined;
}

/** Keeps a transport open: it greets, notices silence, and tries again at growing intervals. */
export class Dialer {
  readonly clock = new AwakeClock();
  /** The host's own limit, once it has told it. */
  #timeoutMs = 15_000;
  #dials = 0;
  #failures = 0;
  #failedJoins = 0;
  /** Stands for the current attempt, so that a late word from an earlier one is ignored. */
  #attempt: Attempt | undefined;
  #retry: ReturnType<typeof setTimeout> | undefined;
  #watch: ReturnType<typeof setTimeout> | undefined;
  #isOver = false;
  readonly #source: Transport | Connector;
  readonly #owner: DialerOwner;

  constructor(source: Transport | Connector, owner: DialerOwner) {
    this.#source = source;
    this.#owner = owner;
  }

  async dial(): Promise<void> {
    const now = this.clock.now();
    const attempt: Attempt = {
      heardAt: now,
      awaitedSince: now,
      hasHeard: false,
      hasJoined: false,
      hellos: 0,
    };
    const isCurrent = (): boolean => this.#attempt === attempt;
    this.#attempt = attempt;
    this.#dials++;
    this.#keepWatch();
    try {
      const transport = typeof this.#source === "function" ? await this.#source() : this.#source;
      if (!isCurrent()) return hangUp(transport);
      attempt.transport = transport;
      transport.onMessage((text) => {
        [attempt.heardAt, attempt.hasHeard] = [this.clock.now(), true];
        if (isCurrent()) this.#owner.onMessage(text);
      });
      transport.onClose(
        () =>
          isCurrent() && this.drop(refuse("DISCONNECTED", "The connection to the host was lost.")),
      );
      this.greet();
      this.#keepWatch();
    } catch (error) {
      if (isCurrent())
        this.drop(
          refuse(
            error instanceof ConnectionError ? error.reason : "DISCONNECTED",
            messageOf(error),
          ),
        );
    }
  }

  readonly send = (text: string): void => {
    try {
      this.#attempt?.transport?.send(text);
    } catch (error) {
      this.drop(refuse("DISCONNECTED", messageOf(error)));
    }
  };

  /** Says hello unless it has joined. A server that is still authenticating may not be listening. */
  greet(): void {
    const attempt = this.#attempt;
    if (!attempt?.transport || attempt.hasJoined) return;
    attempt.hellos++;
    this.send(this.#owner.getHello(this.#dials));
  }

  /** Takes a refusal that came before the world, which can only be of a hello. */
  hearRefusal(refusal: Refusal): void {
    // A host that takes only one hello refuses the repeats, and has accepted the first.
    if (refusal.reason !== "BAD_MESSAGE" || this.#attempt?.hellos === 1) this.drop(refusal);
  }

  askForSnapshot(): void {
    if (this.#attempt) this.#attempt.awaitedSince = this.clock.now() + SNAPSHOT_PAUSE_MS;
    this.send('["resync"]');
  }

  /** A download that gets on is not overdue, however long it takes. */
  hearPiece(): void {
    if (this.#attempt) this.#attempt.awaitedSince = this.clock.now();
  }

  /** Notes that a snapshot has been taken in, and says whether its connection is still open. */
  hearSnapshot(timeoutMs: number): boolean {
    if (!this.#attempt) return false;
    Object.assign(this.#attempt, { hasJoined: true, awaitedSince: undefined });
    this.#timeoutMs = timeoutMs;
    this.#failures = this.#failedJoins = 0;
    this.#keepWatch();
    return true;
  }

  drop(cause: Refusal, isJoinFault = JOIN_FAULTS.includes(cause.reason)): void {
    if (this.#isOver) return;
    const transport = this.#attempt?.transport;
    this.#attempt = undefined;
    this.#failedJoins = isJoinFault ? this.#failedJoins + 1 : 0;
    this.#isOver =
      typeof this.#source !== "function" ||
      FINAL_REASONS.includes(cause.reason) ||
      this.#failedJoins >= MAX_FAILED_JOINS;
    clearTimeout(this.#retry);
    this.#keepWatch();
    hangUp(transport);
    if (!this.#isOver) {
      // Scattered, so that a restarted server's players do not all knock at once.
      const wait =
        Math.min(LONGEST_RETRY_MS, FIRST_RETRY_MS * 2 ** this.#failures++) *
        (0.5 + Math.random() / 2);
      this.#retry = setTimeout(() => void this.dial(), wait);
    }
    this.#owner.onLost(cause, this.#isOver);
  }

  #keepWatch(): void {
    clearTimeout(this.#watch);
    if (this.#isOver) return;
    const { hellos = 0, hasJoined = false } = this.#attempt ?? {};
    const helloPause = hellos > 0 && !hasJoined ? FIRST_HELLO_PAUSE_MS * hellos : Infinity;
    const period = Math.min(WATCH_MS, this.#timeoutMs / 6, helloPause);
    this.clock.tick(period);
    this.#watch = inBackground(
      setTimeout(() => {
        if (this.#attempt) this.#check(this.#attempt);
        this.#owner.onWatch();
        this.#keepWatch();
      }, period),
    );
  }

  #check({ transport, heardAt, awaitedSince, hasHeard, hasJoined }: Attempt): void {
    const [now, patience] = [this.clock.now(), patienceWith(transport, this.#timeoutMs)];
    if (now - heardAt >= patience)
      this.drop(refuse("TIMEOUT", "The host has been silent too long."));
    else if (now - (awaitedSince ?? now) >= patience)
      this.drop(refuse("TIMEOUT", "The host answers, but has not sent the world."), hasHeard);
    else if (!hasJoined) this.greet();
    else if (now - heardAt > this.#timeoutMs / 2) this.send(NUDGE);
  }
}
