import { describe, expect, it } from "vitest";
import { drawImage, meanError, pixelAt, toDataUrl, toPng } from "../support/images.js";
import { readFrame } from "./read-frame";
import { serveFiles, withSharedPage } from "./support";

const openPage = withSharedPage();
const sides = (left, right, top, bottom) => ({ left, right, top, bottom });
const CLEAR = [0, 0, 0, 0];
const paint = (x, y) => [x * 30, y * 30, 200, 255];
const picture = drawImage(6, 4, paint);

async function openWith(files) {
  const page = await openPage();
  await serveFiles(page, files);
  return page;
}

describe("a libGDX region", () => {
  it.each([
    ["false", drawImage(6, 4, paint)],
    ["true", drawImage(4, 6, (x, y) => paint(5 - y, x))],
    ["180", drawImage(6, 4, (x, y) => paint(5 - x, 3 - y))],
    ["270", drawImage(4, 6, (x, y) => paint(y, 3 - x))],
  ])("with rotate: %s comes upright and untrimmed, in CSS pixels", async (rotate, packed) => {
    const page = await openWith({
      "ui.atlas": `a.png\nscale:2\nbox\nbounds:0,0,6,4\noffsets:1,3,10,8\nrotate:${rotate}\nsplit:2,4,3,1\npad:-1,6,0,2`,
      "a.png": toPng(packed),
    });
    const { pixels, ...frame } = await readFrame(page, "/files/ui.atlas", "box");
    expect(frame).toEqual({
      width: 5,
      height: 4,
      insets: sides(1, 2, 1.5, 0.5),
      padding: sides(1, 3, 0, 1),
    });
    const whole = drawImage(10, 8, (x, y) =>
      x >= 1 && x < 7 && y >= 1 && y < 5 ? paint(x - 1, y - 1) : CLEAR,
    );
    expect(meanError(pixels, whole)).toBe(0);
  });

  it("on a premultiplied page gets its colour back", async () => {
    const page = await openWith({
      "ui.atlas": "a.png\npma:true\nglow\nbounds:0,0,1,1",
      "a.png": toPng(drawImage(1, 1, () => [128, 0, 0, 128])),
    });
    const [red, , , alpha] = pixelAt((await readFrame(page, "/files/ui.atlas")).pixels, 0, 0);
    expect(red).toBeGreaterThan(250);
    expect(alpha).toBe(128);
  });
});

describe("a .9.png", () => {
  const INKS = {
    "#": [0, 0, 0, 255],
    w: [255, 255, 255, 255],
    r: [255, 0, 0, 255],
    g: [0, 160, 0, 255],
  };
  const ninePatch = ({ top = "", left = "", bottom = "", right = "" }) =>
    toPng(
      drawImage(8, 6, (x, y) => {
        const guide =
          { 0: top, 5: bottom }[y]?.concat("      ")[x - 1] ?? { 0: left, 7: right }[x]?.[y - 1];
        return x % 7 && y % 5 ? paint(x - 1, y - 1) : (INKS[guide] ?? CLEAR);
      }),
    );
  const usual = ninePatch({ top: "w##", left: "  #", bottom: "r ###r", right: "##" });

  it.each([
    "a.9.png",
    "a.9.png?v=2",
    "a.9-Bx3fQ_7k.png",
    "a.9.0123456789abcdef0123.png",
    `${toDataUrl(usual)}#.9.png`,
  ])("is one frame without its guides (%#)", async (name) => {
    const page = await openWith({ [name]: usual });
    const { pixels, ...frame } = await readFrame(
      page,
      name.startsWith("data:") ? name : `/files/${name}`,
    );
    expect(frame).toEqual({
      width: 6,
      height: 4,
      insets: sides(1, 3, 2, 1),
      padding: sides(2, 1, 0, 2),
    });
    expect(meanError(pixels, picture)).toBe(0);
  });

  it("stretches from its first run to its last, and all of an axis without one", async () => {
    const page = await openWith({ "a.9.png": ninePatch({ top: " # #", right: " #" }) });
    expect(await readFrame(page, "/files/a.9.png")).toMatchObject({
      insets: sides(1, 2, 0, 0),
      padding: sides(1, 2, 1, 2),
    });
  });

  it("is refused when it is cut off", async () => {
    const page = await openWith({ "a.9.png": usual.subarray(0, -20) });
    await expect(readFrame(page, "/files/a.9.png")).rejects.toThrow("a.9.png: It is cut off.");
  });

  it("is refused for a guide of another colour", async () => {
    const page = await openWith({ "a.9.png": ninePatch({ top: " #g" }) });
    await expect(readFrame(page, "/files/a.9.png")).rejects.toThrow(
      "a.9.png: Its guide pixel at 3, 0",
    );
  });
});

describe("an atlas's image", () => {
  const frames = { box: { frame: { x: 0, y: 0, w: 6, h: 4 } } };

  it.each(["spritesheet.png", "ui", undefined])(
    "is found beside it when called %s",
    async (image) => {
      const page = await openWith({
        "ui.json": JSON.stringify({ frames, meta: { image } }),
        "ui.png": toPng(picture),
      });
      expect(meanError((await readFrame(page, "/files/ui.json")).pixels, picture)).toBe(0);
    },
  );

  it("is not replaced by another page's when it is missing", async () => {
    const page = await openWith({
      "ui.atlas": "ui.png\na\nbounds:0,0,1,1\n\nui2.png\nb\nbounds:0,0,1,1",
      "ui.png": toPng(picture),
    });
    await expect(readFrame(page, "/files/ui.atlas", "b")).rejects.toThrow('"ui2.png" is missing');
  });

  it.each(["webp", "jpeg"])("is one frame when it is a lone %s", async (type) => {
    const page = await openPage();
    const url = await page.evaluate(
      (type) =>
        Object.assign(document.createElement("canvas"), { width: 6, height: 4 }).toDataURL(
          `image/${type}`,
        ),
      type,
    );
    expect(url).toContain(type);
    expect(await readFrame(page, url)).toMatchObject({ width: 6, height: 4 });
  });
});

describe("under a Content-Security-Policy", () => {
  const url = toDataUrl(toPng(picture));

  it.each([
    [
      "img-src 'self' data:",
      { atlas: "/files/a.png" },
      /^\/files\/a\.png: .*Content-Security-Policy.*img-src 'self' blob:/,
    ],
    [
      "default-src 'self'",
      { atlas: "/files/ui.atlas" },
      /^\/files\/ui\.atlas: .*Content-Security-Policy.*img-src 'self' blob:/,
    ],
    [
      "default-src 'self'",
      { cap: "/files/a.9.png", filler: "/files/a.9.png" },
      /^\/files\/a\.9\.png: .*Content-Security-Policy.*img-src 'self' blob:/,
    ],
    [
      "default-src 'self'",
      { atlas: { url: "/files/ui.atlas", image: url } },
      /^(?!.*missing).*Content-Security-Policy, add data: to its connect-src, and blob: to its img-src/,
    ],
    ["img-src 'self'", { cap: url, filler: url }, /^(?!.*missing).*Policy needs `img-src data:`/],
    ["connect-src 'self'", { atlas: url }, /Content-Security-Policy, add data: to its connect-src/],
  ])("of %s, the error says what to allow", async (content, props, message) => {
    const page = await openWith({
      "a.png": toPng(picture),
      "a.9.png": toPng(drawImage(3, 3, () => CLEAR)),
      "ui.atlas": "a.png\na.png\nbounds:0,0,6,4",
    });
    const errors = await page.evaluate(
      async ([content, props]) => {
        const meta = document.createElement("meta");
        document.head.append(
          Object.assign(meta, { httpEquiv: "Content-Security-Policy", content }),
        );
        await window.drawSlices([{ cap: "a.png", filler: "a.png", ...props }]);
        return window.sliceErrors;
      },
      [content, props],
    );
    expect(errors).toEqual([expect.stringMatching(message)]);
  });
});

it("an atlas's small frames are cut in a game that leaves the page no idle time", async () => {
  const page = await openWith({
    "ui.atlas": "a.png\nbox\nbounds:0,0,6,4",
    "a.png": toPng(picture),
  });
  const outcome = await page.evaluate(async () => {
    // Chromium encodes these in idle time, and without any only after seconds.
    const neverIdle = () => Promise.reject(new Error("It waited for idle time."));
    OffscreenCanvas.prototype.convertToBlob = neverIdle;
    const atlas = await window.inkpost.loadAtlas("/files/ui.atlas");
    return atlas.getImage("box").then(
      ({ width }) => width,
      ({ message }) => message,
    );
  });
  expect(outcome).toBe(6);
});
