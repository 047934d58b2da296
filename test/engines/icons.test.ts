import { describe, expect, it } from "vitest";
import { drawImage, pixelAt, toKtex, toPng } from "../support/images.js";
import { withEngine } from "./support";

const open = withEngine();
const [RED, GREEN, BLUE] = [
  [255, 0, 0, 255],
  [0, 255, 0, 255],
  [0, 0, 255, 255],
];
const isIn = (x, y, left, top, width, height) =>
  x >= left && x < left + width && y >= top && y < top + height;

/** A libGDX atlas of one page, whose regions have the given fields. */
const describeAtlas = (regions, header = "") =>
  `sheet.png\n${header}${Object.entries(regions)
    .map(([name, fields]) => `${name}\n${fields.join("\n")}\n`)
    .join("")}`;

/** One screenshot of icons on black, each placed by its own style. */
async function photograph(page, icons) {
  await page.evaluate((icons) => {
    const { h, show, inkpost } = window;
    const placed = icons.map(({ style, ...props }) =>
      h(inkpost.Icon, { ...props, style: { position: "absolute", left: 0, top: 0, ...style } }),
    );
    const style = { position: "fixed", inset: 0, background: "black" };
    return show(h("div", { style }, ...placed));
  }, icons);
  expect(await page.errors()).toEqual([]);
  return page.screenshot();
}

function pixelsIn(shot, left, top, width, height) {
  return Array.from({ length: width * height }, (_, at) =>
    pixelAt(shot, left + (at % width), top + Math.floor(at / width)),
  );
}

describe.each([1.25, 2, 1])("at a pixel ratio of %s", (ratio) => {
  it("an icon takes no colour from its neighbours, at any size and under any transform", async () => {
    const sheet = drawImage(101, 83, (x, y) => (isIn(x, y, 37, 21, 32, 24) ? GREEN : RED));
    const regions = {
      plain: ["bounds:37,21,32,24"],
      packed: ["bounds:37,21,24,32", "rotate:90", "offsets:3,1,29,35"],
    };
    const files = { "sheet.png": toPng(sheet), "ui.atlas": describeAtlas(regions) };
    const looks = [
      {},
      { transform: "translate(0.3px, 0.6px)" },
      { transform: "scale(0.75)" },
      { transform: "scale(0.3)", willChange: "transform" },
      { transform: "scale(1.23)" },
      { transform: "rotate(17deg)" },
      { zoom: 1.001, imageRendering: "pixelated" },
      { transform: "scale(0.77)", imageRendering: "pixelated" },
    ];
    const shapes = Object.keys(regions).flatMap((image) =>
      [7.3, 15.5, 32, 33.3, 47.7].map((size) => ({ image, width: size, height: size })),
    );
    const CELL = 64;
    const cells = looks.flatMap((look, row) =>
      shapes.map((shape, column) => ({ look, shape, x: column * CELL, y: row * CELL })),
    );
    const shot = await photograph(
      await open({ ratio, files }),
      cells.map(({ look, shape, x, y }) => ({
        atlas: "/files/ui.atlas",
        ...shape,
        style: { left: x + 8.3, top: y + 8.6, ...look },
      })),
    );
    const faulty = cells.filter(({ x, y }) => {
      const pixels = pixelsIn(shot, x * ratio, y * ratio, CELL * ratio, CELL * ratio);
      return pixels.some(([red]) => red > 0) || !pixels.some(([, green]) => green > 0);
    });
    expect(faulty).toEqual([]);
  });
});

it("an icon from a sheet has the pixels of its frame cut out, however the frame is packed", async () => {
  const regions = {
    plain: ["bounds:1,2,6,5"],
    trimmed: ["bounds:1,2,6,5", "offsets:2,1,9,7"],
    turned90: ["bounds:1,2,6,5", "rotate:90", "offsets:2,1,9,7"],
    turned180: ["bounds:1,2,6,5", "rotate:180", "offsets:2,1,9,7"],
    turned270: ["bounds:1,2,6,5", "rotate:270", "offsets:2,1,9,7"],
    untrimmed: ["bounds:1,2,6,5", "rotate:90"],
    overhanging: ["bounds:1,2,6,5", "offsets:-2,1,9,7"],
  };
  const paint = (x, y) => [25 * x, 25 * y, 120, 255];
  const page = await open({
    files: {
      "sheet.png": toPng(drawImage(10, 10, paint)),
      "ui.atlas": describeAtlas(regions),
      "pale.png": toPng(drawImage(10, 10, (x, y) => [10 * x, 10 * y, 60, 128])),
      "pma.atlas": describeAtlas(regions, "pma:true\n").replace("sheet", "pale"),
      "ui.tex": toKtex({ format: 4, width: 4, height: 4, pixels: drawImage(4, 4, paint).data }),
    },
  });
  const frames = [
    ...Object.keys(regions).map((image) => ({ atlas: "/files/ui.atlas", image })),
    { atlas: "/files/pma.atlas", image: "plain" },
    { atlas: "/files/ui.tex", image: "ui.tex" },
  ];
  const cutOuts = await page.evaluate(
    (frames) =>
      Promise.all(
        frames.map(async ({ atlas, image }) => ({
          image: (await (await window.inkpost.loadAtlas(atlas)).getImage(image)).src,
        })),
      ),
    frames,
  );
  const row = (icons, top) =>
    icons.map((icon, at) => ({
      ...icon,
      scale: 3,
      pixelated: true,
      style: { left: at * 32, top },
    }));
  const shot = await photograph(page, [...row(frames, 0), ...row(cutOuts, 32)]);
  frames.forEach((frame, at) => {
    const expected = pixelsIn(shot, at * 32, 32, 32, 32);
    expect(expected.some(([, , blue]) => blue > 0)).toBe(true);
    expect(pixelsIn(shot, at * 32, 0, 32, 32), JSON.stringify(frame)).toEqual(expected);
  });
});

const CELLS = { "cells.png": toPng(drawImage(16, 4, (x) => (x < 8 ? GREEN : BLUE))) };
const atlas = { url: "/files/cells.png", grid: { width: 8, height: 4 } };

it("an icon keeps its proportions in the middle of its box, and takes a radius and a filter", async () => {
  const shot = await photograph(await open({ files: CELLS }), [
    { atlas, image: 0, style: { width: 8, height: 8 } },
    { atlas, image: 1, style: { width: 8, height: 2, left: 10 } },
    { atlas, image: 0, width: 80, style: { borderRadius: "50%", left: 20, filter: "invert()" } },
  ]);
  const sketch = (...box) =>
    pixelsIn(shot, ...box)
      .map(([, green, blue]) => (green ? "G" : blue ? "B" : "."))
      .join("");
  expect([sketch(0, 0, 1, 8), sketch(10, 0, 8, 1)]).toEqual(["..GGGG..", "..BBBB.."]);
  expect([sketch(21, 1, 1, 1), sketch(60, 20, 1, 1)]).toEqual([".", "B"]);
});

it("the icons of a sheet share one image", async () => {
  const page = await open({ files: CELLS });
  await photograph(page, [
    { atlas, image: 0 },
    { atlas, image: 1 },
  ]);
  const sources = await page.evaluate(() =>
    [...document.querySelectorAll(".ink-icon > *")].map(
      (sprite) => getComputedStyle(sprite).borderImageSource,
    ),
  );
  expect(sources).toEqual([expect.stringContaining("blob:"), sources[0]]);
});

it("an icon does not fetch an atlas that was preloaded", async () => {
  const page = await open({ files: CELLS });
  await page.evaluate(async (atlas) => {
    await window.inkpost.loadAtlas(atlas);
    window.fetch = () => Promise.reject(new Error("Fetched again"));
  }, atlas);
  expect(pixelAt(await photograph(page, [{ atlas, image: 0 }]), 1, 1)).toEqual(GREEN);
});

describe("pixel art in a slot", () => {
  const stripes = drawImage(16, 16, (x) => (x % 2 ? GREEN : BLUE));
  const files = { "stripes.png": toPng(stripes) };
  const url = "/files/stripes.png";
  const cell = { atlas: { url, grid: { width: 16, height: 16 } }, image: 0 };

  async function showSlot({ icon, skin, size = 56 }) {
    const page = await open({ files });
    await page.evaluate(
      (icon, skin, size) => {
        const { h, show, inkpost, inkpostStore } = window;
        const { createGameStore, definePrefab, Inventory, InventoryItem } = inkpostStore;
        const gem = definePrefab({ name: "gem", components: [InventoryItem] });
        const store = createGameStore({ prefabs: [gem] });
        const player = store.spawn("player");
        store.dispatch(Inventory.SpawnItems({ entity: player, prefab: "gem", count: 1 }));
        const style = { margin: 20, "--ink-slot-size": `${size}px` };
        const slot = h(inkpost.ItemSlot, { holder: player, slot: 0, icon: () => icon, style });
        const skinned = h(inkpost.WidgetProvider, { skin }, slot);
        return show(h(inkpost.GameProvider, { store, player }, skinned));
      },
      icon,
      skin ?? {},
      size,
    );
    return page;
  }

  /** The stripes across the middle of an element. A blurred one would be of neither colour. */
  async function stripesOf(page, selector) {
    const { x, y, width, height } = await page.boxOf(selector);
    const line = [x, y + height / 2, width, 1].map(Math.round);
    return pixelsIn(await page.screenshot(), ...line)
      .map((pixel) => ({ [GREEN]: "G", [BLUE]: "B" })[pixel] ?? " ")
      .join("")
      .trim();
  }

  const skin = { pixelated: true };
  it.each([
    ["a URL under a pixelated skin", { icon: url, skin }, 2],
    ["a cell under a pixelated skin, in a large slot", { icon: cell, skin, size: 72 }, 3],
    ["a cell with a scale", { icon: { ...cell, scale: 2, pixelated: true }, size: 72 }, 2],
    ["a scale that only just fits", { icon: { image: url, scale: 2 }, skin, size: 34 }, 2],
    ["a scale that does not fit", { icon: { ...cell, scale: 5 }, skin }, 3],
  ])("%s has crisp, even pixels, also while it is held", async (_, options, zoom) => {
    const page = await showSlot(options);
    const expected = ("B".repeat(zoom) + "G".repeat(zoom)).repeat(8);
    expect(await stripesOf(page, ".ink-slot")).toBe(expected);
    await page.click(".ink-slot");
    await expect.poll(() => stripesOf(page, ".ink-held-item")).toBe(expected);
  });

  it.each([
    [
      "a missing frame",
      { atlas: { url, frames: { axe: { x: 0, y: 0, width: 4, height: 4 } } }, image: "gem" },
    ],
    ["a cell out of range", { ...cell, image: 1 }],
    ["a missing file", "/files/missing.png"],
    ["a missing atlas", { atlas: "/files/missing.json", image: "gem" }],
  ])("%s gives way to the item's name, and is reported once", async (_, icon) => {
    const page = await showSlot({ icon });
    expect(await page.evaluate(() => document.querySelector(".ink-item").textContent)).toBe("gem");
    await expect.poll(page.errors).toEqual([expect.stringContaining("AtlasError")]);
  });
});
