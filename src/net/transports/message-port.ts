import { createEndpoint, type Transport } from "./transport.js";

/** The part of a `MessagePort` that is used, which a browser's and Node's both have. */
export interface PortLike {
  postMessage(data: string | null): void;
  addEventListener(type: "message" | "close", listener: (event: object) => void): void;
  start(): void;
  close(): void;
}

/** A transport over one end of a `MessageChannel`, for a host in a Worker. It sets `mayPause`. */
export function createMessagePortTransport(port: PortLike): Transport {
  const { transport, receive, end } = createEndpoint({
    send: (data) => port.postMessage(data),
    close() {
      port.postMessage(null); // Browsers do not tell one port that the other has closed.
      port.close();
    },
  });
  port.addEventListener("message", (event) => {
    const { data } = event as { data: unknown };
    if (data === null) transport.close();
    else receive(data);
  });
  port.addEventListener("close", end);
  port.start();
  return { ...transport, mayPause: true };
}
