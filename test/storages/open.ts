import { createRequire } from "node:module";
import { createPostgresStorage, createSqliteStorage } from "inkpost/sql";
import { createFileStorage } from "inkpost/store";
import pg from "pg";

/** `SQLITE_DRIVER` may be `node:sqlite`, or the path of another driver. */
export function openSqlite(file) {
  const driver = createRequire(import.meta.url)(process.env.SQLITE_DRIVER ?? "libsql");
  return new (driver.DatabaseSync ?? driver)(file, { timeout: 0 });
}

/** Makes `target[method]` call `spy` with its SQL first. */
function spyOn(target, method, spy) {
  const original = target[method].bind(target);
  target[method] = (sql, ...rest) => (spy(sql, ...rest), original(sql, ...rest));
}

/**
 * Opens a Postgres URL, a SQLite file or a folder. `beforeSql` sees each statement, and may throw.
 * `query` runs a test's own SQL.
 */
export function openStorage(address, beforeSql = (_sql: string): unknown => undefined) {
  if (address.startsWith("postgres:")) {
    const pool = new pg.Pool({ connectionString: address });
    pool.on("connect", (client) => spyOn(client, "query", beforeSql));
    const query = async (sql) => (await pool.query(sql)).rows;
    return { storage: createPostgresStorage(pool), query, close: () => pool.end(), pool };
  }
  if (!address.endsWith(".db")) return { storage: createFileStorage(address), close() {} };
  const database = openSqlite(address);
  for (const method of ["exec", "prepare"]) spyOn(database, method, beforeSql);
  const query = async (sql) =>
    sql.startsWith("SELECT") ? database.prepare(sql).all() : database.exec(sql);
  return { storage: createSqliteStorage(database), query, close: () => database.close(), database };
}
