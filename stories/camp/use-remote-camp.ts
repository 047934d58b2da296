import { createReplica, createWebSocketTransport, type Replica } from "inkpost/net";
import { useEffect, useState, useSyncExternalStore } from "react";
import { definitions } from "../../examples/camp/definitions.js";

const subscribeToNothing = () => (): void => {};

/** The camp on `server`. `connection` is set after `join`, and `replica` once the player has joined. */
export function useRemoteCamp(server: string) {
  const [replica, setReplica] = useState<Replica>();
  useEffect(() => replica?.close, [replica]);
  const connection = useSyncExternalStore(
    replica?.connection.subscribe ?? subscribeToNothing,
    () => replica?.connection.getState(),
    () => undefined,
  );

  function join(name: string): void {
    const url = new URL(`/camp?${new URLSearchParams({ name })}`, server);
    setReplica(createReplica(() => createWebSocketTransport(new WebSocket(url)), definitions));
  }

  return {
    connection,
    replica: replica?.player ? replica : undefined,
    join,
    leave: () => setReplica(undefined),
  };
}
