import { expect, it } from "vitest";
import { drawImage, pixelAt, toDataUrl, toPng } from "../support/images.js";
import { withEngine } from "./support";

const open = withEngine();
const urlOf = (width, height, paint) => toDataUrl(toPng(drawImage(width, height, paint)));
const [RED, BLUE] = [
  [255, 0, 0, 255],
  [0, 0, 255, 255],
];
const image = urlOf(12, 12, (x, y) => ((x < 4 || x > 7) && (y < 4 || y > 7) ? RED : BLUE));
const rowOf = (shot, y, length) =>
  Array.from({ length }, (_, x) => pixelAt(shot, x, y))
    .map(([r, g]) => (g > 200 ? "." : r > 200 ? "R" : "B"))
    .join("");
const draw = (page, name, props) =>
  page.evaluate((name, props) => window.show(window.h(window.inkpost[name], props)), name, props);

it("one image keeps its corners, shrinks them when it must, and leaves no hole", async () => {
  const page = await open();
  for (const [name, props, row] of [
    ["NineSlice", { insets: 4, width: 14, height: 14 }, "RRRRBBBBBBRRRR.."],
    ["NineSlice", { insets: 4, width: 14, height: 4 }, "RRBBBBBBBBBBRR.."],
    ["NineSlice", { insets: 6, width: 14, height: 14 }, "RRRRBBBBBBRRRR.."],
    ["ThreeSlice", { insets: { left: 4, right: 4 }, width: 14 }, "RRRRBBBBBBRRRR.."],
    ["Icon", { style: { display: "block" } }, "RRRRBBBBRRRR...."],
  ]) {
    await draw(page, name, { key: JSON.stringify(props), image, pixelated: true, ...props });
    expect(rowOf(await page.screenshot(), 0, 16), JSON.stringify(props)).toBe(row);
  }
});

it("says when insets are missing or larger than the image", async () => {
  const page = await open();
  await draw(page, "NineSlice", { key: 1, image });
  await draw(page, "NineSlice", { key: 2, image, insets: 7 });
  await expect
    .poll(page.errors)
    .toEqual([
      expect.stringContaining("no insets"),
      expect.stringContaining("larger than its width of 12"),
    ]);
});

it("a button is as wide as its caps and words, and a zoomed slice is thicker", async () => {
  const page = await open();
  const cap = urlOf(60, 20, () => RED);
  await draw(page, "Button", { frame: { cap, filler: cap }, children: "Start the game" });
  const [button, middle] = [await page.boxOf("button"), await page.boxOf(".ink-slice-middle")];
  const words = await page.evaluate(() => {
    const range = document.createRange();
    range.selectNodeContents(document.querySelector(".ink-slice-middle"));
    return range.getBoundingClientRect();
  });
  expect(button.width - middle.width).toBeCloseTo(120, 0);
  expect(middle.width - words.width).toBeLessThan(16);
  expect(words.height).toBeLessThan(30);

  await draw(page, "ThreeSlice", { cap, filler: cap, width: 200, style: { zoom: 2 } });
  const shot = await page.screenshot();
  expect([rowOf(shot, 39, 1), rowOf(shot, 40, 1)]).toEqual(["R", "."]);
});

it("mirrored and reversed caps leave no seam at a ratio of 1.25", async () => {
  const page = await open({ ratio: 1.25 });
  const veil = (size) => urlOf(size, size, () => [0, 0, 0, 128]);
  const bar = { cap: veil(7), filler: veil(11), width: 115, height: 8 };
  for (const props of [{}, { reverse: true }, { reverse: true, endCap: veil(9) }, { dir: "rtl" }]) {
    await draw(page, "ThreeSlice", { key: JSON.stringify(props), ...bar, ...props });
    const shot = await page.screenshot();
    const greys = Array.from({ length: 141 }, (_, x) => pixelAt(shot, x + 1, 5)[0]);
    expect(
      greys.filter((grey) => Math.abs(grey - 127) > 2),
      JSON.stringify(props),
    ).toEqual([]);
  }
});
