import { createEndpoint, type Transport } from "../transports/transport.js";
import { explainJoinError } from "./join-errors.js";
import { MESSAGE_TYPE, sendInFragments } from "./fragments.js";

/** The part of a room of `colyseus.js` or `@colyseus/sdk` that is used. */
export interface ClientRoom {
  /** Colyseus's own reconnection, from 0.17 on. The transport turns it off. */
  readonly reconnection?: { enabled: boolean };
  send(type: string, message: string): void;
  onMessage(type: string, listener: (message: unknown) => void): unknown;
  onLeave(listener: () => void): unknown;
  leave(consented?: boolean): Promise<unknown>;
}

/**
 * A transport over a joined room, or over one that is being joined. Join inside a replica's
 * connector, so that the replica finds its world again in whichever process has it.
 *
 * A long request is sent in fragments of 4,000 bytes, each of which counts towards the room's
 * `maxMessagesPerSecond`. Upgrade servers before clients, because a server that does not know
 * fragments closes the socket.
 */
export async function createColyseusTransport(
  joining: ClientRoom | Promise<ClientRoom>,
): Promise<Transport> {
  const room = await Promise.resolve(joining).catch((error: unknown) => {
    throw explainJoinError(error);
  });
  // Colyseus's own reconnection would hide a disconnect while it asks for a seat that is gone.
  if (room.reconnection) room.reconnection.enabled = false;
  const { transport, receive, end } = createEndpoint({
    send: (data) => sendInFragments(data, (type, fragment) => room.send(type, fragment)),
    close: () => void room.leave(false).catch(() => {}),
  });
  room.onMessage(MESSAGE_TYPE, receive);
  room.onLeave(end);
  return transport;
}
