import { expect, it } from "vitest";
import { drawImage, pixelAt, toDataUrl, toPng } from "../support/images.js";
import { withEngine } from "./support";

const open = withEngine();
const RED = [255, 0, 0, 255];
const BLUE = [0, 0, 255, 255];
const DRAWN_SIZE = 24;

/**
 * Draws a nine-slice of a red and blue image of 12 by 12, at twice that size.
 * Gives its top row and its left column with a letter for each pixel, and "." for the bare page.
 */
async function drawEdges(page, { isRed, insets }) {
  const image = toDataUrl(toPng(drawImage(12, 12, (x, y) => (isRed(x, y) ? RED : BLUE))));
  await page.evaluate((props) => window.show(window.h(window.inkpost.NineSlice, props)), {
    key: JSON.stringify(insets),
    image,
    insets,
    width: DRAWN_SIZE,
    height: DRAWN_SIZE,
    pixelated: true,
  });
  const shot = await page.screenshot();
  const lineOf = (pointAt) =>
    Array.from({ length: DRAWN_SIZE }, (_, at) => pixelAt(shot, ...pointAt(at)))
      .map(([red, green]) => (green > 200 ? "." : red > 200 ? "R" : "B"))
      .join("");
  return { row: lineOf((x) => [x, 0]), column: lineOf((y) => [0, y]) };
}

it("a nine-slice cuts each side at its own inset", async () => {
  const insets = { left: 2, right: 5, top: 3, bottom: 6 };
  const isInCorner = (x, y) => (x < 2 || x >= 7) && (y < 3 || y >= 6);
  expect(await drawEdges(await open(), { isRed: isInCorner, insets })).toEqual({
    row: "RRBBBBBBBBBBBBBBBBBRRRRR",
    column: "RRRBBBBBBBBBBBBBBBRRRRRR",
  });
});

it("an axis stretches whole if one inset covers it and the other is zero", async () => {
  const page = await open();
  const halves = "RRRRRRRRRRRRBBBBBBBBBBBB";
  for (const insets of [
    { left: 0, right: 12, top: 12, bottom: 0 },
    { left: 12, right: 0, top: 0, bottom: 12 },
  ]) {
    const edges = await drawEdges(page, { isRed: (x, y) => x < 6 && y < 6, insets });
    expect(edges, JSON.stringify(insets)).toEqual({ row: halves, column: halves });
  }
});
