import { describe, expect, it } from "vitest";
import { drawImage, fromPng, pixelAt, toDataUrl, toKtex, toPng } from "../support/images.js";
import { photograph, serveFiles, withSharedPage } from "./support";

const open = withSharedPage();
const [RED, GREEN, BLUE, MAGENTA, CLEAR] = [
  [255, 0, 0, 255],
  [0, 255, 0, 255],
  [0, 0, 255, 255],
  [255, 0, 255, 255],
  [0, 0, 0, 0],
];
const RATIOS = [1, 1.25, 1.5, 2, 3];

const urlOf = (width, height, paint) => toDataUrl(toPng(drawImage(width, height, paint)));
const rect = (x, y, w, h) => ({ x, y, w, h });
const letterOf = ([r, g, b, a]) =>
  a === 0 ? "." : r > 200 && b > 200 ? "M" : r > 200 ? "R" : g > 200 ? "G" : b > 200 ? "B" : "?";
const rowOf = (shot, y) =>
  Array.from({ length: shot.width }, (_, x) => letterOf(pixelAt(shot, x, y))).join("");
const columnOf = (shot, x) =>
  Array.from({ length: shot.height }, (_, y) => letterOf(pixelAt(shot, x, y))).join("");

describe.each(RATIOS)("at a pixel ratio of %d", (ratio) => {
  it.each(["horizontal", "vertical"])(
    "a half-transparent %s bar has no lighter or darker line",
    async (orientation) => {
      const page = await open({ deviceScaleFactor: ratio });
      const veil = (width, height) => urlOf(width, height, () => [0, 0, 0, 128]);
      const isVertical = orientation === "vertical";
      const rows = [114, 115, 115.5].flatMap((length) =>
        [0, 0.3, 0.5].flatMap((shift) =>
          [{}, { endCap: veil(9, 9) }].flatMap((end) =>
            [false, true].map((reverse) => ({ length, shift, reverse, ...end })),
          ),
        ),
      );
      const slices = rows.map(({ length, shift, ...props }, at) => ({
        ...props,
        orientation,
        cap: veil(7, 7),
        filler: veil(11, 11),
        ...(isVertical ? { width: 8, height: length } : { width: length, height: 8 }),
        wrapper: {
          style: {
            position: "absolute",
            [isVertical ? "top" : "left"]: 4 + shift,
            [isVertical ? "left" : "top"]: at * 12,
          },
        },
      }));
      const shot = await photograph(page, slices, 440, 440);

      rows.forEach((row, at) => {
        const across = Math.round((at * 12 + 4) * ratio);
        const alphas = Array.from(
          { length: 130 * ratio },
          (_, along) => pixelAt(shot, ...(isVertical ? [across, along] : [along, across]))[3],
        );
        const drawn = alphas.slice(alphas.findIndex(Boolean), alphas.findLastIndex(Boolean) + 1);
        expect(Math.abs(drawn.length - row.length * ratio), `bar ${at}`).toBeLessThan(2);
        expect([...new Set(drawn.slice(1, -1))], `bar ${at}`).toEqual([128]);
      });
    },
  );

  it("a trimmed frame has its clear margin, and none of its neighbours' magenta", async () => {
    const page = await open({ deviceScaleFactor: ratio });
    const frames = {
      a: {
        frame: rect(4, 4, 16, 6),
        trimmed: true,
        spriteSourceSize: rect(2, 2, 16, 6),
        sourceSize: { w: 20, h: 10 },
      },
    };
    const image = urlOf(24, 14, (x, y) => (x >= 4 && x < 20 && y >= 4 && y < 10 ? GREEN : MAGENTA));
    const atlas = { url: toDataUrl(JSON.stringify({ frames })), image };
    const shot = await photograph(page, [{ atlas, cap: "a", filler: "a", fillers: 1 }], 64, 12);
    expect(shot.data.filter((value, at) => at % 2 === 0 && value > 0)).toHaveLength(0);
    const everyOther = Array.from({ length: 30 }, (_, at) =>
      letterOf(pixelAt(shot, Math.floor((2 * at + 1) * ratio - 0.5), Math.floor(5 * ratio))),
    ).join("");
    expect(everyOther).toMatch(/^([.?G]G{8}[.?G]){3}$/);
    if (ratio === 1)
      expect([rowOf(shot, 5), columnOf(shot, 10)]).toEqual([
        `${`..${"G".repeat(16)}..`.repeat(3)}....`,
        "..GGGGGG....",
      ]);
  });
});

describe("the drawn result", () => {
  const cap = urlOf(3, 3, (x, y) => (x === 0 || y === 0 ? RED : BLUE));
  const endCap = urlOf(2, 2, (x, y) => (x === 0 && y === 0 ? BLUE : RED));
  const filler = urlOf(4, 4, (x, y) => (x < 2 && y < 2 ? GREEN : CLEAR));
  const images = { cap, filler, pixelated: true };

  it.each([
    [{ fillers: 2 }, "RBBGG..GG..BBR"],
    [{ fillers: 0 }, "RBBBBR"],
    [{ fillers: 1, endCap }, "RBBGG..BR"],
    [{ fillers: 1, endCap, reverse: true }, "RBGG..BBR"],
    [{ fillers: 1, endCap, wrapper: { dir: "rtl", style: { width: 9 } } }, "RBGG..BBR"],
    [{ fillers: 1, wrapper: { dir: "rtl", style: { width: 10 } } }, "RBBGG..BBR"],
    [
      { fillers: 1, wrapper: { dir: "auto", style: { width: 10, fontSize: 0 } }, children: "שלום" },
      "RBBGG..BBR",
    ],
    [{ fillers: 1, scale: 2 }, "RRBBBBGGGG....BBBBRR"],
    [{ width: 0, style: { marginLeft: 3 } }, "RBBBBR"],
    [{ width: 2, style: { marginLeft: 2 } }, "RBBBBR"],
    [{ width: -5, style: { marginLeft: 3 } }, "RBBBBR"],
  ])("follows the layout (%#)", async (props, expected) => {
    const shot = await photograph(await open(), [{ ...images, ...props }], 24, 8);
    expect(rowOf(shot, "scale" in props ? 3 : 1).replace(/\.+$/, "")).toBe(expected);
  });

  it.each([
    [{}, "RBBGG..BBR"],
    [{ endCap, reverse: true }, "RBGG..BBR"],
  ])("stands upright (%#)", async (props, expected) => {
    const shot = await photograph(
      await open(),
      [{ ...images, orientation: "vertical", fillers: 1, ...props }],
      8,
      16,
    );
    expect(columnOf(shot, 1).replace(/\.+$/, "")).toBe(expected);
  });

  it.each([{ width: 47 }, { wrapper: { style: { width: 47 } } }])(
    "rounds the count of fillers up, with %j",
    async (props) => {
      const shot = await photograph(await open(), [{ ...images, ...props }], 60, 8);
      expect(rowOf(shot, 1)).toMatch(/^RBB(G+\.+){11}BBR\.{13}$/);
    },
  );

  it("changes its images in place", async () => {
    const page = await open();
    const draw = (props) =>
      page.evaluate((row) => window.drawSlices([row], "kept"), { ...images, fillers: 1, ...props });
    const shownRow = async () =>
      rowOf(
        fromPng(
          await page.screenshot({
            clip: { x: 0, y: 0, width: 10, height: 4 },
            omitBackground: true,
          }),
        ),
        1,
      );
    await draw({});
    const slice = await page.locator(".ink-slice").elementHandle();
    expect(await shownRow()).toBe("RBBGG..BBR");
    await draw({ filler: urlOf(4, 4, () => MAGENTA) });
    await expect.poll(shownRow).toBe("RBBMMMMBBR");
    expect(await slice.evaluate((element) => element.isConnected)).toBe(true);
  });

  it("is the same from rotated caps on different pages as from loose images", async () => {
    const page = await open();
    const paint = (seed) => (x, y) => [40 * x, 50 * y, seed, 255];
    const turned = (seed) =>
      toPng(drawImage(7, 8, (x, y) => (x < 5 && y < 6 ? paint(seed)(y, 4 - x) : MAGENTA)));
    const packed = (name, rotated) => ({
      image: `art\\${name}.png`,
      frames: [{ filename: name, rotated, frame: rect(0, 0, 6, 5) }],
    });
    await serveFiles(page, {
      "ui.json": JSON.stringify({
        textures: [packed("start", true), packed("fill", false), packed("end", true)],
      }),
      "art/start.png": turned(10),
      "art/fill.png": toPng(drawImage(6, 5, paint(100))),
      "end.png": turned(200),
    });
    const size = { width: 70, height: 12 };
    const fromAtlas = await photograph(
      page,
      [{ atlas: "/files/ui.json", cap: "start", filler: "fill", endCap: "end", ...size }],
      80,
      16,
    );
    const [start, fill, end] = [10, 100, 200].map((seed) => urlOf(6, 5, paint(seed)));
    const loose = await photograph(
      page,
      [{ cap: start, filler: fill, endCap: end, ...size }],
      80,
      16,
    );
    expect(pixelAt(loose, 69, 6)[2]).toBe(200);
    expect(fromAtlas.data.equals(loose.data)).toBe(true);
  });
});

describe("an atlas", () => {
  const element = (name, u1, u2) => `<Element name="${name}" u1="${u1}" u2="${u2}" v1="0" v2="1"/>`;
  const klei = (texture) =>
    `<Atlas><Texture filename="${texture}"/><Elements>${element("cap.tex", 0.125, 0.375)}${element("fill.tex", 0.5, 1)}${element("far.tex", 0.5, 2)}</Elements></Atlas>`;
  const image = drawImage(4, 2, (x) => (x < 2 ? RED : GREEN));
  const texture = toKtex({ format: 4, ...image, pixels: image.data });
  const slice = { atlas: "/files/ui.xml", cap: "cap.tex", filler: "fill.tex", width: 8, height: 2 };

  it.each([{ "ui #1.tex": texture }, { "ui #1.png": toPng(image) }])(
    "is fetched once for many widgets, and freed after them (%#)",
    async (files) => {
      const page = await open();
      const asked = await serveFiles(page, { "ui.xml": klei("ui #1.tex"), ...files });
      const shot = await photograph(
        page,
        [...Array(20).fill(slice), { ...slice, cap: "fill.tex" }],
        8,
        2,
      );
      expect(rowOf(shot, 0)).toBe("RRGGGGRR");
      expect(asked).toEqual([...new Set(["ui.xml", "ui #1.tex", ...Object.keys(files)])]);

      const url = await page.evaluate(() =>
        JSON.parse(
          document.querySelector(".ink-slice").style.getPropertyValue("--ink-start").slice(4, -1),
        ),
      );
      const isAlive = () =>
        page.evaluate(
          (url) =>
            fetch(url).then(
              () => true,
              () => false,
            ),
          url,
        );
      expect(await isAlive()).toBe(true);
      await page.evaluate(() => window.drawSlices([]));
      await expect.poll(isAlive).toBe(false);
    },
  );

  it.each(["ui.xml", "ui.tex"])(
    "whose %s was missing is fetched again for a new slice",
    async (late) => {
      const page = await open();
      const all = { "ui.xml": klei("ui.tex"), "ui.tex": texture };
      const files = { ...all };
      delete files[late];
      await serveFiles(page, files);
      const draw = () =>
        page.evaluate(
          (rows) => window.drawSlices(rows),
          [{ ...slice, width: 90, height: undefined }],
        );
      await draw();
      expect((await page.locator('[data-images="failed"]').boundingBox()).height).toBe(30);
      Object.assign(files, all);
      await draw();
      await page.locator('[data-images="ready"]').waitFor();
    },
  );

  it.each([
    [{}, {}, /ui\.xml: .*404/],
    [{ "ui.xml": "<!doctype html><html>" }, {}, /ui\.xml: .*probably missing/],
    [
      { "ui.xml": klei("gone.tex") },
      {},
      /ui\.xml: Its image "gone\.tex" is missing.*\{ url, image \}/,
    ],
    [
      { "ui.xml": klei("ui.tex"), "ui.tex": texture },
      { cap: "Cp" },
      /no frame "Cp"\. Did you mean "cap\.tex"/,
    ],
    [
      { "ui.xml": klei("ui.tex"), "ui.tex": texture },
      { cap: "far.tex" },
      /"far\.tex".*outside its 4x2 image/,
    ],
    [
      { "ui.xml": klei("ui.tex"), "ui.tex": texture.subarray(0, 30) },
      {},
      /ui\.tex: The texture is cut off/,
    ],
    [
      { "ui.xml": klei("ui.png"), "ui.png": toPng(image).subarray(0, 40) },
      {},
      /ui\.png: It is cut off/,
    ],
  ])(
    "that is faulty (%#) says why, and the widget keeps its place and children",
    async (files, props, message) => {
      const page = await open();
      await serveFiles(page, files);
      await page.evaluate(
        (rows) => window.drawSlices(rows),
        [{ ...slice, ...props, width: 90, height: 30, children: "Play" }],
      );
      await expect
        .poll(() => page.evaluate(() => window.sliceErrors))
        .toEqual([expect.stringMatching(message)]);
      expect(await page.locator(".ink-slice", { hasText: "Play" }).boundingBox()).toMatchObject({
        width: 90,
        height: 30,
      });
    },
  );
});

describe("a nine-slice", () => {
  // Red corners of 2, and between them two columns of green and two of blue.
  const paint = (x, y) => (x < 2 || x > 5 ? (y < 2 || y > 5 ? RED : BLUE) : x < 4 ? GREEN : BLUE);
  const image = urlOf(8, 8, paint);
  const sheet = (frame) => JSON.stringify({ frames: { a: frame }, meta: { image: "ui.png" } });

  /** Draws it round a child of 4x4, and gives its picture and the child's place. */
  async function draw(props, files = {}) {
    const page = await open();
    await serveFiles(page, files);
    await page.evaluate((props) => {
      const { h, show, inkpost } = window;
      const child = h("p", { style: { margin: 0, width: 4, height: 4 } });
      return show(h(inkpost.NineSlice, { pixelated: true, ...props }, child));
    }, props);
    const clip = await page.locator(".ink-slice").boundingBox();
    const shot = fromPng(await page.screenshot({ clip, omitBackground: true }));
    const { x, y } = await page.locator("p").boundingBox();
    return { shot, child: [x, y] };
  }

  it.each([
    [{ width: 12 }, "RRGGGGBBBBRR", [2, 2]],
    [{ width: 12, tile: true }, "RRGGBBGGBBRR", [2, 2]],
    [{ scale: 2 }, "RRRRGGBBRRRR", [4, 4]],
    [{ padding: { left: 5, right: 3, top: 1, bottom: 1 } }, "RRGGGGBBBBRR", [5, 1]],
    [{ width: 6, height: 2, padding: 0 }, "RGGBBR", [0, 0]],
  ])("is drawn and padded as %j says", async (props, row, place) => {
    const { shot, child } = await draw({ image, insets: 2, ...props });
    expect([rowOf(shot, 0), child]).toEqual([row, place]);
  });

  it("takes its insets and padding from a .9.png, and leaves out the marks", async () => {
    const isMark = (x, y) =>
      (y === 0 && x >= 3 && x <= 6) ||
      (x === 0 && y >= 3 && y <= 6) ||
      (y === 9 && x >= 4 && x <= 7) ||
      (x === 9 && y >= 2 && y <= 7);
    const marked = drawImage(10, 10, (x, y) =>
      isMark(x, y) ? [0, 0, 0, 255] : x % 9 && y % 9 ? paint(x - 1, y - 1) : CLEAR,
    );
    const { shot, child } = await draw(
      { image: "/files/box.9.png", width: 12 },
      { "box.9.png": toPng(marked) },
    );
    expect([rowOf(shot, 0), child]).toEqual(["RRGGGGBBBBRR", [3, 1]]);
  });

  it.each([
    [{}, [3, 1]],
    [{ scale: 2 }, [6, 2]],
    [{ padding: 4 }, [4, 4]],
  ])("takes its padding from an atlas, and with %j puts its child at %j", async (props, place) => {
    const { child } = await draw(
      { atlas: "/files/ui.atlas", image: "a", ...props },
      {
        "ui.atlas": "ui.png\na\nbounds:0,0,8,8\nsplit:2,2,2,2\npad:3,2,1,0",
        "ui.png": toPng(drawImage(8, 8, paint)),
      },
    );
    expect(child).toEqual(place);
  });

  it("takes its insets from an atlas whose frame is trimmed and rotated", async () => {
    const frame = {
      frame: rect(0, 0, 8, 8),
      rotated: true,
      trimmed: true,
      spriteSourceSize: rect(1, 0, 8, 8),
      sourceSize: { w: 10, h: 8 },
      scale9Borders: rect(3, 2, 4, 4),
    };
    const turned = drawImage(10, 10, (x, y) => (x < 8 && y < 8 ? paint(y, 7 - x) : MAGENTA));
    const { shot, child } = await draw(
      { atlas: "/files/ui.json", image: "a", width: 14 },
      { "ui.json": sheet(frame), "ui.png": toPng(turned) },
    );
    expect([rowOf(shot, 0), columnOf(shot, 1), child]).toEqual([
      ".RRGGGGBBBBRR.",
      "RRBBBBRR",
      [3, 2],
    ]);
  });
});
