// One process of a cluster. Start as many as you like, with the same REDIS_URL and DATABASE_URL.
import { createServer } from "node:http";
import { Room, Server } from "@colyseus/core";
import { RedisDriver } from "@colyseus/redis-driver";
import { RedisPresence } from "@colyseus/redis-presence";
import { WebSocketTransport } from "@colyseus/ws-transport";
import { defineWorldRoom } from "inkpost/colyseus";
import { createPostgresStorage } from "inkpost/sql";
import { createGameStore } from "inkpost/store";
import pg from "pg";
import { definitions, hostOptions, populate } from "./shared-world.js";

const { PORT = "2567", REDIS_URL = "redis://127.0.0.1:6379", DATABASE_URL } = process.env;
if (!DATABASE_URL) throw new Error("Set DATABASE_URL, as in postgres://user@127.0.0.1/game.");

const pool = new pg.Pool({
  connectionString: DATABASE_URL,
  // Without these two, a network that goes silent can use up the pool.
  connectionTimeoutMillis: 10_000,
  query_timeout: 30_000,
});

const WorldRoom = defineWorldRoom({
  ...hostOptions,
  Room,
  // A real game verifies the token. This one takes it for the user's name.
  authenticate: ({ token }) => (token ? { userId: token, name: token } : null),
  createStore: () => createGameStore(definitions),
  populate: ({ store }) => populate(store),
  storage: createPostgresStorage(pool),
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
console.log(`Listening on ws://127.0.0.1:${PORT}`);
