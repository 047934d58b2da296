import { terminateSoon } from "./terminate.js";
import { createEndpoint, type Transport } from "./transport.js";

const [CONNECTING, OPEN] = [0, 1];

/** The part of a `WebSocket` that is used, which a browser's and the `ws` package's both have. */
export interface WebSocketLike {
  readonly readyState: number;
  send(data: string): void;
  close(): void;
  addEventListener(
    type: "open" | "message" | "close" | "error",
    listener: (event: object) => void,
  ): void;
}

/**
 * A transport over a browser's `WebSocket` or a socket of the `ws` package, which may still be
 * connecting. On a server, give `ws` a `maxPayload`, and call this before any `await`: it handles
 * the socket's errors, which would otherwise end the process.
 */
export function createWebSocketTransport(socket: WebSocketLike): Transport {
  const waiting: string[] = [];
  const { transport, receive, end } = createEndpoint({
    send(data) {
      if (socket.readyState === CONNECTING) waiting.push(data);
      else if (socket.readyState === OPEN) socket.send(data);
    },
    close() {
      terminateSoon(socket);
      socket.close();
    },
  });
  socket.addEventListener("open", () => waiting.splice(0).forEach(transport.send));
  socket.addEventListener("message", (event) => receive((event as { data: unknown }).data));
  socket.addEventListener("close", end);
  socket.addEventListener("error", end);
  if (socket.readyState > OPEN) end();
  return transport;
}
