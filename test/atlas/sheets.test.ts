import { gridFrames, parseAtlas, parseTileset, type PackedFrame } from "inkpost/atlas";
import { describe, expect, it } from "vitest";

const placesOf = (frames: readonly object[]): string[] =>
  (frames as PackedFrame[]).map(({ name, x, y }) => `${name}@${x},${y}`);
const GRID = { width: 16, height: 8, margin: 1, spacing: 2 };
const SIZE = { width: 54, height: 20 };
const PLACES = ["0@1,1", "1@19,1", "2@37,1", "3@1,11", "4@19,11", "5@37,11"];

describe("a grid", () => {
  it.each([SIZE, { width: 53, height: 19 }, { width: 70, height: 28 }])(
    "counts the whole cells of an image of %o, row by row",
    (size) => expect(placesOf(gridFrames(GRID, size))).toEqual(PLACES),
  );

  it("wraps at `columns`", () => {
    expect(placesOf(gridFrames({ ...GRID, columns: 2 }, SIZE))[2]).toBe("2@1,11");
  });

  it.each([
    [{ width: 0 }, 'from 1 up for "width", not 0'],
    [{ height: undefined }, 'from 1 up for "height".'],
    [{ width: "16" }, 'for "width", not "16"'],
    [{ margin: -1 }, 'from 0 up for "margin", not -1'],
    [{ spacing: 0.5 }, 'for "spacing", not 0.5'],
    [{ spacing: NaN }, 'for "spacing".'],
    [{ columns: 4 }, "4 columns of 16x8 cells"],
    [{ height: 20 }, "do not fit its 54x20 image"],
  ])("refuses %o", (bad, message) => {
    expect(() => gridFrames({ ...GRID, ...bad } as never, SIZE)).toThrow(message);
  });

  it("refuses millions of cells", () => {
    const huge = { width: 8192, height: 8192 };
    expect(() => gridFrames({ width: 1, height: 1 }, huge)).toThrow("more than 262144 cells");
  });
});

describe("a Tiled tileset", () => {
  const xml = (more = "") =>
    `<tileset ${more} tilewidth="16" tileheight="8" margin="1" spacing="2">
      <image source="..\\art\\a.png" width="54" height="20" trans="ff00ff"/></tileset>`;
  const json = {
    ...{ tilewidth: 16, tileheight: 8, margin: 1, spacing: 2 },
    ...{ image: "../art/a.png", imagewidth: 54, imageheight: 20, transparentcolor: "#ff00ff" },
  };

  it.each([xml(), JSON.stringify(json)])("gives its grid's cells: %#", (text) => {
    const [page] = parseTileset(text).pages;
    expect(page).toMatchObject({ image: "../art/a.png", grid: GRID, transparentColor: 0xff00ff });
    expect(placesOf(page!.frames)).toEqual(PLACES);
  });

  it("keeps to its `columns` and `tilecount`", () => {
    const [page] = parseTileset(xml('columns="2" tilecount="3"')).pages;
    expect(placesOf(page!.frames)).toEqual(["0@1,1", "1@19,1", "2@1,11"]);
  });

  it.each([
    `<tileset tilewidth="9" tileheight="9" columns="0"><tile id="2"><image source="a.png"/></tile>
      <tile id="7" x="4" y="5" width="6" height="7"><image source="b.png"/></tile></tileset>`,
    `{ "type": "tileset", "tiles": [{ "id": 2, "image": "a.png" },
      { "id": 7, "image": "b.png", "x": 4, "y": 5, "width": 6, "height": 7 }] }`,
    `{ "tilewidth": 9, "tiles": { "2": { "image": "a.png" },
      "7": { "image": "b.png", "x": 4, "y": 5, "width": 6, "height": 7 } } }`,
  ])("may be a collection of images, with gaps in its IDs: %#", (text) => {
    expect(parseTileset(text).pages).toMatchObject([
      { image: "a.png", frames: [{ name: "2", u1: 0, u2: 1 }] },
      { image: "b.png", frames: [{ name: "7", x: 4, y: 5, width: 6, height: 7 }] },
    ]);
  });

  it.each([
    `<map>${xml('firstgid="1"')}<tileset firstgid="7" source="b.tsx"/></map>`,
    JSON.stringify({
      tilewidth: 16,
      tilesets: [
        { ...json, firstgid: 1 },
        { firstgid: 7, source: "b.tsx" },
      ],
    }),
  ])("has global IDs inside a map: %#", (text) => {
    const { pages, externalTilesets } = parseTileset(text);
    expect(placesOf(pages[0]!.frames).slice(0, 2)).toEqual(["1@1,1", "2@19,1"]);
    expect(externalTilesets).toEqual([{ path: "b.tsx", firstId: 7 }]);
  });

  it.each([
    [xml().replace('"16"', '"wide"'), 'a.tsx: The tileset needs a number for "tilewidth".'],
    [xml().replace('"16"', '"0"'), 'a.tsx: The grid needs a whole number from 1 up for "width"'],
    [xml().replace("ff00ff", "pink"), '"pink", is not #RRGGBB'],
    ["<tileset/>", "names no image"],
    ["<Atlas/>", "Read it with parseAtlas"],
  ])("is refused with the cause: %#", (text, message) => {
    expect(() => parseTileset(text, { file: "a.tsx" })).toThrow(message);
  });

  it("is named by parseAtlas", () => {
    expect(() => parseAtlas(xml())).toThrow("Read it with parseTileset");
  });
});

it("an Aseprite slice with a centre is used, though a frame or a plain slice has its name", () => {
  const bounds = { x: 0, y: 0, w: 12, h: 12 };
  const slice = (name: string, center?: object) => ({ name, keys: [{ frame: 0, bounds, center }] });
  const center = { x: 1, y: 2, w: 8, h: 6 };
  const slices = [slice("card", center), slice("box"), slice("box", center)];
  const text = JSON.stringify({ frames: { card: { frame: bounds } }, meta: { slices } });
  const insets = { left: 1, right: 3, top: 2, bottom: 4 };
  expect(parseAtlas(text).pages[0]!.frames).toMatchObject([
    { name: "card", insets },
    { name: "box", insets },
  ]);
});

it.each([
  ["fileFormatVersion: 2\nguid: 1\nTextureImporter:\n  size: 1", "a Unity .meta file"],
  ["\uFEFFfileFormatVersion: 2\r\n", "a Unity .meta file"],
  ["%YAML 1.1\n%TAG !u! tag:unity3d.com,2011:", "a Unity asset"],
  ['[remap]\nimporter="texture"', "a Godot .import file"],
])("an engine's own file is named, and the message points to grids: %#", (text, kind) => {
  for (const content of [text, Buffer.from(text), Buffer.from(text, "utf16le")])
    expect(() => parseAtlas(content)).toThrow(new RegExp(`${kind}.*url, grid`));
});
