import assert from "node:assert/strict";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { drawImage, toPng } from "../support/images.js";
import { openSite } from "../support/site.js";
import { duration, figure, percentile, startTable, watchMainThread } from "./measure.js";

const [COLUMNS, ROWS, SIZE] = [20, 15, 32];
const [WARM_UP_ROUNDS, ROUNDS] = [3, 15];

const cells = Array.from({ length: COLUMNS * ROWS }, (_, at) => at);
const names = cells.map((cell) => `item-${cell}`);
const placeOf = (cell) => ({ x: (cell % COLUMNS) * SIZE, y: Math.floor(cell / COLUMNS) * SIZE });
const byName = (describe) =>
  Object.fromEntries(cells.map((cell) => [names[cell], describe(placeOf(cell))]));
const frames = byName((place) => ({ ...place, width: SIZE, height: SIZE }));
const packed = byName((place) => ({ frame: { ...place, w: SIZE, h: SIZE } }));
const sheet = toPng(
  drawImage(COLUMNS * SIZE, ROWS * SIZE, (x, y) => [x % 256, y % 256, (x * y) % 256, 255]),
);

const publicDir = mkdtempSync(join(tmpdir(), "inkpost-icons-"));
writeFileSync(join(publicDir, "items.png"), sheet);
writeFileSync(join(publicDir, "items.json"), JSON.stringify({ frames: packed, meta: {} }));
const site = await openSite(`${import.meta.dirname}/icons-site`, { publicDir });
rmSync(publicDir, { recursive: true });

const page = await site.newPage();
const session = await page.context().newCDPSession(page);
const mainThreadTime = await watchMainThread(page);

// Each round has URLs of its own, so that nothing is loaded already.
const contestants = {
  sprites: (query) => ({ isPlain: true, atlas: { url: `/items.png${query}`, frames } }),
  "A packer's JSON": (query) => ({
    atlas: { url: `/items.json${query}`, image: `/items.png${query}` },
    names,
  }),
  "A grid": (query) => ({
    atlas: { url: `/items.png${query}`, grid: { width: SIZE, height: SIZE } },
    names: cells,
  }),
  "Rectangles by name": (query) => ({ atlas: { url: `/items.png${query}`, frames }, names }),
};
const samples = Object.fromEntries(Object.keys(contestants).map((name) => [name, []]));
for (let round = 0, serial = 0; round < WARM_UP_ROUNDS + ROUNDS; round++) {
  for (const [name, optionsOf] of Object.entries(contestants)) {
    await page.evaluate(() => window.clear());
    await page.evaluate((options) => window.prepare(options), optionsOf(`?${serial++}`));
    const start = await mainThreadTime();
    await session.send("Runtime.evaluate", { expression: "showAll()", awaitPromise: true });
    if (round >= WARM_UP_ROUNDS) samples[name].push((await mainThreadTime()) - start);
    assert.equal(await page.evaluate(() => window.shownCount), cells.length);
  }
}
assert.deepEqual(page.errors, []);

const { sprites, ...ours } = samples;
const peer = percentile(sprites, 0.5);
const row = startTable(
  "Icons",
  "300 from one atlas, until all are shown, in Chromium",
  "Inkpost",
  "CSS sprites",
  "Ratio",
);
for (const [name, times] of Object.entries(ours)) {
  const median = percentile(times, 0.5);
  row(name, duration(median), duration(peer), figure(median / peer));
}
await site.close();
