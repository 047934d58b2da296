import { appendFileSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { createFileStorage, createGameStore, Named, startAutosave } from "inkpost/store";
import { expect, it } from "vitest";
import { startChild, temporaryFolder } from "../support/child";
import { refused } from "../support/scene";

async function open(folder, key?) {
  const store = createGameStore();
  const autosave = startAutosave(store, { storage: createFileStorage(folder), key });
  return { store, autosave, loaded: await autosave.loaded };
}

it("holds a whole save whenever its writer is killed", async () => {
  const folder = temporaryFolder();
  for (const delay of [3, 17, 29, 41, 58, 73]) {
    const { lines, kill } = await startChild("test/store/endless-saver.ts", [folder]);
    await sleep(delay);
    await kill();
    const { store, autosave, loaded } = await open(folder);
    await autosave.stop();
    expect(loaded).toEqual({ ok: true, value: "loaded" });
    expect(store.exists(Number(lines.at(-1)))).toBe(true);
  }
});

it("lets one of two writers through, and keeps any key inside its folder", async () => {
  const folder = temporaryFolder();
  const both = [await open(folder, "../up"), await open(folder, "../up")];
  const results = await Promise.all(both.map(({ autosave }) => autosave.stop()));
  expect(results.map(({ reason }) => reason).sort()).toEqual(["SAVE_CONFLICT", undefined]);
  expect(readdirSync(folder)).toEqual(["..%2Fup.json"]);
});

it("does not write over a save that another writer has added to", async () => {
  const folder = temporaryFolder();
  const { store, autosave } = await open(folder);
  await autosave.save();
  appendFileSync(join(folder, "world.json"), "theirs");
  store.spawn("sign");
  expect(await autosave.stop()).toMatchObject(refused("SAVE_CONFLICT"));
});

it("reads UTF-16, and refuses a legacy encoding where it would garble a name", async () => {
  const folder = temporaryFolder();
  const source = createGameStore();
  const kit = source.spawn("kitcoon", { named: { name: "Zoë" } });
  const text = JSON.stringify(source.save());
  writeFileSync(join(folder, "wide.json"), `\uFEFF${text}`, "utf16le");
  writeFileSync(join(folder, "legacy.json"), text, "latin1");
  const [wide, legacy] = [await open(folder, "wide"), await open(folder, "legacy")];
  await Promise.all([wide.autosave.stop(), legacy.autosave.stop()]);
  expect(wide.store.get(kit, Named).name).toBe("Zoë");
  expect(legacy.loaded).toMatchObject(refused("DAMAGED_SAVE"));
});
