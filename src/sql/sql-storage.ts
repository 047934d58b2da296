import { defineChunkedStorage, StorageFullError, type SaveStorage } from "../store/index.js";
import { dropBackup, readSave, writeSave, type Steps } from "./statements.js";

export type Access = "read" | "write";

/** What differs between databases. */
export interface Driver {
  /** Makes the tables, unless they exist. Another process may be doing the same. */
  readonly createTables: () => Promise<unknown>;
  /** Runs the steps in one transaction, which is rolled back if they give `false`. */
  readonly transact: <Value>(access: Access, start: () => Steps<Value>) => Promise<Value>;
  readonly isFull: (error: unknown) => boolean;
}

export function createSqlStorage(driver: Driver): SaveStorage {
  let tables: Promise<unknown> | undefined;

  async function transact<Value>(access: Access, start: () => Steps<Value>): Promise<Value> {
    try {
      await (tables ??= driver.createTables());
      return await driver.transact(access, start);
    } catch (error) {
      // The tables may not have been made, or may have been dropped since.
      tables = undefined;
      if (!driver.isFull(error)) throw error;
      throw new StorageFullError((error as Error).message, { cause: error });
    }
  }

  return defineChunkedStorage({
    read: (key) => transact("read", () => readSave(key)),
    async commit(commit) {
      const write = (): Promise<boolean> => transact("write", () => writeSave(commit));
      try {
        return await write();
      } catch (error) {
        const mayMakeRoom = commit.mayDropBackup && error instanceof StorageFullError;
        if (mayMakeRoom && (await transact("write", () => dropBackup(commit)))) return write();
        throw error;
      }
    },
  });
}
