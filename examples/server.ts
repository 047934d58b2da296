// A host on loopback that saves to files. `npm run server`; PORT and SAVES change where.
// The camp is at /camp, and the small world of the multiplayer stories at any other path.
import type { AddressInfo } from "node:net";
import { createHost, createWebSocketTransport, type HostOptions } from "inkpost/net";
import { createFileStorage, createGameStore, startAutosave, type GameStore } from "inkpost/store";
import { WebSocketServer } from "ws";
import * as camp from "./camp/world.js";
import * as meadow from "./shared-world.js";

const TICK_MS = 50;
const LOCAL_ORIGIN = /^https?:\/\/(localhost|127\.0\.0\.1)(:\d+)?$/;

const storage = createFileStorage(process.env.SAVES ?? "saves");

/** Loads or fills a world, and runs it until it is closed. */
async function openWorld(
  key: string,
  store: GameStore,
  rules: { populate: (store: GameStore) => void; hostOptions: HostOptions },
) {
  const autosave = startAutosave(store, { storage, key });
  const loaded = await autosave.loaded;
  if (!loaded.ok) throw new Error(loaded.message);
  if (loaded.value === "new") rules.populate(store);

  const host = createHost(store, { ...rules.hostOptions, updateIntervalMs: 30, autosave });
  const clock = setInterval(() => {
    try {
      store.tick(TICK_MS / 1000);
    } catch (error) {
      console.error(error); // The tick is undone. Uncaught, the error would end the process.
    }
  }, TICK_MS);
  function close() {
    clearInterval(clock);
    host.close();
    return autosave.stop();
  }
  return { host, close };
}

const worlds = {
  camp: await openWorld("camp", camp.createCampStore(), camp),
  meadow: await openWorld("world", createGameStore(meadow.definitions), meadow),
};

const server = new WebSocketServer({
  host: "127.0.0.1",
  port: Number(process.env.PORT ?? 8787),
  maxPayload: 256 * 1024,
  // Any site that the developer visits could otherwise reach a server on loopback.
  verifyClient: ({ origin }: { origin?: string }) => !origin || LOCAL_ORIGIN.test(origin),
});
server.on("listening", () =>
  console.log(`Listening on ws://127.0.0.1:${(server.address() as AddressInfo).port}`),
);
server.on("connection", (socket, request) => {
  // First of all, since it listens for errors. An error that nobody hears ends the process.
  const transport = createWebSocketTransport(socket);
  const [path, query] = request.url?.split("?") ?? [];
  const { host } = path === "/camp" ? worlds.camp : worlds.meadow;
  // This server believes the name. A real game checks a session cookie or a token here, inside a
  // `try`, as the server in docs/multiplayer.md does.
  const name = new URLSearchParams(query).get("name") ?? "";
  host.connect(transport, { userId: name, name });
});

async function shutDown(): Promise<void> {
  server.close();
  const saves = await Promise.all(Object.values(worlds).map((world) => world.close()));
  for (const saved of saves) if (!saved.ok) console.error(saved.message);
  process.exit(saves.every(({ ok }) => ok) ? 0 : 1);
}
for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, shutDown);
