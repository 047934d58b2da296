import type { JsonObject } from "../../store/index.js";
import type { AwakeClock } from "../awake-clock.js";
import type { HostMessage } from "../protocol.js";
import { closeQuietly, timeoutFor, type Transport } from "../transports/transport.js";
import type { HostLimits } from "./limits.js";
import type { HostCounters } from "./stats.js";

/** The window must hold at least a ping, which stays unacknowledged until the next ping's pong. */
const PING_LENGTH = 100;
const MIN_WINDOW = 16_000;
const MAX_WINDOW = 512_000;

interface LinkOwner {
  readonly clock: AwakeClock;
  readonly counters: HostCounters;
  readonly getTime: () => number;
  readonly onClose: () => void;
}

/**
 * The host's end of a transport, with its heartbeat and its backpressure. A transport does not say how
 * much it has buffered, so each pong serves as the acknowledgement of all that came before its ping.
 */
export class Link {
  /** The serial of the last update sent. */
  serial = 0;
  isOpen = true;
  // These three count characters.
  #sent = 0;
  #acknowledged = 0;
  #largestMessage = 0;
  /** The ping that awaits its pong. The nonce is random, so a client cannot answer without reading. */
  #ping: { nonce: number; sent: number; at: number } | undefined;
  /** Flow control: how many characters of a download may be unacknowledged. It adapts to the link. */
  #window = MIN_WINDOW;
  readonly #transport: Transport;
  readonly #limits: HostLimits;
  readonly #owner: LinkOwner;

  constructor(transport: Transport, limits: HostLimits, owner: LinkOwner) {
    this.#transport = transport;
    this.#limits = limits;
    this.#owner = owner;
  }

  /** How many characters have been sent and not acknowledged. */
  get backlog(): number {
    return this.#sent - this.#acknowledged;
  }

  /** Whether another piece of a download can be sent without delaying the heartbeat. */
  get isWindowOpen(): boolean {
    const limit = Math.max(PING_LENGTH, this.#limits.maxBacklog / 2);
    return this.backlog < Math.min(this.#window, limit);
  }

  send(message: HostMessage | string): void {
    const { maxBacklog } = this.#limits;
    const text = typeof message === "string" ? message : JSON.stringify(message);
    this.#largestMessage = Math.max(this.#largestMessage, text.length);
    if (this.backlog > maxBacklog + this.#largestMessage)
      return this.close("TOO_SLOW", "This client does not keep up with the host.");
    this.#write(text);
    if (!this.#ping && this.backlog > maxBacklog / 8) this.heartbeat();
  }

  /** Whether the wait that began at `since`, on the host's clock, has lasted too long. */
  hasTimedOut(since: number): boolean {
    return this.#owner.clock.now() - since > timeoutFor(this.#transport, this.#limits.timeoutMs);
  }

  /** Sends a ping, unless one is still unanswered. If that one has timed out, it closes the link. */
  heartbeat(): void {
    if (this.#ping && this.hasTimedOut(this.#ping.at))
      return this.close("TIMEOUT", "This client has been silent too long.");
    if (this.#ping) return;
    const [nonce = 0] = crypto.getRandomValues(new Uint32Array(1));
    this.#ping = { nonce, sent: this.#sent, at: this.#owner.clock.now() };
    this.#write(JSON.stringify(["ping", nonce, this.serial, this.#owner.getTime()]));
  }

  /** Takes a pong, and says whether it answers the current ping. */
  onPong(nonce: number): boolean {
    if (nonce !== this.#ping?.nonce) return false;
    const isPrompt = this.#owner.clock.now() - this.#ping.at < this.#limits.timeoutMs / 10;
    const wasWindowFull = this.#ping.sent - this.#acknowledged >= this.#window;
    if (!isPrompt) this.#window = Math.max(MIN_WINDOW, this.#window / 2);
    else if (wasWindowFull) this.#window = Math.min(MAX_WINDOW, this.#window * 2);
    this.#acknowledged = this.#ping.sent;
    this.#ping = undefined;
    return true;
  }

  close(reason?: string, message = "", values?: JsonObject): void {
    if (reason) this.#write(JSON.stringify(["bye", reason, message, ...(values ? [values] : [])]));
    if (!this.isOpen) return;
    this.isOpen = false;
    if (reason) this.#owner.counters.countDisconnect(reason);
    closeQuietly(this.#transport);
    this.#owner.onClose();
  }

  #write(text: string): void {
    if (!this.isOpen) return;
    this.#sent += text.length;
    this.#owner.counters.countSent(text);
    try {
      this.#transport.send(text);
    } catch {
      this.close(); // One broken socket must not stop the other players' updates.
    }
  }
}
