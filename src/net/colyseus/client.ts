import { ConnectionError } from "../replica/dialer.js";
import { createEndpoint, type Transport } from "../transports/transport.js";

export const MESSAGE_TYPE = "inkpost";

const AUTH_FAILED = 4215;

/** The part of a `colyseus.js` room that is used. */
export interface ClientRoom {
  send(type: string, message: string): void;
  onMessage(type: string, listener: (message: unknown) => void): unknown;
  onLeave(listener: () => void): unknown;
  leave(consented?: boolean): Promise<unknown>;
}

/**
 * A transport over a joined room, or over one that is being joined. Join inside a replica's
 * connector, and it finds its world again in whichever process has it.
 */
export async function createColyseusTransport(
  joining: ClientRoom | Promise<ClientRoom>,
): Promise<Transport> {
  const room = await Promise.resolve(joining).catch((error: Error & { code?: unknown }) => {
    throw error?.code === AUTH_FAILED
      ? new ConnectionError({
          reason: "JOIN_REFUSED",
          message: "The server did not let this user in.",
        })
      : error;
  });
  const { transport, receive, end } = createEndpoint({
    send: (data) => room.send(MESSAGE_TYPE, data),
    close: () => void room.leave(false).catch(() => {}),
  });
  room.onMessage(MESSAGE_TYPE, receive);
  room.onLeave(end);
  return transport;
}
