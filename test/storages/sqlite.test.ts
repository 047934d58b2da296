import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { temporaryFolder } from "../support/child";
import { openSqlite } from "./open";
import { testSqlStorage } from "./sql-suite";
import { connect, OK, play, put } from "./suite";

describe.each(["WAL", "DELETE"])("SQLite with the journal mode %s", (mode) => {
  function create() {
    const file = join(temporaryFolder(), "game.db");
    const database = openSqlite(file);
    database.exec(`PRAGMA journal_mode = ${mode}`);
    database.close();
    return file;
  }

  testSqlStorage(create, { code: "SQLITE_FULL" });

  it("waits for another connection's lock without blocking", async () => {
    const file = create();
    const [{ storage }, rival] = [connect(file), connect(file).database];
    const world = await play(storage);
    rival.exec("BEGIN EXCLUSIVE");
    const [reading, saving] = [storage.read("other"), world.saveAs("Ash")];
    expect(await Promise.race([saving, sleep(100, "waiting")])).toBe("waiting");
    rival.exec("COMMIT");
    expect([await reading, await saving]).toEqual([null, OK]);
    expect(() => rival.exec("BEGIN EXCLUSIVE; COMMIT")).not.toThrow();
  });

  it("reports a lock that stays", async () => {
    const file = create();
    const [{ storage }, rival] = [connect(file), connect(file).database];
    rival.exec("BEGIN EXCLUSIVE");
    vi.useFakeTimers();
    onTestFinished(() => void vi.useRealTimers());
    const failure = expect(storage.read("world")).rejects.toThrow("locked");
    await vi.advanceTimersByTimeAsync(11_000);
    await failure;
  });

  it.each(["COMMIT", "ROLLBACK"])(
    "stays out of the game's transaction until its %s",
    async (end) => {
      const { storage, database, query } = connect(create());
      const world = await play(storage);
      database.exec("CREATE TABLE scores (n); BEGIN; INSERT INTO scores VALUES (1)");
      const saving = world.saveAs("Ash");
      expect(await Promise.race([saving, sleep(100, "waiting")])).toBe("waiting");
      database.exec(end);

      expect(await saving).toEqual(OK);
      expect(await storage.read("world")).toBe(world.text());
      expect(await query("SELECT n FROM scores")).toHaveLength(end === "COMMIT" ? 1 : 0);
    },
  );

  it("goes on saving in a file that has room for two saves but not three", async () => {
    const { storage, database } = connect(create());
    const [a, b, c] = ["a", "b", "c"].map((letter) => letter.repeat(400_000));
    database.exec("PRAGMA max_page_count = 250");
    for (const text of [a, b]) await put(storage, "world", text);
    const third = { key: "world", expected: b, text: c, backupKey: "world.replaced" };

    await expect(storage.replace(third)).rejects.toMatchObject({ name: "StorageFullError" });
    expect(await storage.read("world.replaced")).toBe(a);
    expect(await storage.replace({ ...third, mayDropBackup: true })).toBe(true);
    expect(await storage.read("world")).toBe(c);
  });

  it("reads a database that it may not write", async () => {
    const file = create();
    await put(connect(file).storage, "world", "text");
    const { storage, database } = connect(file);
    database.exec("PRAGMA query_only = ON");
    expect(await storage.read("world")).toBe("text");
  });
});
