import { messageOf, refuse, type Refusal } from "../../store/result.js";
import { inBackground } from "../protocol.js";
import type { Transport } from "../transports/transport.js";

const FIRST_RETRY_MS = 250;
const LONGEST_RETRY_MS = 10_000;
/** Trying again would only end the same way, or push the user's other connection out. */
const FINAL_REASONS = [
  "PROTOCOL_MISMATCH",
  "SCHEMA_MISMATCH",
  "JOIN_REFUSED",
  "REPLACED",
  "KICKED",
  "CLOSED",
];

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
  readonly onOpen: () => void;
  readonly onMessage: (text: string) => void;
  readonly onLost: (cause: Refusal, isFinal: boolean) => void;
}

/** Keeps a transport open: it notices silence, and tries again at growing intervals. */
export class Dialer {
  /** The host's own limit, once it has told it. */
  timeoutMs = 15_000;
  failures = 0;
  /** Stands for the current attempt, so that a late word from an earlier one is ignored. */
  #attempt: { transport?: Transport; heardAt: number } | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #isOver = false;
  readonly #source: Transport | Connector;
  readonly #owner: DialerOwner;

  constructor(source: Transport | Connector, owner: DialerOwner) {
    this.#source = source;
    this.#owner = owner;
  }

  async dial(): Promise<void> {
    const attempt: { transport?: Transport; heardAt: number } = { heardAt: performance.now() };
    const isCurrent = (): boolean => this.#attempt === attempt;
    this.#attempt = attempt;
    this.watchSilence();
    try {
      const transport = typeof this.#source === "function" ? await this.#source() : this.#source;
      if (!isCurrent()) return transport.close();
      attempt.transport = transport;
      transport.onMessage((text) => {
        attempt.heardAt = performance.now();
        if (isCurrent()) this.#owner.onMessage(text);
      });
      transport.onClose(
        () =>
          isCurrent() && this.drop(refuse("DISCONNECTED", "The connection to the host was lost.")),
      );
      this.#owner.onOpen();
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

  watchSilence(): void {
    clearTimeout(this.#timer);
    if (!this.#attempt) return;
    const left = this.#attempt.heardAt + this.timeoutMs - performance.now();
    if (left <= 0) return this.drop(refuse("TIMEOUT", "The host has been silent too long."));
    this.#timer = inBackground(setTimeout(() => this.watchSilence(), Math.ceil(left)));
  }

  drop(cause: Refusal): void {
    if (this.#isOver) return;
    const transport = this.#attempt?.transport;
    this.#attempt = undefined;
    this.#isOver = typeof this.#source !== "function" || FINAL_REASONS.includes(cause.reason);
    clearTimeout(this.#timer);
    transport?.close();
    if (!this.#isOver) {
      // Scattered, so that a restarted server's players do not all knock at once.
      const wait =
        Math.min(LONGEST_RETRY_MS, FIRST_RETRY_MS * 2 ** this.failures++) *
        (0.5 + Math.random() / 2);
      this.#timer = setTimeout(() => void this.dial(), wait);
    }
    this.#owner.onLost(cause, this.#isOver);
  }
}
