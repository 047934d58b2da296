import { once } from "node:events";
import { createReplica, createWebSocketTransport } from "inkpost/net";
import { Speaker } from "inkpost/store";
import { expect, it, onTestFinished } from "vitest";
import { WebSocket } from "ws";
import { definitions } from "../../examples/shared-world";
import { startChild, temporaryFolder } from "../support/child";

async function startExample(file = "examples/server.ts") {
  const { lines } = await startChild(file, [], { SAVES: temporaryFolder(), PORT: "0" });
  function dial(path, options = {}) {
    const socket = new WebSocket(`${lines[0].split(" ").at(-1)}${path}`, options);
    socket.on("error", () => {});
    onTestFinished(() => socket.terminate());
    return socket;
  }
  async function join(name) {
    const replica = createReplica(createWebSocketTransport(dial(`?name=${name}`)), definitions);
    onTestFinished(replica.close);
    await replica.ready;
    return replica;
  }
  return { lines, dial, join };
}

const say = (replica, text) => replica.dispatch(Speaker.Say({ entity: replica.player, text }));

it("the example server carries speech, and keeps each player's pockets to them", async () => {
  const { join } = await startExample();
  const [willow, wendy] = [await join("Willow"), await join("Wendy")];

  const heard = [];
  wendy.on("onsay", ({ entity, text }) => heard.push([entity, text]));
  await say(willow, "Good night");
  await expect.poll(() => heard).toEqual([[willow.player, "Good night"]]);

  const tagsOf = ({ player }) => wendy.query({ prefab: "kitcoon_nametag", refersTo: player });
  expect([tagsOf(wendy).length, tagsOf(willow).length]).toEqual([3, 0]);
}, 30_000);

it("the example server goes on after bad input, also from a client that it has turned away", async () => {
  const { dial, join } = await startExample();
  const willow = await join("Willow");
  const invalidText = Buffer.from([0xff, 0xfe]);
  for (const path of ["/", "/camp?name=", "//?name=%", "/?name=Maxwell", "/camp?name=Maxwell"]) {
    for (const data of ["x".repeat(300_000), invalidText]) {
      const socket = dial(path);
      socket.on("open", () => socket.send(data, { binary: false }));
      await once(socket, "close");
    }
  }
  const [refusal] = await once(dial("/?name=Maxwell", { origin: "https://example.com" }), "error");
  expect(refusal.message).toContain("401");
  expect(await say(willow, "Still here")).toEqual({ ok: true });
}, 30_000);

it("the example server goes on after a tick throws", async () => {
  const { lines, join } = await startExample("test/support/example-with-bad-tick.ts");
  const willow = await join("Willow");
  await expect.poll(() => lines).toContain("Error: Bad tick.");
  expect(await say(willow, "Still here")).toEqual({ ok: true });
}, 30_000);
