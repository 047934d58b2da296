import type { AwakeClock } from "../awake-clock.js";
import type { HostMessage } from "../protocol.js";
import { hangUp, patienceWith, type Transport } from "../transports/transport.js";

/** A heartbeat is itself unread until the next one is echoed. */
const PING_LENGTH = 100;
const LEAST_WINDOW = 16_000;
const GREATEST_WINDOW = 512_000;

/** The limits that a host holds each connection to. */
export interface HostLimits {
  /**
   * How long a replica may leave a heartbeat unanswered. Heartbeats come three times as often.
   * @default 15000
   */
  readonly timeoutMs: number;
  /**
   * How many requests a second are served for one user. Twice as many may come at once.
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
  /** How many characters of a download may be unread. It follows what the link carries. */
  #window = LEAST_WINDOW;
  readonly #transport: Transport;
  readonly #limits: HostLimits;
  readonly #owner: LinkOwner;

  constructor(transport: Transport, limits: HostLimits, owner: LinkOwner) {
    this.#transport = transport;
    this.#limits = limits;
    this.#owner = owner;
  }

  /** Whether another piece of a download can go without holding the heartbeat up. */
  get hasRoom(): boolean {
    const unread = this.#sent - this.#read;
    return unread < Math.min(this.#window, Math.max(PING_LENGTH, this.#limits.maxBacklog / 2));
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

  /** Says whether it is the echo that was awaited. */
  hearEcho(nonce: number): boolean {
    if (nonce !== this.#ping?.nonce) return false;
    const isPrompt = this.#owner.clock.now() - this.#ping.at < this.#limits.timeoutMs / 10;
    const wasFull = this.#ping.sent - this.#read >= this.#window;
    if (!isPrompt) this.#window = Math.max(LEAST_WINDOW, this.#window / 2);
    else if (wasFull) this.#window = Math.min(GREATEST_WINDOW, this.#window * 2);
    this.#read = this.#ping.sent;
    this.#ping = undefined;
    return true;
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
