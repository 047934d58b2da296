// Only type-checked.
import { Room, Server } from "@colyseus/core";
import { Client } from "@colyseus/sdk";
import { createColyseusTransport, defineWorldRoom } from "inkpost/colyseus";
import { createReplica } from "inkpost/net";
import { createFileStorage, createGameStore } from "inkpost/store";

const WorldRoom = defineWorldRoom({
  Room,
  authenticate({ token, context }) {
    // @ts-expect-error The context has Colyseus's own type.
    void context.misspelt;
    return token && context.ip ? { userId: token, name: token } : null;
  },
  createStore: () => createGameStore(),
  storage: createFileStorage("saves"),
});
new Server().define("world", WorldRoom).filterBy(["world"]);

const client = new Client("ws://127.0.0.1:2567");
createReplica(() => createColyseusTransport(client.joinOrCreate("world", { world: "north" })));
