import type { SaveStorage } from "../store/index.js";
import { createSqlStorage, type Access } from "./sql-storage.js";
import { SCHEMA, type Outcome, type Statement, type Steps } from "./statements.js";

interface ErrorEmitter {
  on(event: "error", listener: () => void): unknown;
  off(event: "error", listener: () => void): unknown;
}

/** What Inkpost uses of a connection that a {@link PostgresPool} lends. */
export interface PostgresClient extends ErrorEmitter {
  query(sql: string, parameters?: string[]): Promise<{ rows: unknown[]; rowCount: number | null }>;
  release(isBroken?: boolean): void;
}

/** What Inkpost uses of a `Pool` of `pg`. */
export interface PostgresPool extends ErrorEmitter {
  /** Never read. It makes a single `Client`, which has a `connect` too, a type error. */
  readonly totalCount: number;
  connect(callback: (error: Error | undefined, client: PostgresClient | undefined) => void): void;
}

const BEGIN: Record<Access, string> = {
  // One snapshot for the manifest and its chunks.
  read: "BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY",
  // At a stricter default level, a lost compare-and-swap would be an error.
  write: "BEGIN ISOLATION LEVEL READ COMMITTED",
};
/** Frees the row of a frozen writer, before a rival reaches autosave's default timeout. */
const LIMIT_IDLING = "SET LOCAL idle_in_transaction_session_timeout = '10s'";
/** Two `CREATE TABLE IF NOT EXISTS` at once can fail. The number is "inkpost" in ASCII. */
const LOCK_SCHEMA = "SELECT pg_advisory_xact_lock(29676280281527156)";
const DISK_FULL = "53100";

/** `pg` emits a lost connection as an event, which ends the process if nothing listens. */
function ignoreLostConnection(): void {}

/** Uses the callback, because the connection can be lost before a promise's reaction runs. */
function checkOut(pool: PostgresPool): Promise<PostgresClient> {
  return new Promise((resolve, reject) => {
    pool.connect((error, client) => {
      if (error || !client) return reject(error);
      client.on("error", ignoreLostConnection);
      resolve(client);
    });
  });
}

async function execute(client: PostgresClient, { sql, parameters }: Statement): Promise<Outcome> {
  let count = 0;
  const numbered = sql.replaceAll("?", () => `$${++count}`);
  const { rows, rowCount } = await client.query(numbered, [...parameters]);
  return { rows, changes: rowCount ?? 0 };
}

async function transact<Value>(
  pool: PostgresPool,
  access: Access,
  steps: Steps<Value>,
): Promise<Value> {
  const client = await checkOut(pool);
  let hasEnded = false;
  try {
    await client.query(`${BEGIN[access]}; ${LIMIT_IDLING}`);
    let step = steps.next();
    while (!step.done) step = steps.next(await execute(client, step.value));
    await client.query(step.value === false ? "ROLLBACK" : "COMMIT");
    hasEnded = true;
    return step.value;
  } finally {
    // Closing the connection rolls back, and needs no answer from a server that may be gone.
    client.release(!hasEnded);
    client.off("error", ignoreLostConnection);
  }
}

/** Looks first, since `IF NOT EXISTS` needs the right to create a table even when it exists. */
function* createTables(): Steps<void> {
  const { rows } = yield {
    sql: "SELECT 1 WHERE to_regclass(?) IS NULL OR to_regclass(?) IS NULL",
    parameters: ["inkpost_saves", "inkpost_chunks"],
  };
  if (rows.length > 0) yield { sql: `${LOCK_SCHEMA}; ${SCHEMA}`, parameters: [] };
}

/**
 * Keeps saves in PostgreSQL, in the tables `inkpost_saves` and `inkpost_chunks`, which it makes on
 * first use. It listens for the pool's `error`, so that a restart of the database does not end the
 * process. It never ends the pool. A writer that freezes in a transaction loses its locks after 10
 * seconds. A key may have up to about 2,600 bytes.
 */
export function createPostgresStorage(pool: PostgresPool): SaveStorage {
  // Many storages may share a pool, and one listener is enough.
  pool.off("error", ignoreLostConnection);
  pool.on("error", ignoreLostConnection);
  return createSqlStorage({
    createTables: () => transact(pool, "write", createTables()),
    transact: (access, start) => transact(pool, access, start()),
    isFull: (error) => (Object(error) as { code?: unknown }).code === DISK_FULL,
  });
}
