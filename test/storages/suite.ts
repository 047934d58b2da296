// What every storage promises. The test files of this folder run it against each one.
import { createFileStorage } from "inkpost/store";
import { expect, it, onTestFinished } from "vitest";
import { startChild, temporaryFolder } from "../support/child";
import { openStorage } from "./open";
import { namesIn, openWorld } from "./world";

export const OK = { ok: true };

export function connect(...args: Parameters<typeof openStorage>) {
  const opened = openStorage(...args);
  onTestFinished(() => void opened.close());
  return opened;
}

/** Like `openWorld`, and stops its autosave after the test. */
export async function play(storage, options?) {
  const world = await openWorld(storage, options);
  onTestFinished(async () => void (await world.autosave.stop()));
  return world;
}

export const startWriter = (...args) => startChild("test/storages/writer.ts", args);

export const read = async (storage, key) => (storage.read ?? storage.getItem)(key);

export async function put(storage, key, text) {
  if (storage.setItem) return storage.setItem(key, text);
  const expected = await storage.read(key);
  expect(await storage.replace({ key, expected, text, backupKey: `${key}.replaced` })).toBe(true);
}

/** `create` gives an empty storage. */
export function testAnyStorage(create) {
  it("brings a world back as it was saved, and keeps the previous save", async () => {
    const storage = await create();
    const world = await play(storage);
    expect(world.outcome).toBe("new");
    for (const name of ["Ash", "Birch", "Cedar"]) expect(await world.saveAs(name)).toEqual(OK);

    const later = await play(storage);
    expect([later.outcome, later.text()]).toEqual(["loaded", world.text()]);
    expect(await read(storage, "world")).toBe(world.text());
    expect(namesIn(await read(storage, "world.previous"))).toEqual(["Birch", "Birch"]);
  });

  it("refuses the second of two writers, until that one loads or overwrites", async () => {
    const storage = await create();
    const [first, second] = [await play(storage), await play(storage)];
    expect(await first.saveAs("Ash")).toEqual(OK);
    expect(await second.saveAs("Birch")).toMatchObject({ reason: "SAVE_CONFLICT" });
    await second.autosave.load();
    expect(await second.saveAs("Cedar")).toEqual(OK);
    expect(await first.saveAs("Elm")).toMatchObject({ reason: "SAVE_CONFLICT" });

    expect(await first.autosave.save({ overwrite: true })).toEqual(OK);
    expect(await read(storage, "world")).toBe(first.text());
    expect(await read(storage, "world.rejected")).toBe(second.text());
  });

  it("loads the previous save in place of a damaged one, and keeps both", async () => {
    const storage = await create();
    const world = await play(storage);
    for (const name of ["Ash", "Birch"]) await world.saveAs(name);
    await put(storage, "world", "{ cut off");

    const later = await play(storage);
    expect([later.outcome, namesIn(later.text())]).toEqual(["recovered", ["Ash", "Ash"]]);
    expect(await later.saveAs("Cedar")).toEqual(OK);
    expect(await read(storage, "world.rejected")).toBe("{ cut off");
    expect(namesIn(await read(storage, "world.previous"))).toEqual(["Ash", "Ash"]);
  });

  it("lets a backup be played under its own key, while the world goes on", async () => {
    const storage = await create();
    const world = await play(storage);
    for (const name of ["Ash", "Birch"]) await world.saveAs(name);
    const backup = await play(storage, { key: "world.previous" });
    expect(await backup.saveAs("Cedar")).toEqual(OK);
    expect(await read(storage, "world.previous")).toBe(backup.text());

    for (const name of ["Elm", "Fir"]) await world.saveAs(name);
    expect(namesIn(await read(storage, "world.previous.previous"))).toEqual(["Ash", "Ash"]);
  });

  it("takes a world from files, and gives it back to files", async () => {
    const [storage, files] = [await create(), createFileStorage(temporaryFolder())];
    const inFiles = await play(files);
    await inFiles.saveAs("Ash");
    await put(storage, "world", await files.read("world"));

    const moved = await play(storage);
    expect(moved.text()).toBe(inFiles.text());
    expect(await moved.saveAs("Birch")).toEqual(OK);
    await put(files, "world", await read(storage, "world"));
    expect((await play(files)).text()).toBe(moved.text());
  });

  it("keeps worlds apart whose keys and names look like SQL, paths or patterns", async () => {
    const storage = await create();
    const words = [
      "'; DROP TABLE inkpost_saves;--",
      "%",
      "?",
      "$1",
      "../a",
      '"a"',
      "a",
      "A",
      "猫🐈",
    ];
    for (const word of words) await (await play(storage, { key: word })).saveAs(word);
    for (const word of words) expect(namesIn(await read(storage, word))).toEqual([word, word]);
  });
}

/** `create` gives the address of an empty storage that several processes can reach. */
export function testSharedStorage(create) {
  testAnyStorage(async () => connect(await create()).storage);

  it("gives one of two processes a success and the other a conflict, for a new world and an old", async () => {
    const address = await create();
    for (const names of [
      ["Ash", "Birch"],
      ["Cedar", "Elm"],
    ]) {
      const writers = await Promise.all(names.map((name) => startWriter(address, "once", name)));
      await Promise.all(writers.map(({ kill }) => kill("SIGUSR2")));
      const outcomes = writers.map(({ lines }) => lines[1]);
      expect(outcomes.toSorted()).toEqual(["OK", "SAVE_CONFLICT"]);
      const winner = names[outcomes.indexOf("OK")];
      expect(namesIn(await connect(address).storage.read("world"))).toEqual([winner, winner]);
    }
  });

  it("never shows half a save, while another process writes or after it is killed", async () => {
    const address = await create();
    const writer = await startWriter(address, "endless");
    const { storage } = connect(address);
    for (const seen = new Set(); seen.size < 25;) {
      const [first, last] = namesIn(await storage.read("world"));
      expect(last).toBe(first);
      seen.add(first);
    }
    await writer.kill();

    const world = await play(storage);
    const [first, last] = namesIn(world.text());
    expect([world.outcome, last]).toEqual(["loaded", first]);
    expect(Number(first)).toBeGreaterThanOrEqual(Number(writer.lines.at(-1)));
    expect(await world.saveAs("Ash")).toEqual(OK);
  });
}
