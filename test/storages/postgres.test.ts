import { createPostgresStorage } from "inkpost/sql";
import { afterAll, beforeAll, expect, it, onTestFinished } from "vitest";
import { startPostgres } from "../support/postgres";
import { testSqlStorage } from "./sql-suite";
import { connect, OK, play, put } from "./suite";
import { namesIn } from "./world";

let postgres;
beforeAll(async () => void (postgres = await startPostgres()));
afterAll(() => postgres?.stop());

const create = () => postgres.createDatabase();

/** A storage whose next statement that starts so can be held back, with its transaction open. */
function connectPausable(address) {
  const { storage, pool } = connect(address);
  let pause;
  pool.on("connect", (client) => {
    const { query } = client;
    client.query = async (sql, values) => {
      if (pause && sql.startsWith(pause.start)) await new Promise(pause.onReached);
      return query(sql, values);
    };
  });
  /** Resolves when the statement is reached, with the function that lets it go on. */
  const pauseAt = (start) =>
    new Promise<() => void>((resolve) => {
      pause = { start, onReached: (resume) => ((pause = undefined), resolve(resume)) };
    });
  return { storage, pauseAt };
}

testSqlStorage(create, { code: "53100" });

it("reads one snapshot, though two saves pass between the manifest and its chunks", async () => {
  const address = await create();
  const [world, reader] = [await play(connect(address).storage), connectPausable(address)];
  await world.saveAs("Ash");
  const [paused, reading] = [reader.pauseAt("SELECT id, text"), reader.storage.read("world")];
  const resume = await paused;
  for (const name of ["Birch", "Cedar"]) await world.saveAs(name);
  resume();
  expect(namesIn(await reading)).toEqual(["Ash", "Ash"]);
});

it("reports a conflict as one, whatever the database's default isolation", async () => {
  const address = `${await create()}?options=-c default_transaction_isolation=serializable`;
  const { storage, pauseAt } = connectPausable(address);
  const winner = await play(connect(address).storage);
  await winner.saveAs("Ash");
  const loser = await play(storage);
  const [paused, losing] = [pauseAt("UPDATE"), loser.saveAs("Birch")];
  const resume = await paused;
  await winner.saveAs("Cedar");
  resume();
  expect(await losing).toMatchObject({ reason: "SAVE_CONFLICT" });
});

it.each([false, true])("outlives a restart in the middle of a write (crash: %s)", async (crash) => {
  const address = await create();
  const { storage, pauseAt } = connectPausable(address);
  const [world, idle] = [await play(storage), await play(connect(address).storage, { key: "b" })];
  await world.saveAs("Ash");
  const [paused, saving] = [pauseAt("COMMIT"), world.saveAs("Birch")];
  const resume = await paused;
  await postgres.restart({
    crash,
    async whileDown() {
      resume();
      expect(await saving).toMatchObject({ reason: "STORAGE_FAILED" });
      expect(await idle.saveAs("Cedar")).toMatchObject({ reason: "STORAGE_FAILED" });
    },
  });

  expect([await world.autosave.save(), await idle.autosave.save()]).toEqual([OK, OK]);
  expect([await storage.read("world"), await storage.read("b")]).toEqual([
    world.text(),
    idle.text(),
  ]);
  expect(namesIn(await storage.read("world.previous"))).toEqual(["Ash", "Ash"]);
});

it("takes a world's row from a writer that has frozen", async () => {
  const address = await create();
  const { storage, pauseAt } = connectPausable(address);
  const frozen = await play(storage, { timeoutMs: 60_000 });
  await frozen.saveAs("Ash");
  const heir = await play(connect(address).storage, { timeoutMs: 40_000 });
  const [paused, saving] = [pauseAt("COMMIT"), frozen.saveAs("Birch")];
  const resume = await paused;
  onTestFinished(resume);

  expect(await heir.saveAs("Cedar")).toEqual(OK);
  resume();
  expect(await saving).toMatchObject({ reason: "STORAGE_FAILED" });
  expect(await frozen.autosave.save()).toMatchObject({ reason: "SAVE_CONFLICT" });
});

it("makes its tables once when many start together", async () => {
  const address = await create();
  const reads = Array.from({ length: 8 }, () => connect(address).storage.read("world"));
  expect(await Promise.all(reads)).toEqual(Array(8).fill(null));
});

it("works for a role that may not create tables, once they exist", async () => {
  const address = await create();
  const admin = connect(address);
  await admin.query("CREATE ROLE game LOGIN; REVOKE CREATE ON SCHEMA public FROM PUBLIC");
  const { storage } = connect(address.replace("postgres@", "game@"));
  await expect(storage.read("world")).rejects.toThrow("permission denied");

  await admin.storage.read("world");
  await admin.query(
    "GRANT SELECT, INSERT, UPDATE, DELETE ON inkpost_saves, inkpost_chunks TO game",
  );
  for (const text of ["one", "two", "three"]) await put(storage, "world", text);
  expect(await storage.read("world")).toBe("three");
});

it("leaves the game's pool with its settings, its connections and one listener", async () => {
  const { pool, query } = connect(await create());
  for (let n = 0; n < 20; n++) await put(createPostgresStorage(pool), "world", `${n}`);
  expect([pool.listenerCount("error"), pool.idleCount, pool.totalCount]).toEqual([1, 1, 1]);
  expect(await query("SHOW idle_in_transaction_session_timeout")).toEqual([
    { idle_in_transaction_session_timeout: "0" },
  ]);
});
