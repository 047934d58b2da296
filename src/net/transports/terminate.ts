import { unref } from "../timers.js";

/** Time for a healthy client to read why it was dropped, and to finish the closing handshake. */
const GRACE_MS = 1000;

/**
 * Destroys a socket of the `ws` package that is being closed. Otherwise `ws` keeps the socket and its
 * buffers for 30 seconds, while it waits for a client that does not read. Other sockets are left alone.
 */
export function terminateSoon(socket: object): void {
  if ("terminate" in socket && typeof socket.terminate === "function")
    unref(setTimeout(socket.terminate.bind(socket), GRACE_MS));
}
