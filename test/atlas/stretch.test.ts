import fc from "fast-check";
import { AtlasError, decodeKtex, locateFrame, parseAtlas } from "inkpost/atlas";
import { describe, expect, it } from "vitest";
import { toKtex } from "../support/images.js";

const sides = (left, right, top, bottom) => ({ left, right, top, bottom });
const framesOf = (text) => parseAtlas(text).pages.flatMap((page) => page.frames);
const locate = (text) => locateFrame(framesOf(text).at(-1), { width: 64, height: 64 });
const region = (...lines) => ["ui.png", "box", "bounds:0,0,10,8", ...lines].join("\n");

const OLD = `
art\\ui.png
size: 64, 64
format: RGBA8888
filter: Linear,Linear
ui/é
  rotate: true
  xy: 1, 2
  size: 10, 8
  split: 3, 4, 5, 6
  pad: 1, -1, 0, -1
  orig: 20, 30
  offset: 5, 7
  index: -1
`;
const NEW = `art/ui.png\nsize:64,64\nui/é\nbounds:1,2,10,8\noffsets:5,7,20,30\nrotate:90\nsplit:3,4,5,6\npad:1,-1,0,-1\norigin:1,1`;

describe("a libGDX or Spine atlas", () => {
  it.each([
    ["the old syntax", OLD],
    ["the new syntax", NEW],
    ["UTF-16 with CRLF", Buffer.from(`\uFEFF${OLD.replaceAll("\n", "\r\n")}`, "utf16le")],
    ["lone CRs and tabs", OLD.replaceAll("\n", "\t\r")],
    ["doubled line ends", NEW.replaceAll("\n", "\r\r\n")],
    ["a file under a comment", `# Menus\n${NEW}`],
    ["a file under a title and a rule", `Menus\n\n---\n${NEW}`],
    ["a file with a header", `version: 4\n${NEW}`],
  ])("reads the same in %s", (_, content) => {
    const frame = {
      ...{ name: "ui/é", x: 1, y: 2, width: 10, height: 8, rotated: true, upsideDown: true },
      ...{ offsetX: 5, offsetY: 15, sourceWidth: 20, sourceHeight: 30 },
      ...{ insets: sides(3, 4, 5, 6), padding: sides(1, 4, 0, 6) },
    };
    expect(parseAtlas(content)).toEqual({
      format: "libgdx",
      pages: [{ image: "art/ui.png", scale: 1, frames: [frame] }],
      linkedFiles: [],
    });
  });

  it("has pages with their own scale and alpha, and gives a name to its lowest index", () => {
    const { pages } = parseAtlas(
      "[a].png\nwalk\nbounds:2,0,1,1\nindex:2\n\nC:\\b.png\nscale:0.5\npma:true\nwalk\nbounds:1,0,1,1\nindex:1",
    );
    expect(pages).toMatchObject([
      { image: "[a].png", scale: 1, frames: [{ name: "walk_2", x: 2 }] },
      {
        ...{ image: "C:/b.png", scale: 0.5, premultiplied: true },
        frames: ["walk", "walk_1"].map((name) => ({ name, x: 1 })),
      },
    ]);
  });

  it("leaves a name such as walk_1 to the region that has it, not to walk with the index 1", () => {
    const text = "ui.png\nwalk_1\nbounds:5,0,1,1\nwalk\nbounds:1,0,1,1\nindex:1";
    expect(framesOf(text)).toMatchObject([
      { name: "walk_1", x: 5 },
      { name: "walk", x: 1 },
    ]);
  });

  it.each([
    ["0,10,2,3", sides(0, 0, 2, 3)],
    ["2,3,0,8", sides(2, 3, 0, 0)],
    ["2,3,0,9", sides(2, 3, 0, 0)],
    ["5,5,4,4", sides(5, 5, 4, 4)],
  ])("takes the empty middle of %s", (split, insets) => {
    expect(locate(region(`split:${split}`, "pad:-1,-1,-1,-1"))).toMatchObject({
      insets,
      padding: insets,
    });
  });

  it.each([
    [region("split:1,2,3"), 'region "box" (line 2) needs 4 whole numbers for "split", not "1,2,3"'],
    [region("pad:1,,3,4"), '"pad", not "1,,3,4"'],
    [region("index:first"), 'a whole number for "index"'],
    [region("rotate:45"), 'a multiple of 90 for "rotate", not "45"'],
    [region("rotate:"), '"rotate", not ""'],
    [region("ui:ok", "bounds:1,1,1,1"), 'a second "bounds" on line 5'],
    [region("cut"), 'region "cut" (line 4) needs "bounds"'],
    [region("split:6,5,0,0"), '"box" (10x8) cannot have the insets left 6, right 5'],
    [region("pad:-2,0,0,0"), "cannot have the padding left -2"],
    [NEW.replace("size", "pma:yes\nsize"), 'true or false for "pma"'],
    [NEW.replace("size", "scale:0,5\nsize"), 'a number for "scale"'],
    ["box\nbounds:0,0,1,1", "before the name of any page"],
  ])("refuses a damaged value by name (%#)", (text, message) => {
    expect(() => locate(text)).toThrow(message);
  });

  it("gives a result or an AtlasError however it is mangled", () => {
    const edit = fc.tuple(fc.nat(), fc.constantFrom(..."\n:,-09x ", ""));
    fc.assert(
      fc.property(fc.constantFrom(OLD, NEW), fc.array(edit, { maxLength: 4 }), (text, edits) => {
        const letters = [...text];
        for (const [at, letter] of edits) letters[at % letters.length] = letter;
        try {
          for (const frame of framesOf(letters.join("")))
            locateFrame(frame, { width: 64, height: 64 });
        } catch (error) {
          expect(error).toBeInstanceOf(AtlasError);
          expect(error.cause).toBeUndefined();
        }
      }),
      { numRuns: 2000 },
    );
  });
});

describe("insets in JSON", () => {
  const trimmed = {
    frame: { x: 1, y: 2, w: 10, h: 8 },
    rotated: true,
    spriteSourceSize: { x: 5, y: 6 },
    sourceSize: { w: 20, h: 30 },
  };
  const withFrame = (more) => JSON.stringify({ frames: { box: { ...trimmed, ...more } } });
  const withSlice = (center) => {
    const keys = [{ bounds: { x: 2, y: 3, w: 12, h: 16 }, center }];
    return JSON.stringify({ frames: [trimmed], meta: { slices: [{ name: "box", keys }] } });
  };

  it.each([
    ["scale9Borders", withFrame({ scale9Borders: { x: 3, y: 5, w: 13, h: 19 } })],
    ["borders", withFrame({ borders: sides(3, 4, 5, 6) })],
    ["center", withSlice({ x: 3, y: 5, w: 5, h: 5 })],
  ])("from %s are measured on the upright, untrimmed frame", (_, text) => {
    expect(locate(text).insets).toEqual(sides(3, 4, 5, 6));
  });

  it.each([
    [withFrame({ scale9Borders: { x: 3, y: 5, w: 1 } }), '"scale9Borders" needs a number for "h"'],
    [withFrame({ borders: [1, 2, 3, 4] }), `"box"'s "borders"`],
    [withSlice({ x: 3, y: 5, w: 50, h: 5 }), "cannot have the insets left 3, right -41"],
  ])("are refused by name when damaged (%#)", (text, message) => {
    expect(() => locate(text)).toThrow(message);
  });
});

describe("files as people have them", () => {
  it("reads XML with comments before its declaration", () => {
    const xml = `<!-- a -- b -->\n<!--c-->\n<?xml version="1.0" encoding="windows-1251"?><TextureAtlas><SubTexture name="é" x="0" y="0" width="1" height="1"/></TextureAtlas>`;
    expect(framesOf(Buffer.from(xml, "latin1"))).toMatchObject([{ name: "й" }]);
  });

  it.each([
    [
      '<?xml version="1.0"?><!DOCTYPE plist PUBLIC "a" "b"><plist><dict/></plist>',
      /Cocos plist.*Export/,
    ],
    ["bplist00", /Cocos plist.*Export/],
    ["PK\x03\x04\x14\0", /zip archive\. Unpack/],
    ["\x1f\x8b\x08", /gzip\. Unpack/],
    ["\xff\xd8\xff\xe0", /an image\. Give/],
    ['{"skeleton": {}}', /give the \.atlas/],
    ['{"frames": {"\x83\x7b": {"frame": {"x":0,"y":0,"w":1,"h":1}}}}', /Shift-JIS.*as UTF-8/],
    ['{"frames": {"\x95\x5c": {}}}', /Shift-JIS.*as UTF-8/],
  ])("says what %j is, and what to do", (bytes, message) => {
    expect(() => parseAtlas(Buffer.from(bytes, "latin1"))).toThrow(message);
  });

  it.each([
    [67, 250, 50],
    [67, 120, 50],
    [1, 250, 128],
  ])(
    "tells a texture's alpha from %d pixels in 1,000 of brightness %d",
    async (count, bright, red) => {
      const pixels = Array.from({ length: 1000 }, (_, at) => [
        at < count ? bright : 50,
        0,
        0,
        100,
      ]).flat();
      const { data } = await decodeKtex(toKtex({ format: 4, width: 1000, height: 1, pixels }));
      expect(data.at(-4)).toBe(red);
    },
  );
});
