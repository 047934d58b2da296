import type { SaveStorage } from "../store/index.js";
import { createSqlStorage, type Access } from "./sql-storage.js";
import { SCHEMA, type Outcome, type Statement, type Steps } from "./statements.js";

/** What Inkpost uses of a database of `better-sqlite3`, `node:sqlite` or `libsql`. */
export interface SqliteDatabase {
  exec(sql: string): unknown;
  prepare(sql: string): {
    all(...parameters: string[]): unknown[];
    run(...parameters: string[]): { changes: number | bigint };
  };
}

/** Less than autosave's default timeout, so that a lock that stays is reported as the cause. */
const MAX_WAIT_MS = 10_000;
const RETRY_MS = 20;

const RESULT_CODES = { SQLITE_BUSY: 5, SQLITE_FULL: 13 };

/** `node:sqlite` gives the code's number, and the other drivers its name. Either may be an extended code. */
function hasCode(error: unknown, name: keyof typeof RESULT_CODES): boolean {
  const { code, errcode = 0 } = Object(error) as { code?: unknown; errcode?: number };
  return String(code).startsWith(name) || (errcode & 0xff) === RESULT_CODES[name];
}

/** Another connection has the lock, or the game has a transaction open on this one, which has no code. */
const isBusy = (error: unknown): boolean =>
  hasCode(error, "SQLITE_BUSY") || String(error).includes("within a transaction");

async function retryWhileBusy<Value>(attempt: () => Value): Promise<Value> {
  const deadline = performance.now() + MAX_WAIT_MS;
  for (;;) {
    try {
      return attempt();
    } catch (error) {
      if (!isBusy(error) || performance.now() > deadline) throw error;
    }
    // Jitter keeps two processes from retrying in step.
    await new Promise((resume) => setTimeout(resume, Math.random() * RETRY_MS));
  }
}

/** Synchronous, so that no statement of the game's can fall inside the transaction. */
function inTransaction<Value>(database: SqliteDatabase, access: Access, work: () => Value): Value {
  database.exec(access === "write" ? "BEGIN IMMEDIATE" : "BEGIN");
  try {
    // Takes the read lock here. In libsql, a prepared statement that was busy keeps later locks alive.
    database.exec("SELECT 1 FROM sqlite_master LIMIT 1");
    const value = work();
    database.exec(value === false ? "ROLLBACK" : "COMMIT");
    return value;
  } catch (error) {
    try {
      database.exec("ROLLBACK");
    } catch {
      // After some errors, such as a full disk, SQLite has rolled back by itself.
    }
    throw error;
  }
}

function execute(database: SqliteDatabase, { sql, parameters }: Statement): Outcome {
  const statement = database.prepare(sql);
  return sql.startsWith("SELECT")
    ? { rows: statement.all(...parameters), changes: 0 }
    : { rows: [], changes: Number(statement.run(...parameters).changes) };
}

function runSteps<Value>(database: SqliteDatabase, steps: Steps<Value>): Value {
  let step = steps.next();
  while (!step.done) step = steps.next(execute(database, step.value));
  return step.value;
}

/**
 * Keeps saves in a SQLite database, in the tables `inkpost_saves` and `inkpost_chunks`, which it
 * makes on first use. It changes no pragma, and never closes the database. While another connection
 * has the lock, or the game has a transaction open, a save waits on a timer for up to 10 seconds.
 */
export function createSqliteStorage(database: SqliteDatabase): SaveStorage {
  const transact = <Value>(access: Access, work: () => Value): Promise<Value> =>
    retryWhileBusy(() => inTransaction(database, access, work));
  return createSqlStorage({
    // This takes the write lock only if a table is missing, so a read-only database can be read.
    createTables: () => transact("read", () => void database.exec(SCHEMA)),
    transact: (access, start) => transact(access, () => runSteps(database, start())),
    isFull: (error) => hasCode(error, "SQLITE_FULL"),
  });
}
