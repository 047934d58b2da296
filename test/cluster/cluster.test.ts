import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:net";
import { Client } from "colyseus.js";
import { createColyseusTransport } from "inkpost/colyseus";
import { createReplica } from "inkpost/net";
import { Named, UseableTargetedItem, Writeable } from "inkpost/store";
import { expect, it, onTestFinished } from "vitest";
import { startChild, temporaryFolder } from "../support/child";

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await new Promise((closed) => server.close(closed));
  return port;
}

async function startRedis(folder) {
  const port = await freePort();
  const redis = spawn("redis-server", [
    "--port",
    port,
    "--bind",
    "127.0.0.1",
    "--save",
    "",
    "--dir",
    folder,
  ]);
  onTestFinished(() => void redis.kill());
  await new Promise((ready, failed) => {
    redis.on("error", () => failed(new Error("This test needs redis-server on the PATH.")));
    redis.stdout.on("data", (text) => /Ready to accept/.test(text) && ready());
  });
  return `redis://127.0.0.1:${port}`;
}

async function rename(replica, text) {
  const { player: doer } = replica;
  const [[target], [entity]] = [
    replica.query({ tag: "kitcoon" }),
    replica.query({ prefab: "kitcoon_nametag", refersTo: doer }),
  ];
  await replica.dispatch(UseableTargetedItem.StartUsingItem({ entity, target }));
  expect(await replica.dispatch(Writeable.Write({ entity, doer, text }))).toEqual({ ok: true });
}

const kitcoonIn = (replica) => replica.get(replica.query({ tag: "kitcoon" })[0], Named).name;

it("one process's worlds go on when the other is killed, and the lost world comes back from its save", async () => {
  const SAVES = temporaryFolder();
  const REDIS_URL = await startRedis(SAVES);
  const servers = new Map();
  for (const port of [await freePort(), await freePort()]) {
    servers.set(
      port,
      await startChild("examples/colyseus-server.ts", [], { PORT: `${port}`, REDIS_URL, SAVES }),
    );
  }

  function join(token, world) {
    const seat = { ports: [], dials: 0 };
    seat.replica = createReplica(async () => {
      // As a load balancer would, each attempt goes to the next process.
      const client = new Client(`ws://127.0.0.1:${[...servers.keys()][seat.dials++ % 2]}`);
      client.auth.token = token;
      const joining = client.joinOrCreate("world", { world });
      const transport = await createColyseusTransport(joining);
      seat.ports.push(Number(new URL((await joining).connection.transport.ws.url).port));
      return transport;
    });
    onTestFinished(seat.replica.close);
    return seat.replica.ready.then(() => seat);
  }

  await expect(join(undefined, "north")).rejects.toMatchObject({ reason: "JOIN_REFUSED" });
  const [willow, wendy] = [await join("Willow", "north"), await join("Wendy", "north")];
  // Colyseus picks the process, by a count of rooms that it shares a moment late.
  let wilson;
  for (let n = 0; !wilson || wilson.ports[0] === willow.ports[0]; n++) {
    wilson = await join("Wilson", `south${n}`);
    await new Promise((later) => setTimeout(later, 200));
  }

  await rename(willow.replica, "Mittens");
  await expect.poll(() => kitcoonIn(wendy.replica)).toBe("Mittens");
  expect(kitcoonIn(wilson.replica)).toBeNull();
  await expect.poll(() => readFileSync(`${SAVES}/north.json`, "utf8")).toContain("Mittens");

  await servers.get(willow.ports[0]).kill();
  await rename(wilson.replica, "Soot");
  expect([kitcoonIn(wilson.replica), wilson.ports.length]).toEqual(["Soot", 1]);

  const newcomer = await join("Walter", "north");
  expect([kitcoonIn(newcomer.replica), newcomer.ports]).toEqual(["Mittens", wilson.ports]);
  await expect
    .poll(() => newcomer.replica.query({ tag: "present" }).length, { timeout: 60_000 })
    .toBe(3);
  await rename(wendy.replica, "Biscuit");
  await expect.poll(() => kitcoonIn(willow.replica)).toBe("Biscuit");
}, 150_000);
