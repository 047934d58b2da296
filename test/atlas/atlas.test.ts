import fc from "fast-check";
import { AtlasError, decodeKtex, layoutThreeSlice, locateFrame, parseAtlas } from "inkpost/atlas";
import { describe, expect, it } from "vitest";
import { pixelAt, toKtex } from "../support/images.js";

const entry = {
  frame: { x: 1, y: 2, w: 3, h: 4 },
  rotated: true,
  trimmed: true,
  spriteSourceSize: { x: 5, y: 6 },
  sourceSize: { w: 20, h: 30 },
};
const frame = {
  name: "ui/é",
  x: 1,
  y: 2,
  width: 3,
  height: 4,
  rotated: true,
  offsetX: 5,
  offsetY: 6,
  sourceWidth: 20,
  sourceHeight: 30,
};
const meta = { image: "art\\ui.png", scale: "2" };
const listed = [{ filename: "ui\\é", ...entry }];
const json = (value) => JSON.stringify(value, null, 1);

const SAMPLES = {
  hash: json({ frames: { "ui/é": entry }, meta: { ...meta, related_multi_packs: ["more.json"] } }),
  array: json({ frames: listed, meta }),
  phaser: json({ textures: [{ ...meta, frames: listed }] }),
  starling: `<?xml version="1.0" encoding="UTF-8"?>\n<!-- a & b -->\n<TextureAtlas imagePath="art\\ui.png" scale="2">\n<SubTexture name="ui/é" x="1" y="2" width="4" height="3" rotated="true" frameX="-5" frameY="-6" frameWidth="20" frameHeight="30"/></TextureAtlas>`,
};
const KLEI = `<Atlas><Texture filename="a.tex"/><Elements><Element name="a&b.tex" u1="0.2578125" u2="0.4921875" v1="0.501" v2="0.999"/></Elements></Atlas>`;

describe.each(Object.entries(SAMPLES))("a %s atlas", (_, text) => {
  const wide = Buffer.from(`\uFEFF${text.replaceAll("\n", "\r\n")}`, "utf16le");
  it.each([
    ["text", text],
    ["UTF-8 with a BOM", Buffer.from(`\uFEFF\n${text}`)],
    ["UTF-16LE with CRLF", wide],
    ["UTF-16BE without a BOM", Buffer.from(wide.subarray(2)).swap16()],
  ])("reads the same as %s", (_, content) => {
    expect(parseAtlas(content).pages).toEqual([{ image: "art/ui.png", scale: 2, frames: [frame] }]);
  });

  it("is refused where a code page would garble a name", () => {
    expect(() => parseAtlas(Buffer.from(text, "latin1"), { file: "ui" })).toThrow(
      'ui: The name "ui/\uFFFD" is not UTF-8',
    );
  });
});

it.each([
  ["its declared code page", "windows-1251", "latin1", "ui/й"],
  ["UTF-8 under an outdated declaration", "windows-1251", "utf8", "ui/é"],
])("XML is read in %s", (_, declared, encoding, name) => {
  const bytes = Buffer.from(SAMPLES.starling.replace("UTF-8", declared), encoding);
  expect(parseAtlas(bytes).pages[0].frames[0].name).toBe(name);
});

it("a stray byte outside the names does no harm", () => {
  expect(parseAtlas(Buffer.from(`<!-- é -->${KLEI}`, "latin1"))).toEqual(parseAtlas(KLEI));
});

it("an Aseprite slice is a window on its frame", () => {
  const slices = [{ name: "cap", keys: [{ frame: 0, bounds: { x: 6, y: 4, w: 2, h: 9 } }] }];
  const { format, pages } = parseAtlas(
    json({ frames: listed, meta: { app: "https://www.aseprite.org/", slices } }),
  );
  expect([format, pages[0].frames[1]]).toEqual([
    "aseprite",
    { ...frame, name: "cap", offsetX: -1, offsetY: 2, sourceWidth: 2, sourceHeight: 9 },
  ]);
});

it("a Klei frame's inset edges round outward", () => {
  const located = locateFrame(parseAtlas(KLEI).pages[0].frames[0], { width: 64, height: 64 });
  expect(located).toMatchObject({ name: "a&b.tex", x: 16, y: 0, width: 16, height: 32 });
});

it.each([
  ["", "It is empty"],
  ["frames:", "neither JSON nor XML"],
  ['{"frames": {', "damaged JSON"],
  ["<Atlas>", "damaged XML"],
  ["<svg/>", "neither Klei's"],
  [
    '{"frames": {"a": {"frame": {"x": 0, "w": 1, "h": 1}}}}',
    'The frame "a" needs a number for "y"',
  ],
  ['{"frames": {}, "meta": {"scale": 0}}', "the scale 0"],
  ["<a>".repeat(50_000), "damaged XML"],
])("a bad description (%#) is refused by file and cause", (text, cause) => {
  expect(() => parseAtlas(text, { file: "ui.atlas" })).toThrow(
    new RegExp(`^ui\\.atlas: .*${cause}`),
  );
});

describe("a texture", () => {
  const [red, blue] = [
    [0x00, 0xf8],
    [0x1f, 0x00],
  ];
  // Its first stored row picks the four colours in turn, and the other rows the first colour.
  const picks = [0b11100100, 0, 0, 0];
  const firstStoredRow = async (format, pixels, options?) => {
    const image = await decodeKtex(toKtex({ format, width: 4, height: 3, pixels, ...options }), {
      premultiplied: false,
    });
    return [0, 1, 2, 3].map((x) => pixelAt(image, x, 2));
  };

  it.each([false, true])(
    "in DXT1 mixes its colours, bottom row first (old header: %s)",
    async (oldHeader) => {
      expect(await firstStoredRow(0, [...red, ...blue, ...picks], { oldHeader })).toEqual([
        [255, 0, 0, 255],
        [0, 0, 255, 255],
        [170, 0, 85, 255],
        [85, 0, 170, 255],
      ]);
      expect(
        (await firstStoredRow(0, [...blue, ...red, ...picks], { oldHeader })).slice(2),
      ).toEqual([
        [128, 0, 128, 255],
        [0, 0, 0, 0],
      ]);
    },
  );

  it.each([
    [1, [0xf0, 0x18, 0, 0, 0, 0, 0, 0], [0, 255, 136, 17]],
    [2, [210, 70, 0b10001000, 0b1110, 0, 0, 0, 0], [210, 70, 190, 90]],
    [2, [50, 100, 0b10111110, 0b1010, 0, 0, 0, 0], [0, 255, 60, 90]],
  ])("in format %d has its alpha (%#)", async (format, alpha, expected) => {
    const row = await firstStoredRow(format, [...alpha, ...blue, ...red, ...picks]);
    expect(row.map((pixel) => pixel[3])).toEqual(expected);
    expect(row[3].slice(0, 3)).toEqual([170, 0, 85]);
  });

  it.each([
    [5, [1, 2, 3], [1, 2, 3, 255]],
    [4, [51, 0, 17, 51], [255, 0, 85, 51]],
    [4, [255, 0, 85, 51], [255, 0, 85, 51]],
  ])("in format %d comes out with straight alpha (%#)", async (format, pixels, expected) => {
    expect([...(await decodeKtex(toKtex({ format, width: 1, height: 1, pixels }))).data]).toEqual(
      expected,
    );
  });

  it.each([
    [{ format: 7 }, "Pixel format 7"],
    [{ width: 65535, height: 65535 }, "is 65535x65535"],
    [{ width: 8000, height: 8000 }, "needs 256000000"],
  ])("with %j is refused", async (fault, message) => {
    await expect(
      decodeKtex(toKtex({ format: 4, width: 1, height: 1, pixels: [0, 0, 0, 0], ...fault })),
    ).rejects.toThrow(message);
  });
});

it("any mangling of a file gives a result or an AtlasError", async () => {
  const textures = [0, 1, 2, 4, 5].map((format) =>
    toKtex({ format, width: 5, height: 3, pixels: Array(64).fill(77) }),
  );
  const files = [
    ...textures,
    ...[KLEI, ...Object.values(SAMPLES)].map((text) => Buffer.from(text)),
  ];
  const byte = fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from('019-e."[]{}')));
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...files),
      fc.array(fc.tuple(fc.nat(), byte), { maxLength: 3 }),
      fc.option(fc.nat(), { freq: 2 }),
      async (file, edits, cut) => {
        const bytes = Buffer.from(file).subarray(0, cut === null ? undefined : cut % file.length);
        for (const [at, value] of edits) bytes[at % file.length] = value;
        try {
          if (textures.includes(file)) await decodeKtex(bytes);
          else
            for (const page of parseAtlas(bytes).pages)
              for (const each of page.frames) locateFrame(each, { width: 64, height: 64 });
        } catch (error) {
          expect(error).toBeInstanceOf(AtlasError);
        }
      },
    ),
    { numRuns: 5000 },
  );
});

it("a layout refuses a count of fillers that is not whole", () => {
  const size = { width: 4, height: 4 };
  expect(() => layoutThreeSlice({ cap: size, filler: size, fillers: -1 })).toThrow("whole number");
});
