import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { drawImage, toKtex, toPng } from "../support/images.js";
import { openSite } from "../support/site.js";
import { duration, figure, percentile, startTable } from "./measure.js";

const noise = Buffer.alloc(2048 * 2048).map((_, at) => Math.imul(at, 0x9e3779b1) >>> 24);
const files = {
  ...Object.fromEntries(
    [16, 64, 96].map((width) => [
      `${width}.png`,
      toPng(drawImage(width, 30, (x, y) => [x * 2, y * 8, 90, 255])),
    ]),
  ),
  "big.tex": toKtex({ format: 2, width: 2048, height: 2048, pixels: noise }),
};
// Really served: intercepting requests turns the cache off, and each slice pays for its image again.
const publicDir = mkdtempSync(join(tmpdir(), "inkpost-art-"));
mkdirSync(join(publicDir, "files"));
for (const [name, bytes] of Object.entries(files))
  writeFileSync(join(publicDir, "files", name), bytes);
const site = await openSite(`${import.meta.dirname}/site`, { publicDir });
rmSync(publicDir, { recursive: true });
const page = await site.newPage();

const kinds = ["plain", "skin", "images", "plain-nine", "nine"];
const samples = Object.fromEntries(kinds.map((kind) => [kind, []]));
const images = { cap: "/files/16.png", filler: "/files/64.png" };
// By a class, which mounts several times as fast as the same in each div's style.
await page.addStyleTag({
  content: `.plain { height: 30px; border-image: url(/files/96.png) 0 16 fill / 0 16px round }
    .plain-nine { height: 30px; border-image: url(/files/96.png) 8 fill / 8px }`,
});
for (let round = 0; round < 18; round++) {
  for (const kind of kinds) {
    const times = await page.evaluate((options) => window.timeBars(options), {
      kind,
      images,
      shift: round,
    });
    if (round > 2) samples[kind].push(times);
  }
}

const row = startTable("Slices", "1,000 in Chromium", "Inkpost", "`border-image` divs", "Ratio");
for (const [step, verb] of [
  ["mount", "Mount"],
  ["resize", "Resize"],
]) {
  const median = (kind) =>
    percentile(
      samples[kind].map((times) => times[step]),
      0.5,
    );
  for (const [kind, name, peer] of [
    ["skin", "three-slices in the default skin", "plain"],
    ["images", "three-slices with their own images", "plain"],
    ["nine", "nine-slices", "plain-nine"],
  ]) {
    row(
      `${verb} ${name}`,
      duration(median(kind)),
      duration(median(peer)),
      figure(median(kind) / median(peer)),
    );
  }
}

const frames = (await page.evaluate(() => window.timeProgress(60))).slice(15);
const progressRow = startTable(
  "Progress bars",
  "200 bound bars in Chromium",
  "Median",
  "95th percentile",
);
progressRow(
  "Dispatch, render and paint a new value for each",
  duration(percentile(frames, 0.5)),
  duration(percentile(frames, 0.95)),
);

const textures = [];
for (let round = 0; round < 5; round++) {
  const fresh = await site.newPage();
  textures.push(await fresh.evaluate(() => window.timeTexture("/files/big.tex")));
  await fresh.close();
}
const timesOf = (step) => [
  duration(
    percentile(
      textures.map((times) => times[step].total),
      0.5,
    ),
  ),
  duration(Math.max(...textures.map((times) => times[step].longest))),
];
const textureRow = startTable("Textures", "2048x2048 DXT5 in Chromium", "Time", "Longest block");
textureRow("Decode", ...timesOf("decoding"));
textureRow("Fetch, decode and cut out a frame", ...timesOf("loading"));
await site.close();
