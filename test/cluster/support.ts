import { spawn } from "node:child_process";
import { Client } from "colyseus.js";
import { createColyseusTransport } from "inkpost/colyseus";
import { createReplica } from "inkpost/net";
import { createPostgresStorage } from "inkpost/sql";
import pg from "pg";
import { onTestFinished } from "vitest";
import { startChild, temporaryFolder } from "../support/child";
import { freePort } from "../support/free-port.js";
import { startPostgres } from "../support/postgres";
import { BUILDS } from "./builds";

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

function clientAt(port, token) {
  const client = new Client(`ws://127.0.0.1:${port}`);
  client.auth.token = token;
  return client;
}

/** Redis, PostgreSQL and two processes of build 1, which all end with the test. */
export async function startCluster({ file = "test/cluster/server.ts", env = {} } = {}) {
  const postgres = await startPostgres();
  onTestFinished(postgres.stop);
  const pool = new pg.Pool({ connectionString: postgres.url });
  onTestFinished(() => pool.end());
  const storage = createPostgresStorage(pool);
  const shared = {
    REDIS_URL: await startRedis(temporaryFolder()),
    DATABASE_URL: postgres.url,
    ...env,
  };
  /** The processes behind the load balancer, by port. */
  const servers = new Map();

  async function startServer(build) {
    const port = await freePort();
    servers.set(
      port,
      await startChild(file, [], { ...shared, PORT: `${port}`, BUILD: `${build}` }),
    );
  }

  function join(token, world, definitions = BUILDS[1]) {
    const seat = { ports: [], dials: 0, replica: undefined };
    seat.replica = createReplica(async () => {
      // As a load balancer would, each attempt goes to the next process.
      const client = clientAt([...servers.keys()][seat.dials++ % servers.size], token);
      const joining = client.joinOrCreate("world", { world });
      const transport = await createColyseusTransport(joining);
      seat.ports.push(Number(new URL((await joining).connection.transport.ws.url).port));
      return transport;
    }, definitions);
    onTestFinished(seat.replica.close);
    return seat.replica.ready.then(() => seat);
  }

  await startServer(1);
  await startServer(1);
  const readSave = (world) => storage.read(world);
  return { servers, startServer, join, clientAt, readSave, postgres, pool };
}
