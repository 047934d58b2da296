import {
  existsSync,
  readdirSync,
  readFileSync,
  statSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import fs from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { createFileStorage, createGameStore, startAutosave } from "inkpost/store";
import { afterEach, beforeEach, expect, it, vi } from "vitest";
import { temporaryFolder } from "../support/child";
import { refused } from "../support/scene";

let folder, storage, lock;
beforeEach(() => {
  folder = temporaryFolder();
  storage = createFileStorage(folder);
  lock = join(folder, "world.json.lock");
});
afterEach(() => void vi.restoreAllMocks());

const put = (key, expected, text) =>
  storage.replace({ key, expected, text, backupKey: `${key}.previous` });
const age = (path) => utimesSync(path, new Date(0), new Date(0));
const NO_PROCESS = "99999999";

it("lets one of many writers through a dead lock", async () => {
  for (let round = 0; round < 10; round++) {
    writeFileSync(lock, NO_PROCESS);
    age(lock);
    const stored = await storage.read("world");
    const made = await Promise.all([..."abcdef"].map((name) => put("world", stored, name + round)));
    expect(made.filter(Boolean)).toHaveLength(1);
  }
  expect(readdirSync(folder).sort()).toEqual(["world.json", "world.previous.json"]);
});

it.each([NO_PROCESS, `${NO_PROCESS}\nelsewhere\ntoken`])(
  "waits for another machine's fresh lock %j",
  async (claim) => {
    writeFileSync(lock, claim);
    const writing = put("world", null, "a");
    await sleep(200);
    expect(await storage.read("world")).toBeNull();
    age(lock);
    expect(await writing).toBe(true);
  },
);

it("keeps a slow writer's lock fresh, and stops it if it loses the lock all the same", async () => {
  const { writeFile } = fs;
  vi.spyOn(fs, "writeFile").mockImplementation(async (path, ...rest) => {
    if (String(path).endsWith(".tmp")) {
      age(lock);
      await expect.poll(() => statSync(lock).mtimeMs).toBeGreaterThan(0);
      writeFileSync(lock, "theirs");
    }
    return writeFile(path, ...rest);
  });
  await expect(put("world", null, "a")).rejects.toThrow("taken over");
  expect(readdirSync(folder)).toEqual(["world.json.lock"]);
});

it.each(["EPERM", "EBUSY", "EACCES"])("tries a rename again after %s", async (code) => {
  const error = Object.assign(new Error(code), { code });
  const rename = vi.spyOn(fs, "rename").mockRejectedValueOnce(error).mockRejectedValueOnce(error);
  await put("world", null, "a");
  expect([await storage.read("world"), rename.mock.calls.length]).toEqual(["a", 3]);
});

it("gives each key its own files, by names that any disk takes", async () => {
  const long = "界".repeat(200);
  const keys = ["Bob", "bob", "BOB", "con", "NUL.x", "a*b", "a_b", long, `${long}!`, "\ud800"];
  await Promise.all(keys.map((key, n) => put(key, null, `old ${n}`)));
  await Promise.all(keys.map((key, n) => put(key, `old ${n}`, `new ${n}`)));
  for (const [n, key] of keys.entries()) {
    expect(await storage.read(key)).toBe(`new ${n}`);
    expect(await storage.read(`${key}.previous`)).toBe(`old ${n}`);
  }
  const names = readdirSync(folder).map((name) => name.toLowerCase());
  expect(new Set(names).size).toBe(keys.length * 2);
  expect(names.filter((name) => /\*|^(con|nul)\./.test(name))).toEqual([]);
});

it("opens an existing Alice.json for Alice alone, on a disk that ignores case", async () => {
  const { readFile } = fs;
  vi.spyOn(fs, "readFile").mockImplementation((path: string, options) => {
    const isSame = (name) => name.toLowerCase() === basename(path).toLowerCase();
    return readFile(join(dirname(path), readdirSync(folder).find(isSame) ?? "absent"), options);
  });
  writeFileSync(join(folder, "Alice.json"), "hers");
  expect([await put("alice", null, "other"), await put("Alice", "hers", "more")]).toEqual([
    true,
    true,
  ]);
  expect(readFileSync(join(folder, "Alice.json"), "utf8")).toBe("more");
  expect(await storage.read("alice")).toBe("other");
});

function saveOfZoe() {
  const store = createGameStore();
  store.spawn("kitcoon", { named: { name: "Zoë" } });
  const text = JSON.stringify(store.save());
  writeFileSync(join(folder, "world.previous.json"), text);
  return text;
}

it("says to save a Windows-1252 file as UTF-8, and keeps its bytes when overwritten", async () => {
  const bytes = Buffer.from(saveOfZoe(), "latin1");
  writeFileSync(join(folder, "world.json"), bytes);
  const autosave = startAutosave(createGameStore(), { storage });
  expect(await autosave.loaded).toMatchObject({
    ...refused("DAMAGED_SAVE"),
    message: expect.stringContaining("save it as UTF-8"),
  });
  expect(existsSync(join(folder, "world.rejected.json"))).toBe(false);
  await autosave.save({ overwrite: true });
  expect(readFileSync(join(folder, "world.rejected.json"))).toEqual(bytes);
});

it("recovers from a file that was cut off within a letter", async () => {
  const bytes = Buffer.from(saveOfZoe());
  writeFileSync(join(folder, "world.json"), bytes.subarray(0, bytes.indexOf("ë") + 1));
  const autosave = startAutosave(createGameStore(), { storage });
  expect(await autosave.loaded).toEqual({ ok: true, value: "recovered" });
  await autosave.stop();
});
