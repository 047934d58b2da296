import { once } from "node:events";
import { mkdirSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { createHost, createReplica, createWebSocketTransport } from "inkpost/net";
import { createGameStore, Writeable } from "inkpost/store";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { WebSocket, WebSocketServer } from "ws";
import { examplesOf } from "../docs/pages";

function connectTo(server, cookie?) {
  const headers = cookie ? { cookie } : {};
  const socket = new WebSocket(`ws://127.0.0.1:${server.address().port}`, { headers });
  socket.on("error", () => {});
  onTestFinished(() => socket.terminate());
  return socket;
}

// An error event without a listener would fail this run, as it would end a server's process.
describe("the manual's server", () => {
  async function startManualServer(signIn) {
    const { code } = examplesOf("docs/multiplayer.md", "ts").find(({ code }) =>
      code.includes("export function serve("),
    );
    const file = resolve("test/docs/examples/server/server.ts");
    mkdirSync(resolve(file, ".."), { recursive: true });
    writeFileSync(file, code);
    const server = (await import(file)).serve(0, signIn);
    onTestFinished(() => server.close());
    await once(server, "listening");
    return server;
  }

  const willow = { userId: "KU_1", name: "Willow" };
  it.each([
    ["it has turned away", () => undefined],
    ["it is still authenticating", () => new Promise(() => {})],
    ["whose authentication has failed", () => Promise.reject(new Error("The accounts are down."))],
  ])("goes on after 300 kB from a client that %s", async (_, signInOthers) => {
    const log = vi.spyOn(console, "error").mockImplementation(() => {});
    onTestFinished(() => log.mockRestore());
    const server = await startManualServer((cookie) => (cookie ? willow : signInOthers()));
    const stranger = connectTo(server);
    stranger.on("open", () => stranger.send("x".repeat(300_000)));
    await once(stranger, "close");

    const replica = createReplica(createWebSocketTransport(connectTo(server, "id=1")));
    onTestFinished(replica.close);
    await expect(replica.ready).resolves.toBeUndefined();
  });
});

it("the socket of a client that does not read is ended soon after it is dropped", async () => {
  const store = createGameStore();
  const entity = store.spawn("sign");
  const host = createHost(store, { maxBacklog: 100_000 });
  const server = new WebSocketServer({ host: "127.0.0.1", port: 0 });
  onTestFinished(() => (host.close(), server.close()));
  server.on("connection", (socket) =>
    host.connect(createWebSocketTransport(socket), { userId: "KU_1", name: "Willow" }),
  );
  await once(server, "listening");
  const client = connectTo(server);
  client.on("open", () => client.send('["hello",1]'));
  await once(client, "message");
  client.pause();

  for (let n = 0; host.getStats().connections > 0 && n < 100; n++) {
    store.dispatch(Writeable.SetText({ entity, text: `${n % 10}`.repeat(50_000) }));
    await Promise.resolve();
  }
  expect(host.getStats().disconnects).toEqual({ TOO_SLOW: 1 });
  // Left to itself, `ws` would wait 30 seconds, which is longer than this polls.
  await expect.poll(() => server.clients.size).toBe(0);
});
