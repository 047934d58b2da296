import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:net";
import { Client } from "colyseus.js";
import { createColyseusTransport } from "inkpost/colyseus";
import { createReplica } from "inkpost/net";
import { Inspectable, Named, UseableTargetedItem, Writeable } from "inkpost/store";
import { expect, it, onTestFinished } from "vitest";
import { definitions } from "../../examples/shared-world";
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

async function startCluster() {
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
      const client = clientAt([...servers.keys()][seat.dials++ % 2], token);
      const joining = client.joinOrCreate("world", { world });
      const transport = await createColyseusTransport(joining);
      seat.ports.push(Number(new URL((await joining).connection.transport.ws.url).port));
      return transport;
    }, definitions);
    onTestFinished(seat.replica.close);
    return seat.replica.ready.then(() => seat);
  }

  function clientAt(port, token) {
    const client = new Client(`ws://127.0.0.1:${port}`);
    client.auth.token = token;
    return client;
  }

  return { SAVES, servers, join, clientAt };
}

it("one process's worlds go on when the other is killed, and the lost world comes back from its save", async () => {
  const { SAVES, servers, join } = await startCluster();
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

it("gives a world one owner, whichever process is asked to create it", async () => {
  const { servers, join, clientAt } = await startCluster();
  const ports = [...servers.keys()];
  const createEverywhere = (world) =>
    Promise.all(
      [...ports, ...ports].map((port, n) =>
        createColyseusTransport(clientAt(port, `Rival${n}`).create("world", { world })).then(
          (transport) => (onTestFinished(transport.close), "OWNER"),
          (error) => error.reason,
        ),
      ),
    );
  const busy = Array(3).fill("WORLD_BUSY");
  expect((await createEverywhere("south")).sort()).toEqual(["OWNER", ...busy]);

  const willow = await join("Willow", "north");
  await rename(willow.replica, "Mittens");
  expect(await createEverywhere("north")).toEqual(["WORLD_BUSY", ...busy]);
  expect(kitcoonIn((await join("Wendy", "north")).replica)).toBe("Mittens");
  expect(willow.ports).toHaveLength(1);
}, 150_000);

it("lets a frozen owner's claim lapse, and that owner serves nothing when it wakes", async () => {
  const { SAVES, servers, join, clientAt } = await startCluster();
  const saved = () => readFileSync(`${SAVES}/north.json`, "utf8");
  const willow = await join("Willow", "north");
  await rename(willow.replica, "Mittens");
  const joining = clientAt(willow.ports[0], "Wendy").joinOrCreate("world", { world: "north" });
  const stranded = createReplica(await createColyseusTransport(joining), definitions);
  onTestFinished(stranded.close);
  await stranded.ready;
  await expect.poll(saved).toContain("Wendy");

  const owner = servers.get(willow.ports[0]);
  willow.replica.close();
  void owner.kill("SIGSTOP");
  await new Promise((later) => setTimeout(later, 200));
  const [entity] = stranded.query({ prefab: "sign" });
  const stale = stranded.dispatch(Inspectable.Inspect({ entity, doer: stranded.player }));

  const other = [...servers.keys()].find((port) => port !== willow.ports[0]);
  const walter = createReplica(
    () =>
      createColyseusTransport(clientAt(other, "Walter").joinOrCreate("world", { world: "north" })),
    definitions,
  );
  onTestFinished(walter.close);
  await walter.ready;
  expect(kitcoonIn(walter)).toBe("Mittens");

  void owner.kill("SIGCONT");
  expect(await stale).toMatchObject({ reason: "OUTCOME_UNKNOWN" });
  await rename(walter, "Soot");
  await expect.poll(saved).toContain("Soot");
  const back = await join("Willow", "north");
  expect([kitcoonIn(back.replica), back.ports]).toEqual(["Soot", [other]]);
}, 150_000);

it("hands a world over with its last write when its process shuts down", async () => {
  const { servers, join } = await startCluster();
  const willow = await join("Willow", "north");
  await rename(willow.replica, "Mittens");
  await servers.get(willow.ports[0]).kill("SIGTERM");
  expect(kitcoonIn((await join("Wendy", "north")).replica)).toBe("Mittens");
}, 150_000);
