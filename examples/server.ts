// A small host on loopback that saves to a file. `npm run server`; PORT and SAVES change where.
import type { AddressInfo } from "node:net";
import { createHost, createWebSocketTransport } from "inkpost/net";
import { createFileStorage, createGameStore, startAutosave } from "inkpost/store";
import { WebSocketServer } from "ws";
import { definitions, hostOptions, populate } from "./shared-world.js";

const TICK_MS = 50;
const LOCAL_ORIGIN = /^https?:\/\/(localhost|127\.0\.0\.1)(:\d+)?$/;

const store = createGameStore(definitions);
const autosave = startAutosave(store, { storage: createFileStorage(process.env.SAVES ?? "saves") });
const loaded = await autosave.loaded;
if (!loaded.ok) throw new Error(loaded.message);
if (loaded.value === "new") populate(store);

const host = createHost(store, { ...hostOptions, updateIntervalMs: 30 });
const clock = setInterval(() => store.tick(TICK_MS / 1000), TICK_MS);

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
  // A real game checks a session cookie or a token here. This one believes the name.
  const name = new URLSearchParams(request.url?.split("?")[1]).get("name") ?? "";
  host.connect(createWebSocketTransport(socket), { userId: name, name });
});

async function shutDown(): Promise<void> {
  clearInterval(clock);
  host.close();
  server.close();
  const saved = await autosave.stop();
  if (!saved.ok) console.error(saved.message);
  process.exit(saved.ok ? 0 : 1);
}
for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, shutDown);
