import {
  chmodSync,
  chownSync,
  readdirSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import fs from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { createFileStorage, createGameStore, startAutosave } from "inkpost/store";
import { afterEach, beforeEach, describe, expect, it, vi } from "vitest";
import { temporaryFolder } from "../support/child";

let folder, storage;
beforeEach(() => {
  folder = temporaryFolder();
  storage = createFileStorage(folder);
});
afterEach(() => void vi.restoreAllMocks());

const put = (key, expected, text) =>
  storage.replace({ key, expected, text, backupKey: `${key}.previous` });
const pathOf = (name) => join(folder, name);
const failure = (code) => Object.assign(new Error(code), { code });

/** With `tellsCase`, `realpath` gives a file's own spelling, as on macOS and Windows. */
function ignoreCase({ tellsCase }) {
  const actual = (path) => {
    const isSame = (name) => name.toLowerCase() === basename(path).toLowerCase();
    return join(dirname(path), readdirSync(dirname(path)).find(isSame) ?? basename(path));
  };
  for (const method of ["readFile", "stat"]) {
    const original = fs[method];
    vi.spyOn(fs, method).mockImplementation((path, ...rest) => original(actual(path), ...rest));
  }
  vi.spyOn(fs, "realpath").mockImplementation(async (path) => (tellsCase ? actual(path) : path));
}

describe("a folder of many worlds", () => {
  it.each(["heeds", "ignores"])("is not listed to read or replace, if it %s case", async (disk) => {
    writeFileSync(pathOf("Alice.json"), "a");
    writeFileSync(pathOf("Alice.previous.json"), "");
    if (disk === "ignores") ignoreCase({ tellsCase: true });
    const readdir = vi.spyOn(fs, "readdir");
    expect(await put("Alice", "a", "b")).toBe(true);
    const keys = ["Alice", "Alice.previous", "alice", "bob", "x".repeat(300)];
    expect(await Promise.all(keys.map(storage.read))).toEqual(["b", "a", null, null, null]);
    expect(readdir).not.toHaveBeenCalled();
  });

  it("is listed once for any number of new worlds", async () => {
    const readdir = vi.spyOn(fs, "readdir");
    await Promise.all([..."abcd"].map((key) => put(key, null, "1").then(() => put(key, "1", "2"))));
    expect(readdir).toHaveBeenCalledTimes(1);
  });

  it.each([true, false])("keeps a key off a file that another process adds", async (tellsCase) => {
    await put("first", null, "");
    writeFileSync(pathOf("Alice.json"), "hers");
    ignoreCase({ tellsCase });
    expect(await put("alice", null, "other")).toBe(true);
    expect(await Promise.all(["Alice", "alice"].map(storage.read))).toEqual(["hers", "other"]);
  });

  it("gives a deleted save's name out again", async () => {
    for (const key of ["Bob", "Bob", "bob"]) {
      await put(key, null, "a");
      expect(readdirSync(folder)).toEqual([`${key}.json`]);
      rmSync(pathOf(`${key}.json`));
    }
  });

  it("loses a dead writer's temporary files, and no others", async () => {
    for (const name of ["world.json.lock", "world.json+1.tmp", "other.json+1.tmp"])
      writeFileSync(pathOf(name), "99999999");
    utimesSync(pathOf("world.json.lock"), 0, 0);
    await put("world", null, "a");
    expect(readdirSync(folder).sort()).toEqual(["other.json+1.tmp", "world.json"]);
  });
});

describe.skipIf(process.platform === "win32")("a save's file", () => {
  const modeOf = (name) => statSync(pathOf(name)).mode & 0o777;

  it.each([0o600, 0o666])("keeps the mode %i, and its backup has no more", async (mode) => {
    await put("world", null, "a");
    await put("world", "a", "b");
    chmodSync(pathOf("world.json"), mode);
    const backupMode = modeOf("world.previous.json") & mode;
    await put("world", "b", "c");
    expect(["world.json", "world.previous.json"].map(modeOf)).toEqual([mode, backupMode]);
  });

  it.skipIf(process.getuid?.() !== 0)("keeps its owner when root writes it", async () => {
    await put("world", null, "a");
    chownSync(pathOf("world.json"), 1234, 5678);
    await put("world", "a", "b");
    expect(statSync(pathOf("world.json"))).toMatchObject({ uid: 1234, gid: 5678 });
  });

  it("stays private when it is deleted and its backup is set aside", async () => {
    writeFileSync(pathOf("world.previous.json"), "secret", { mode: 0o600 });
    const autosave = startAutosave(createGameStore(), { storage });
    await autosave.loaded;
    await autosave.stop();
    expect(["world.json", "world.orphaned.json"].map(modeOf)).toEqual([0o600, 0o600]);
  });

  function onSync(listener) {
    const { open } = fs;
    vi.spyOn(fs, "open").mockImplementation(async (path, ...rest) =>
      Object.assign(await open(path, ...rest), { sync: async () => listener(path) }),
    );
  }

  it("is synced into its folder, as is each new folder, before the answer", async () => {
    const synced = {};
    onSync((path) => (synced[path] = readdirSync(path)));
    storage = createFileStorage(pathOf("a/b"));
    await put("world", null, "a");
    expect(synced).toEqual({
      [folder]: ["a"],
      [pathOf("a")]: ["b"],
      [pathOf("a/b")]: expect.arrayContaining(["world.json"]),
    });
  });

  it("is written where a folder cannot be synced, but fails with the disk", async () => {
    const codes = ["EINVAL", "EPERM", "EIO"];
    onSync(() => Promise.reject(failure(codes.shift())));
    expect([await put("a", null, "a"), await put("b", null, "b")]).toEqual([true, true]);
    await expect(put("c", null, "c")).rejects.toThrow("EIO");
  });

  it("is not answered as saved by a retry, while its folder fails to sync", async () => {
    let isFailing = true;
    onSync(() => isFailing && Promise.reject(failure("EIO")));
    const autosave = startAutosave(createGameStore(), { storage, onError() {} });
    await autosave.loaded;
    expect([(await autosave.save()).ok, (await autosave.save()).ok]).toEqual([false, false]);
    isFailing = false;
    expect(await autosave.stop()).toEqual({ ok: true });
  });
});
