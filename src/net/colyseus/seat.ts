import type { Client } from "@colyseus/core";
import { unref } from "../timers.js";
import { terminateSoon } from "../transports/terminate.js";
import { createEndpoint, type Endpoint, type Transport } from "../transports/transport.js";
import { MESSAGE_TYPE, FragmentBuffer } from "./fragments.js";

/** How long the host's last messages, such as a refusal, wait for a client that has sent nothing yet. */
const LINGER_MS = 3000;

/** One Colyseus client, as a transport for the host. */
export class Seat {
  readonly transport: Transport;
  readonly fragments = new FragmentBuffer();
  /**
   * The messages that wait for the client's first message. Sent earlier, they would be lost if the socket closed
   * during Colyseus's handshake, or if the client had no listener yet.
   */
  #unsent: string[] | undefined = [];
  #closing: ReturnType<typeof setTimeout> | undefined;
  readonly #client: Client;
  readonly #endpoint: Endpoint;
  readonly #mayServe: () => boolean;

  constructor(client: Client, mayServe: () => boolean) {
    this.#client = client;
    this.#mayServe = mayServe;
    this.#endpoint = createEndpoint({
      send: (text) => this.#send(text),
      close: () => {
        if (!this.#unsent) return this.#leave();
        this.#closing = unref(setTimeout(() => this.#sendUnsent(), LINGER_MS));
      },
    });
    this.transport = this.#endpoint.transport;
  }

  receive(lastFragment: unknown): void {
    this.#sendUnsent();
    const text = this.fragments.finish(lastFragment);
    if (this.#mayServe()) this.#endpoint.receive(text);
  }

  /** The client has gone. */
  end(): void {
    this.#endpoint.end();
    clearTimeout(this.#closing);
  }

  #send(text: string): void {
    if (this.#unsent) this.#unsent.push(text);
    else if (this.#mayServe()) this.#client.send(MESSAGE_TYPE, text);
  }

  #sendUnsent(): void {
    const texts = this.#unsent;
    if (!texts) return;
    this.#unsent = undefined;
    for (const text of texts) this.#send(text);
    if (this.#closing) this.#leave();
  }

  #leave(): void {
    terminateSoon(this.#client.ref);
    this.#client.leave();
  }
}
