import type { AwakeClock } from "../awake-clock.js";
import type { HostMessage } from "../protocol.js";
import { hangUp, patienceWith, type Transport } from "../transports/transport.js";

/** The limits that a host holds each connection to. */
export interface HostLimits {
  /**
   * How long a replica may leave a heartbeat unanswered. Heartbeats come three times as often.
   * @default 15000
   */
  readonly timeoutMs: number;
  /**
   * How many requests a second are served. Twice as many may come at once.
   * @default 100
   */
  readonly requestsPerSecond: number;
  /**
   * How many characters may be sent and still unread, beyond the largest single message.
   * @default 4000000
   */
  readonly maxBacklog: number;
}

interface LinkOwner {
  readonly clock: AwakeClock;
  readonly getTime: () => number;
  readonly onClose: () => void;
}

/** The host's end of a transport: its heartbeat, its backlog and its rate. */
export class Link {
  /** The number of the last update sent. */
  serial = 0;
  isOpen = true;
  #sent = 0;
  #read = 0;
  #largest = 0;
  /** The heartbeat that awaits its echo. Only one who has read up to it knows the nonce. */
  #ping: { nonce: number; sent: number; at: number } | undefined;
  #tokens: number;
  #refilledAt = performance.now();
  readonly #transport: Transport;
  readonly #limits: HostLimits;
  readonly #owner: LinkOwner;

  constructor(transport: Transport, limits: HostLimits, owner: LinkOwner) {
    this.#transport = transport;
    this.#limits = limits;
    this.#owner = owner;
    this.#tokens = 2 * limits.requestsPerSecond;
  }

  send(message: HostMessage | string): void {
    const { maxBacklog } = this.#limits;
    const text = typeof message === "string" ? message : JSON.stringify(message);
    this.#largest = Math.max(this.#largest, text.length);
    if (this.#sent - this.#read > maxBacklog + this.#largest)
      return this.close("TOO_SLOW", "This client does not keep up with the host.");
    this.#write(text);
    if (!this.#ping && this.#sent - this.#read > maxBacklog / 8) this.beat();
  }

  /** Whether what has been awaited `since` that time on the host's clock is overdue. */
  isOverdue(since: number): boolean {
    return this.#owner.clock.now() - since > patienceWith(this.#transport, this.#limits.timeoutMs);
  }

  beat(): void {
    if (this.#ping && this.isOverdue(this.#ping.at))
      return this.close("TIMEOUT", "This client has been silent too long.");
    if (this.#ping) return;
    const [nonce = 0] = crypto.getRandomValues(new Uint32Array(1));
    this.#ping = { nonce, sent: this.#sent, at: this.#owner.clock.now() };
    this.#write(JSON.stringify(["ping", nonce, this.serial, this.#owner.getTime()]));
  }

  hearEcho(nonce: number): void {
    if (nonce !== this.#ping?.nonce) return;
    this.#read = this.#ping.sent;
    this.#ping = undefined;
  }

  /** Takes one request's share of the rate, if there is one left. */
  mayRequest(): boolean {
    const [now, rate] = [performance.now(), this.#limits.requestsPerSecond];
    this.#tokens = Math.min(2 * rate, this.#tokens + ((now - this.#refilledAt) / 1000) * rate);
    this.#refilledAt = now;
    return this.#tokens >= 1 && this.#tokens-- > 0;
  }

  close(reason?: string, message = ""): void {
    if (reason) this.#write(JSON.stringify(["bye", reason, message]));
    if (!this.isOpen) return;
    this.isOpen = false;
    hangUp(this.#transport);
    this.#owner.onClose();
  }

  #write(text: string): void {
    if (!this.isOpen) return;
    this.#sent += text.length;
    try {
      this.#transport.send(text);
    } catch {
      this.close(); // One broken socket must not stop the others' updates.
    }
  }
}
