// One process of a cluster. Start as many as you like, with the same REDIS_URL and SAVES.
import { createServer } from "node:http";
import { Room, Server } from "@colyseus/core";
import { RedisDriver } from "@colyseus/redis-driver";
import { RedisPresence } from "@colyseus/redis-presence";
import { WebSocketTransport } from "@colyseus/ws-transport";
import { defineWorldRoom } from "inkpost/colyseus";
import { createFileStorage, createGameStore } from "inkpost/store";
import { definitions, hostOptions, populate } from "./shared-world.js";

const { PORT = "2567", REDIS_URL = "redis://127.0.0.1:6379", SAVES = "saves" } = process.env;

const WorldRoom = defineWorldRoom({
  ...hostOptions,
  Room,
  // A real game verifies the token. This one takes it for the user's name.
  authenticate: ({ token }) => (token ? { userId: token, name: token } : null),
  createStore: () => createGameStore(definitions),
  populate: ({ store }) => populate(store),
  storage: createFileStorage(SAVES),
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
