import { Button, GameProvider } from "inkpost";
import {
  createHost,
  createMemoryTransportPair,
  createReplica,
  type Replica,
  type Transport,
} from "inkpost/net";
import { createGameStore, Writeable, type GameStore } from "inkpost/store";
import { useEffect, useState, type ReactNode } from "react";
import { populate, spawnPlayer } from "../../examples/shared-world.js";
import { useClock } from "../support/use-clock.js";
import { PlayerScreen, WorldView } from "./screen.js";

const FIRST_LATENCY_MS = 80;

function startSession(store: GameStore) {
  const host = createHost(store, { spawnPlayer });
  const transports = new Map<string, Transport>();
  let latency = FIRST_LATENCY_MS;
  const connectPlayer = (name: string): { name: string; replica: Replica } => {
    const replica = createReplica(() => {
      const [hostEnd, playerEnd] = createMemoryTransportPair({ delayMs: () => latency });
      host.connect(hostEnd, { userId: name, name });
      transports.set(name, hostEnd);
      return playerEnd;
    });
    return { name, replica };
  };
  const players = ["Willow", "Wendy"].map(connectPlayer);
  return {
    players,
    setLatency: (ms: number) => (latency = ms),
    disconnectAll: () => transports.forEach((transport) => transport.close()),
    close() {
      for (const { replica } of players) replica.close();
      host.close();
    },
  };
}

export function SideBySide(): ReactNode {
  const [store] = useState(() => {
    const store = createGameStore();
    populate(store);
    return store;
  });
  const [session, setSession] = useState<ReturnType<typeof startSession>>();
  const [latency, setLatency] = useState(FIRST_LATENCY_MS);
  useClock(store);
  useEffect(() => {
    const started = startSession(store);
    void Promise.all(started.players.map(({ replica }) => replica.ready)).then(
      () => setSession(started),
      () => {},
    );
    return started.close;
  }, [store]);
  useEffect(() => void session?.setLatency(latency), [session, latency]);

  const wipe = (): void =>
    store
      .query({ prefab: "sign" })
      .forEach((entity) => store.dispatch(Writeable.SetText({ entity, text: null })));
  return (
    <div
      style={{
        display: "grid",
        gridTemplateColumns: "repeat(auto-fit, minmax(20rem, 1fr))",
        gap: 20,
        alignItems: "start",
      }}
    >
      <section className="stack" aria-label="Host" style={{ gap: 8 }}>
        <b>The host</b>
        <GameProvider store={store}>
          <WorldView label="The host's world" />
        </GameProvider>
        <div className="row">
          <Button onClick={wipe}>Wipe the sign</Button>
          <Button onClick={session?.disconnectAll}>Pull the cables</Button>
        </div>
        <label className="row">
          Latency{" "}
          <input
            type="range"
            max={1500}
            step={20}
            value={latency}
            onChange={({ target }) => setLatency(target.valueAsNumber)}
          />{" "}
          {latency} ms each way
        </label>
      </section>
      {session?.players.map((player) => (
        <PlayerScreen key={player.name} {...player} />
      ))}
    </div>
  );
}
