// A PostgreSQL of a test's own, on loopback. It needs no Vitest, so a benchmark can start one too.
import { execFile, execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";
import pg from "pg";
import { freePort } from "./free-port.js";

const DEBIAN = "/usr/lib/postgresql";

/** The folder of the server's programs, if they are installed. Debian keeps them off the PATH. */
export function findPostgres() {
  const versions = existsSync(DEBIAN) ? readdirSync(DEBIAN) : [];
  return [
    ...process.env.PATH.split(delimiter),
    ...versions.map((version) => join(DEBIAN, version, "bin")),
  ].find((folder) => existsSync(join(folder, "initdb")));
}

/** PostgreSQL refuses to run as root. */
function unprivilegedUser() {
  if (process.getuid?.() !== 0) return undefined;
  const idOf = (flag) => Number(execFileSync("id", [flag, "nobody"]));
  return { uid: idOf("-u"), gid: idOf("-g") };
}

async function query(url, sql) {
  const client = new pg.Client(url);
  await client.connect();
  await client.query(sql).finally(() => client.end());
}

/** Makes an empty cluster and starts it. The caller must `stop` it, which also removes its files. */
export async function startPostgres() {
  const programs = findPostgres();
  if (!programs) throw new Error("PostgreSQL is not installed. On Debian: apt install postgresql");
  const [folder, user] = [mkdtempSync(join(tmpdir(), "inkpost-postgres-")), unprivilegedUser()];
  if (user) chownSync(folder, user.uid, user.gid);
  const options = { ...user, cwd: folder };
  const setUp = ["-D", folder, "-U", "postgres", "-A", "trust", "-E", "UTF8", "--no-locale", "-N"];
  await promisify(execFile)(join(programs, "initdb"), setUp, options);
  const port = await freePort();
  const urlOf = (database) => `postgres://postgres@127.0.0.1:${port}/${database}`;
  const url = urlOf("postgres");
  let shutDown;
  let databases = 0;

  async function start() {
    const args = ["-D", folder, "-h", "127.0.0.1", "-p", String(port), "-k", ""];
    const server = spawn(join(programs, "postgres"), args, {
      ...options,
      stdio: ["ignore", "ignore", "pipe"],
    });
    let log = "";
    server.stderr.on("data", (text) => (log = (log + text).slice(-2000)));
    const closed = once(server, "close");
    const quit = () => server.kill("SIGQUIT");
    process.once("exit", quit);
    shutDown = async (signal) => {
      process.off("exit", quit);
      server.kill(signal);
      await closed;
    };
    while (server.exitCode === null && server.signalCode === null) {
      try {
        return await query(url, "SELECT 1");
      } catch {
        await sleep(50);
      }
    }
    throw new Error(`PostgreSQL did not start:\n${log}`);
  }

  await start();
  return {
    /** The connection string of the default database. */
    url,
    /** Makes an empty database, and gives its connection string. */
    async createDatabase() {
      const name = `test_${++databases}`;
      await query(url, `CREATE DATABASE ${name}`);
      return urlOf(name);
    },
    /** Drops every connection, runs `whileDown`, and starts again. A `crash` skips the checkpoint. */
    async restart({ crash = false, whileDown = async (): Promise<unknown> => undefined } = {}) {
      await shutDown(crash ? "SIGQUIT" : "SIGINT");
      await whileDown().finally(start);
    },
    async stop() {
      await shutDown("SIGQUIT");
      rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
    },
  };
}
