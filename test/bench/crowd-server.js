// The host of the load test, in a process of its own.
import { createHost, createWebSocketTransport } from "inkpost/net";
import { createGameStore } from "inkpost/store";
import { WebSocketServer } from "ws";
import { Badge } from "./crowd-badge.js";

const store = createGameStore({ components: [Badge] });
const host = createHost(store, {
  updateIntervalMs: 30,
  spawnPlayer: ({ player }) => store.spawn("player", { player, badge: {} }),
});
const server = new WebSocketServer({ host: "127.0.0.1", port: 0 }, () =>
  process.send(server.address().port),
);
server.on("connection", (socket, { url }) =>
  host.connect(createWebSocketTransport(socket), { userId: url, name: url }),
);
setInterval(() => store.tick(0.05), 50);
process.on("disconnect", () => process.exit());
