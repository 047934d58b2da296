import { expect, it, vi } from "vitest";
import { drawImage, pixelAt, toDataUrl, toPng } from "../support/images.js";
import { engine, withEngine } from "./support";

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

/** One screenshot of three-slices, each placed by its own style. */
async function photograph(page, slices, style = {}) {
  await page.evaluate(
    (slices, style) => {
      const { h, show, inkpost } = window;
      const placed = slices.map(({ at, ...props }) =>
        h("div", { style: { position: "absolute", ...at } }, h(inkpost.ThreeSlice, props)),
      );
      return show(h("div", { key: Math.random(), style }, ...placed));
    },
    slices,
    style,
  );
  return page.screenshot();
}

it("caps of 10 and a filler of 18 make 17 fillers in a width of 320", async () => {
  const cap = urlOf(10, 10, () => [0, 255, 0, 255]);
  const filler = urlOf(18, 10, (x) => (x < 9 ? RED : BLUE));
  const page = await open();
  await photograph(page, [
    { cap, filler, width: 320, at: { top: 0 } },
    { cap, filler, at: { top: 20, width: 320 } },
  ]);
  // WebKit's fillers are laid by code that is loaded on demand.
  await vi.waitFor(async () => {
    const shot = await page.screenshot();
    for (const y of [5, 25])
      expect(rowOf(shot, y, 320)).toMatch(/^\.{10}(R{8,10}B{8,10}){17}\.{10}$/);
  }, 10_000);
});

it("the default skin's reversed cap is the plain one, flipped", async () => {
  const upright = { orientation: "vertical", height: 96 };
  const page = await open();
  await photograph(page, [
    { width: 96, at: { top: 0 } },
    { width: 96, reverse: true, at: { top: 40 } },
    { ...upright, at: { top: 0, left: 100 } },
    { ...upright, reverse: true, at: { top: 0, left: 140 } },
  ]);
  // Nothing tells when the stylesheet's images have been decoded.
  await vi.waitFor(async () => {
    const shot = await page.screenshot();
    const capAt = (place) =>
      Array.from({ length: 16 * 30 }, (_, at) => pixelAt(shot, ...place(at % 16, at >> 4))[0]);
    for (const [plain, reversed] of [
      [capAt((x, y) => [x, y]), capAt((x, y) => [95 - x, 40 + y])],
      [capAt((y, x) => [100 + x, y]), capAt((y, x) => [140 + x, 95 - y])],
    ]) {
      expect(Math.min(...plain)).toBeLessThan(60);
      // A few pixels on the edges of curves are smoothed differently.
      expect(plain.filter((red, at) => Math.abs(red - reversed[at]) > 48).length).toBeLessThan(16);
    }
  }, 10_000);
});

const veil = (size) => urlOf(size, size, () => [0, 0, 0, 128]);
const BARS = ["horizontal", "vertical"].flatMap((orientation) =>
  [114, 115].flatMap((length) =>
    ["ltr", "rtl"].flatMap((dir) =>
      [false, true].flatMap((reverse) =>
        [7, 9].map((end) => ({ orientation, length, dir, reverse, end })),
      ),
    ),
  ),
);
// WebKit has seams under a fractional transform, as docs/browsers.md says.
const SCALINGS = {
  chromium: [
    [1, 0.75],
    [1.25, 1],
  ],
  firefox: [
    [1, 0.75],
    [1.25, 1],
  ],
  webkit: [
    [1, 1],
    [1.25, 1],
    [1.5, 1],
  ],
};

it.each(SCALINGS[engine])(
  "no half-transparent bar has a seam at a ratio of %d under scale(%d)",
  async (ratio, scale) => {
    // Where nothing else makes a fraction of a pixel, the bars start on one.
    const startOf = (at) => 5 + (ratio * scale === 1 ? (at % 4) / 4 : 0);
    const slices = BARS.map(({ length, end, ...props }, at) => ({
      ...props,
      cap: veil(7),
      filler: veil(11),
      endCap: veil(end),
      ...(props.orientation === "vertical"
        ? { width: 8, height: length, at: { top: startOf(at), left: at * 12 } }
        : { width: length, height: 8, at: { top: at * 12, left: startOf(at) } }),
    }));
    const style = scale === 1 ? {} : { transform: `scale(${scale})`, transformOrigin: "0 0" };
    const page = await open({ ratio });
    await photograph(page, slices, style);
    const isLaid = () => page.evaluate(() => !!document.querySelector("[data-layers]"));
    await expect.poll(isLaid).toBe(engine === "webkit" && ratio === 1);
    const shot = await page.screenshot();
    const toDevice = (length) => Math.round(length * ratio * scale);
    const seams = BARS.flatMap((bar, at) =>
      Array.from({ length: toDevice(bar.length) - 3 }, (_, step) => {
        const point = [toDevice(5) + 1 + step, toDevice(at * 12 + 4)];
        return pixelAt(shot, ...(bar.orientation === "vertical" ? point.reverse() : point))[0];
      }).flatMap((grey, step) =>
        Math.abs(grey - 127) > 2 ? `${Object.values(bar)}: ${grey} at ${step}` : [],
      ),
    );
    expect(seams).toEqual([]);
  },
);

it.each(SCALINGS[engine].map(([ratio, scale]) => [ratio, scale === 1 ? 1 : 0.8]))(
  "nothing shows through a default button or key at a ratio of %d under scale(%d)",
  async (ratio, scale) => {
    const bars = ["button", "key"].flatMap((part) =>
      [53, 131, 132, 133, 134].flatMap((length) =>
        [false, true].map((isUpright) => ({ part, length, isUpright })),
      ),
    );
    const placeOf = (at) => [5 + (at % 3), 140 + (at >> 1) * 45];
    const slices = bars.map(({ part, length, isUpright }, at) => {
      const [along, across] = placeOf(at);
      return isUpright
        ? { part, orientation: "vertical", height: length, at: { top: along, left: across } }
        : { part, width: length, at: { left: along, top: across } };
    });
    const page = await open({ ratio });
    await photograph(page, slices, { transform: `scale(${scale})`, transformOrigin: "0 0" });
    // Nothing tells when the stylesheet's images have been decoded.
    await vi.waitFor(async () => {
      const shot = await page.screenshot();
      const seams = bars.flatMap((bar, at) => {
        const [along, across] = placeOf(at);
        return Array.from({ length: Math.floor((bar.length - 8) * ratio * scale) }, (_, step) => {
          const point = [
            Math.round((along + 4) * ratio * scale) + step,
            Math.round((across + 30) * ratio * scale),
          ];
          return pixelAt(shot, ...(bar.isUpright ? point.reverse() : point))[2];
          // The wood has little blue, and the page behind it is white.
        }).flatMap((blue, step) => (blue > 50 ? `${Object.values(bar)}: ${blue} at ${step}` : []));
      });
      expect(seams).toEqual([]);
    }, 5000);
  },
);
