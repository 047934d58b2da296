// One process of the tests' cluster: the example's, with a build and a till.
import { createServer } from "node:http";
import { Room, Server } from "@colyseus/core";
import { RedisDriver } from "@colyseus/redis-driver";
import { RedisPresence } from "@colyseus/redis-presence";
import { WebSocketTransport } from "@colyseus/ws-transport";
import { defineWorldRoom } from "inkpost/colyseus";
import { createPostgresStorage } from "inkpost/sql";
import { createGameStore } from "inkpost/store";
import pg from "pg";
import { hostOptions, populate } from "../../examples/shared-world";
import { BUILDS } from "./builds";

const { PORT, REDIS_URL, DATABASE_URL, BUILD, SAVE_DELAY_MS = "1000" } = process.env;

const WorldRoom = defineWorldRoom({
  ...hostOptions,
  Room,
  authenticate: ({ token }) => (token ? { userId: token, name: token } : null),
  createStore: () => createGameStore(BUILDS[BUILD]),
  populate({ store }) {
    populate(store);
    store.spawn("sign", { till: {} });
  },
  storage: createPostgresStorage(new pg.Pool({ connectionString: DATABASE_URL })),
  saveDelayMs: Number(SAVE_DELAY_MS),
  oldestBuild: 1,
});

const server = new Server({
  greet: false,
  transport: new WebSocketTransport({ server: createServer() }),
  presence: new RedisPresence(REDIS_URL),
  driver: new RedisDriver(REDIS_URL),
  publicAddress: `127.0.0.1:${PORT}`,
});
server.define("world", WorldRoom).filterBy(["world"]);
await server.listen(Number(PORT), "127.0.0.1");
console.log("Listening");
