import { createEndpoint, type Transport } from "../transports/transport.js";
import { explainJoinError } from "./join-errors.js";
import { MESSAGE_TYPE, sendInPieces } from "./pieces.js";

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
  const room = await Promise.resolve(joining).catch((error: unknown) => {
    throw explainJoinError(error);
  });
  const { transport, receive, end } = createEndpoint({
    send: (data) => sendInPieces(data, (type, piece) => room.send(type, piece)),
    close: () => void room.leave(false).catch(() => {}),
  });
  room.onMessage(MESSAGE_TYPE, receive);
  room.onLeave(end);
  return transport;
}
