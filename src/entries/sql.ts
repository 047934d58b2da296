export { createPostgresStorage, type PostgresClient, type PostgresPool } from "../sql/postgres.js";
export { createSqliteStorage, type SqliteDatabase } from "../sql/sqlite.js";
