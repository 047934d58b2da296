import { expect, it } from "vitest";
import { drawImage, fromPng, meanError, toKtex, toPng } from "../support/images.js";
import { withEngine } from "./support";

const open = withEngine();
const MAGENTA = [255, 0, 255, 255];
const rect = (x, y, w, h) => ({ x, y, w, h });
const paint = (x, y) => [40 * x, 50 * y, 90, x === 0 ? 128 : 255];
const within = (left, top, width, height, inside, outside) => (x, y) =>
  x >= left && x < left + width && y >= top && y < top + height
    ? inside(x - left, y - top)
    : outside;
const art = drawImage(6, 5, paint);
const packed = (frame) => JSON.stringify({ frames: { art: frame }, meta: { image: "ui.png" } });

/** The pixels of the atlas's first frame, as the engine cut it out. */
async function cut(name, files) {
  const page = await open({ files });
  const bytes = await page.evaluate(async (url) => {
    const { frameNames, getImage } = await window.inkpost.loadAtlas(url);
    const response = await fetch((await getImage(frameNames[0])).src);
    return [...new Uint8Array(await response.arrayBuffer())];
  }, `/files/${name}`);
  return fromPng(Buffer.from(bytes));
}

function expectSame(found, expected) {
  expect([found.width, found.height]).toEqual([expected.width, expected.height]);
  expect(meanError(found, expected)).toBeLessThan(0.2);
}

it("a frame is cut out without its neighbours", async () => {
  const found = await cut("ui.json", {
    "ui.json": packed({ frame: rect(2, 1, 6, 5) }),
    "ui.png": toPng(drawImage(10, 8, within(2, 1, 6, 5, paint, MAGENTA))),
  });
  expectSame(found, art);
});

it("a rotated and trimmed frame stands upright inside its clear margin", async () => {
  const found = await cut("ui.json", {
    "ui.json": packed({
      frame: rect(1, 1, 6, 5),
      rotated: true,
      trimmed: true,
      spriteSourceSize: rect(2, 1, 6, 5),
      sourceSize: { w: 9, h: 8 },
    }),
    "ui.png": toPng(
      drawImage(
        8,
        8,
        within(1, 1, 5, 6, (x, y) => paint(y, 4 - x), MAGENTA),
      ),
    ),
  });
  expectSame(found, drawImage(9, 8, within(2, 1, 6, 5, paint, [0, 0, 0, 0])));
});

it("a Klei texture, which is stored bottom up, is drawn top down", async () => {
  const opaque = (x, y) => paint(x + 1, y);
  const pixels = drawImage(4, 4, (x, y) => opaque(x, 3 - y)).data;
  const found = await cut("ui.tex", {
    "ui.tex": toKtex({ format: 4, width: 4, height: 4, pixels }),
  });
  expectSame(found, drawImage(4, 4, opaque));
});

it("an image that is missing is refused, with the reason", async () => {
  const files = { "ui.json": packed({ frame: rect(0, 0, 6, 5) }) };
  await expect(cut("ui.json", files)).rejects.toThrow(/"ui\.png" is missing/);
});

it.each(["png", "jpeg"])(
  "a %s loads whole or with bytes after its end, and is refused when it is cut off",
  async (format) => {
    const noise = drawImage(64, 64, (x, y) => [(x * y * 37) % 256, (x * 91) % 256, y * 4, 255]);
    const page = await open({ files: { "noise.png": toPng(noise) } });
    const outcomes = await page.evaluate(async (type) => {
      const canvas = Object.assign(document.createElement("canvas"), { width: 64, height: 64 });
      const source = await createImageBitmap(await (await fetch("/files/noise.png")).blob());
      canvas.getContext("2d").drawImage(source, 0, 0);
      const whole = await new Promise((resolve) => canvas.toBlob(resolve, type));
      const load = async (blob) => {
        const { frameNames, getImage } = await window.inkpost.loadAtlas(URL.createObjectURL(blob));
        return (await getImage(frameNames[0])).width;
      };
      const files = [whole, new Blob([whole, "and more"]), whole.slice(0, whole.size * 0.7)];
      return [whole.type, ...(await Promise.all(files.map((file) => load(file).catch(String))))];
    }, `image/${format}`);
    expect(outcomes).toEqual([`image/${format}`, 64, 64, expect.stringMatching(/It is cut off/)]);
  },
);

it("a WebP loads whole or with bytes after its end, and is refused wherever it is cut off", async () => {
  // One lossless pixel, since not every engine's canvas writes WebP.
  const whole = Buffer.from(
    "RIFF\x1a\0\0\0WEBPVP8L\x0d\0\0\0\x2f\0\0\0\x10\x07\x10\x11\x11\x88\x88\xfe\x07\0",
    "latin1",
  );
  const load = (bytes) => cut("ui.webp", { "ui.webp": bytes });
  expect(await load(whole)).toMatchObject({ width: 1, height: 1 });
  expect(await load(Buffer.concat([whole, Buffer.from("more")]))).toMatchObject({ width: 1 });
  for (const length of [12, 30])
    await expect(load(whole.subarray(0, length))).rejects.toThrow("ui.webp: It is cut off.");
});
