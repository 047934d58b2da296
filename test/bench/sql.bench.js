import { mkdtempSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createPostgresStorage, createSqliteStorage } from "inkpost/sql";
import { createFileStorage, createGameStore, startAutosave } from "inkpost/store";
import pg from "pg";
import { tsImport } from "tsx/esm/api";
import { createWorld, insist, longestBlock } from "./autosave-site/time-saves.js";
import { bytes, duration, figure, percentile, startTable } from "./measure.js";

const SIZE = 100_000;
const WALKERS = 2000;
const median = (samples) => percentile(samples, 0.5);

/** The characters of every parameter sent to a database. A save of these entities is ASCII. */
let sent = 0;
function count(parameters = []) {
  for (const value of parameters) sent += value.length;
  return parameters;
}

function openSqlite(file) {
  const driver = createRequire(import.meta.url)(process.env.SQLITE_DRIVER ?? "libsql");
  const database = new (driver.DatabaseSync ?? driver)(file);
  database.exec("PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL");
  return createSqliteStorage({
    exec: (sql) => database.exec(sql),
    prepare(sql) {
      const statement = database.prepare(sql);
      return {
        all: (...parameters) => statement.all(...count(parameters)),
        run: (...parameters) => statement.run(...count(parameters)),
      };
    },
  });
}

function openPool(connectionString) {
  return new pg.Pool({ connectionString }).on("connect", (client) => {
    const query = client.query.bind(client);
    client.query = (sql, parameters) => query(sql, count(parameters));
  });
}

async function load(storage) {
  const store = createGameStore();
  globalThis.gc();
  const start = performance.now();
  const autosave = startAutosave(store, { storage, delayMs: 1e6, timeoutMs: 1e6 });
  insist(await autosave.loaded);
  return { store, autosave, time: performance.now() - start };
}

/** Sets `walkers` entities walking, evenly spread, and measures a save after each tick. */
async function measureSaves(storage, walkers, rounds) {
  const { store, autosave } = await load(storage);
  store.batch(() => {
    for (let n = 0; n < walkers; n++) {
      const entity = 1 + (n * SIZE) / walkers;
      insist(store.dispatch({ type: "locomotor/GoToPoint", entity, x: 0, y: 1e6 }));
    }
  });
  globalThis.gc();
  const [sizes, blocks] = [[], []];
  for (let round = 0; round < rounds; round++) {
    store.tick(1 / 60);
    sent = 0;
    blocks.push(await longestBlock(async () => insist(await autosave.save())));
    sizes.push(sent);
  }
  await autosave.stop();
  const block = `${duration(median(blocks))} (${duration(Math.max(...blocks))})`;
  return { written: bytes(Math.max(...sizes)), block };
}

async function measure(storage, files) {
  const founder = startAutosave(createWorld(SIZE), { storage, delayMs: 1e6, timeoutMs: 1e6 });
  insist(await founder.save());
  await founder.stop();
  const text = await storage.read("world");
  const expected = await files.read("world");
  await files.replace({ key: "world", expected, text, backupKey: "world.previous" });

  const loads = [[], []];
  for (let round = 0; round < 9; round++)
    for (const [at, source] of [storage, files].entries()) {
      const { autosave, time } = await load(source);
      loads[at].push(time);
      await autosave.stop();
    }
  const [own, fromFile] = loads.map(median);
  const one = await measureSaves(storage, 1, 15);
  const many = await measureSaves(storage, WALKERS, 5);
  return {
    "The whole save": bytes(text.length),
    "Written after one entity moves": one.written,
    "The longest block of that save: median (worst)": one.block,
    "Written after 2,000 walkers, spread out, have moved": many.written,
    "The longest block of their save: median (worst)": many.block,
    Loading: duration(own),
    "Loading, against the same text from a file": `${figure(own / fromFile)} times`,
  };
}

const { findPostgres, startPostgres } = await tsImport("../support/postgres.ts", import.meta.url);
const folder = mkdtempSync(join(tmpdir(), "inkpost-bench-"));
const files = createFileStorage(folder);
const columns = {};
try {
  columns.SQLite = await measure(openSqlite(join(folder, "game.db")), files);
  if (findPostgres()) {
    const postgres = await startPostgres();
    const pool = openPool(postgres.url);
    columns.PostgreSQL = await measure(createPostgresStorage(pool), files).finally(() =>
      pool.end().then(postgres.stop),
    );
  } else console.log("PostgreSQL is not installed, so it is left out.");
} finally {
  rmSync(folder, { recursive: true, force: true });
}

const row = startTable("100,000 entities in a database", "What", ...Object.keys(columns));
for (const name of Object.keys(columns.SQLite))
  row(name, ...Object.values(columns).map((column) => column[name]));
