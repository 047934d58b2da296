import { existsSync, readdirSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { drawImage, fromPng, meanError, pixelAt } from "../support/images.js";
import { readFrame } from "./read-frame";
import { serveFiles, withSharedPage } from "./support";

// Other projects' files, which are checked when they lie beside the checkout.
const FOLDER = process.env.UI_ART ?? "../shared/ui-art";

const OLD = "libgdx-old/ui-blue.atlas";
const NEW = "libgdx-new/uiskin-standard.atlas";
const ASEPRITE = "aseprite-center/complex.aseprite.json";

const toInsets = (sides) =>
  sides && { left: sides[0], right: sides[1], top: sides[2], bottom: sides[3] };

describe.skipIf(!existsSync(FOLDER))("public UI art", () => {
  const openPage = withSharedPage();
  const read = (path) => readFileSync(`${FOLDER}/${path}`);

  async function open() {
    const page = await openPage();
    const paths = readdirSync(FOLDER, { recursive: true }).filter((path) =>
      /\.(atlas|json|png)$/.test(path),
    );
    await serveFiles(page, Object.fromEntries(paths.map((path) => [path, read(path)])));
    return page;
  }

  it.each([
    [OLD, "button_01", [444, 94, 64, 32], [6, 6, 6, 6], undefined],
    [OLD, "button_06", [2, 18, 64, 40], [17, 17, 17, 17], [8, 8, 6, 6]],
    [OLD, "window_01", [108, 24, 64, 102], [6, 6, 46, 6], [4, 4, 4, 62]],
    [NEW, "button", [390, 330, 61, 31], [3, 3, 3, 3], [4, 4, 4, 4]],
    [NEW, "window", [775, 437, 60, 74], [30, 29, 42, 31], [19, 19, 33, 23]],
    [NEW, "panel2", [884, 431, 35, 36], [15, 14, 16, 15], undefined],
    ["scale9-json/game.atlas", "frame", [0, 0, 48, 48], [8, 8, 8, 8], undefined],
    [
      "scale9-json/game.atlas",
      "heal04",
      [124 - 47, 0 - 52, 128, 128],
      undefined,
      undefined,
      [47, 52, 35, 33],
    ],
    [ASEPRITE, "9 Slice", [1, 1, 6, 6], [2, 2, 2, 2], undefined],
    [ASEPRITE, "Top Left", [1, 1, 2, 2], undefined, undefined],
    ["nine-patch-png/button.9.png", "button.9.png", [1, 1, 12, 20], [5, 5, 5, 4], [4, 4, 1, 1]],
    [
      "kenney-single/button_rectangle_depth_gloss.png",
      "button_rectangle_depth_gloss.png",
      [0, 0, 192, 64],
      undefined,
      undefined,
    ],
    ["kenney-single/panel_brown.png", "panel_brown.png", [0, 0, 64, 64], undefined, undefined],
  ])("%s has %s", async (path, name, [left, top, width, height], insets, padding, kept?) => {
    const { pixels, ...frame } = await readFrame(await open(), `/files/${path}`, name);
    expect(frame).toEqual({ width, height, insets: toInsets(insets), padding: toInsets(padding) });
    const sheet = fromPng(read(path.replace(/\.\w+$/, ".png")));
    const [keptX, keptY, keptWidth, keptHeight] = kept ?? [0, 0, width, height];
    const expected = drawImage(width, height, (x, y) =>
      x >= keptX && x < keptX + keptWidth && y >= keptY && y < keptY + keptHeight
        ? pixelAt(sheet, left + x, top + y)
        : [0, 0, 0, 0],
    );
    expect(meanError(pixels, expected)).toBeLessThan(0.1);
  });

  it.each([
    [OLD, 48],
    [NEW, 60],
    ["scale9-json/game.atlas", 47],
  ])("%s loads all its %d frames", async (path, count) => {
    const page = await open();
    const images = await page.evaluate(async (url) => {
      const { frameNames, getImage } = await window.inkpost.loadAtlas(url);
      return Promise.all(frameNames.map(getImage));
    }, `/files/${path}`);
    expect(images).toHaveLength(count);
  });
});
