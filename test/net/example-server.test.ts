import { createReplica, createWebSocketTransport } from "inkpost/net";
import { Speaker } from "inkpost/store";
import { expect, it, onTestFinished } from "vitest";
import { WebSocket } from "ws";
import { definitions } from "../../examples/shared-world";
import { startChild, temporaryFolder } from "../support/child";

it("the example server carries speech, and keeps each player's pockets to them", async () => {
  const { lines } = await startChild("examples/server.ts", [], {
    SAVES: temporaryFolder(),
    PORT: "0",
  });
  const [willow, wendy] = ["Willow", "Wendy"].map((name) => {
    const socket = new WebSocket(`${lines[0].split(" ").at(-1)}?name=${name}`);
    const replica = createReplica(createWebSocketTransport(socket), definitions);
    onTestFinished(replica.close);
    return replica;
  });
  await Promise.all([willow.ready, wendy.ready]);

  const heard = [];
  wendy.on("onsay", ({ entity, text }) => heard.push([entity, text]));
  await willow.dispatch(Speaker.Say({ entity: willow.player, text: "Good night" }));
  await expect.poll(() => heard).toEqual([[willow.player, "Good night"]]);

  const tagsOf = ({ player }) => wendy.query({ prefab: "kitcoon_nametag", refersTo: player });
  expect([tagsOf(wendy).length, tagsOf(willow).length]).toEqual([3, 0]);
}, 30_000);
