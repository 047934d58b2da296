import { createReplica, createWebSocketTransport, type Replica } from "inkpost/net";
import { useEffect, useState, useSyncExternalStore } from "react";
import { definitions } from "../../examples/camp/definitions.js";

const subscribeToNothing = () => (): void => {};

/** A visit to the camp on `server`. It has a `connection` from `join`, and a `replica` once it is in. */
export function useVisit(server: string) {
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
