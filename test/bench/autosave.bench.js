import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createFileStorage, startAutosave } from "inkpost/store";
import { openSite } from "../support/site.js";
import { createWorld, timeSaves } from "./autosave-site/time-saves.js";
import { duration, figure, memoryUsed, percentile, startTable, timeOf } from "./measure.js";

const saveStorage = (items = new Map()) => ({
  read: async (key) => items.get(key) ?? null,
  replace: async ({ key, expected, text }) =>
    (items.get(key) ?? null) === expected && !!items.set(key, text),
});
const stateStorage = (items = new Map()) => ({
  getItem: (key) => items.get(key) ?? null,
  setItem: (key, text) => void items.set(key, text),
});

async function inFiles(world) {
  const folder = mkdtempSync(join(tmpdir(), "inkpost-bench-"));
  return timeSaves(createFileStorage(folder), world).finally(() =>
    rmSync(folder, { recursive: true }),
  );
}

async function inChromium(world) {
  const site = await openSite(`${import.meta.dirname}/autosave-site`);
  const page = await site.newPage();
  return page.evaluate((world) => window.timeSaves(world), world).finally(() => site.close());
}

const storages = {
  Files: inFiles,
  "A `SaveStorage` in memory": (world) => timeSaves(saveStorage(), world),
  "A `StateStorage` in memory": (world) => timeSaves(stateStorage(), world),
  "IndexedDB in Chromium": inChromium,
};
const spread = (times) => `${duration(percentile(times, 0.5))} (${duration(Math.max(...times))})`;

for (const [title, world] of [
  ["100,000 entities, after a spawn", { size: 100_000, walkers: 0 }],
  ["10,000 entities, after a tick with 1,000 walking", { size: 10_000, walkers: 1000 }],
]) {
  const row = startTable(
    `Autosave of ${title}`,
    "Longest block: median (worst)",
    "A save",
    "The first after a load",
    "Plain `JSON.stringify` and write",
  );
  for (const [name, run] of Object.entries(storages)) {
    const { later, first, plain } = await run(world);
    row(name, spread(later), spread(first), spread(plain));
  }
}

const [store, items] = [createWorld(100_000), new Map()];
const before = memoryUsed();
const autosave = startAutosave(store, { storage: saveStorage(items) });
await autosave.save();
const megabytes = (bytes) => `${figure(bytes / 1e6)} MB`;
const row = startTable("The text of 100,000 entities", "What", "Cost");
row("Its length", megabytes(items.get("world").length));
row("Memory that autosave holds", megabytes(memoryUsed() - before));
row("A storage's first look into it", duration(timeOf(() => items.get("world").indexOf("{"))));
await autosave.stop();
