import { createServer } from "node:http";
import { LocalPresence, matchMaker, Room, Server } from "@colyseus/core";
import { WebSocketTransport } from "@colyseus/ws-transport";
import { Client } from "colyseus.js";
import { createColyseusTransport, defineWorldRoom } from "inkpost/colyseus";
import { createReplica } from "inkpost/net";
import { createGameStore, defineComponent } from "inkpost/store";
import * as v from "valibot";
import { onTestFinished, vi } from "vitest";

export const Board = defineComponent({
  name: "board",
  schema: v.object({ text: v.string() }),
  defaults: { text: "" },
  view: ({ data }) => data,
  actions: (action) => ({
    Chalk: action({
      payload: v.object({ text: v.string() }),
      remote: () => true,
      reduce: ({ data }, { text }) => void (data.text = text),
    }),
  }),
});

export const addBoard = ({ store }) => store.spawn("sign", { board: {} });
const boardIn = (replica) => replica.query({ component: Board })[0];
export const chalk = (replica, text) =>
  replica.dispatch(Board.Chalk({ entity: boardIn(replica), text }));
export const textIn = (replica) => replica.get(boardIn(replica), Board).text;
export function createGate() {
  let open;
  const opened = new Promise((resolve) => (open = resolve));
  return { open, wait: vi.fn(() => opened) };
}

export const fail = (message) => () => {
  throw new Error(message);
};

export const rooms = () => matchMaker.query({ name: "world" });

/** One Colyseus process on loopback, with its default limits. It saves only when a room closes. */
export async function startServer(options = {}) {
  // Colyseus logs every refused join, on both sides.
  const quiet = { debug() {}, error() {}, info() {}, trace() {}, warn() {} };
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  const saves = new Map();
  const storage = {
    beforeRead: async () => {},
    beforeWrite: async (_key) => {},
    async read(key) {
      await storage.beforeRead();
      return saves.get(key) ?? null;
    },
    async replace({ key, expected, text }) {
      await storage.beforeWrite(key);
      return (saves.get(key) ?? null) === expected && !!saves.set(key, text);
    },
  };
  const [http, presence, errors, replicas] = [createServer(), new LocalPresence(), [], []];
  // Without Colyseus's own pings, only the room can end the socket of a silent client.
  const transport = new WebSocketTransport({ server: http, pingInterval: 0 });
  const server = new Server({
    greet: false,
    gracefullyShutdown: false,
    logger: quiet,
    presence,
    transport,
  });
  const WorldRoom = defineWorldRoom({
    Room,
    authenticate: ({ token }) => ({ userId: token, name: token }),
    createStore: () => createGameStore({ components: [Board] }),
    populate: addBoard,
    storage,
    saveDelayMs: 600_000,
    onError: (error) => errors.push(error.message),
    ...options,
  });
  server.define("world", WorldRoom).filterBy(["world"]);
  await server.listen(0, "127.0.0.1");
  const shutDown = () => server.gracefullyShutdown(false);
  onTestFinished(async () => {
    for (const replica of replicas) replica.close();
    await shutDown();
    warn.mockRestore();
  });

  function clientOf(token) {
    const client = new Client(`ws://127.0.0.1:${http.address().port}`);
    client.auth.token = token;
    return client;
  }

  /** A replica that reconnects, with the reasons that its attempts ended for. */
  function dial(
    token,
    { world = "north", name = "world", method = "joinOrCreate", ...options } = {},
  ) {
    const connect = vi.fn(() => createColyseusTransport(clientOf(token)[method](name, { world })));
    const replica = createReplica(connect, { components: [Board], ...options });
    const reasons = [];
    replica.connection.subscribe(({ cause }) => cause && reasons.push(cause.reason));
    replicas.push(replica);
    return { replica, connect, reasons };
  }

  async function join(token, how = {}) {
    const { replica } = dial(token, how);
    await replica.ready;
    return replica;
  }

  return { http, saves, storage, presence, errors, clientOf, dial, join, shutDown };
}
