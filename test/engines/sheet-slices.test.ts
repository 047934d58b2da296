import { expect, it } from "vitest";
import { drawImage, pixelAt, toPng } from "../support/images.js";
import { withEngine } from "./support";

const open = withEngine();
const [RED, GREEN, BLUE, MAGENTA] = [
  [255, 0, 0, 255],
  [0, 255, 0, 255],
  [0, 0, 255, 255],
  [255, 0, 255, 255],
];
const grid = { width: 4, height: 4, margin: 1, spacing: 2 };
const tileset = (more = "") =>
  `<tileset tilewidth="4" tileheight="4" margin="1" spacing="2"><image source="a.png" ${more}/></tileset>`;
const files = {
  // Three cells, with magenta around them.
  "a.png": toPng(
    drawImage(18, 6, (x, y) =>
      y % 5 && (x + 5) % 6 < 4 ? [RED, GREEN, BLUE][Math.floor(x / 6)] : MAGENTA,
    ),
  ),
  "a.tsx": tileset(),
  "keyed.tsx": tileset('trans="00ff00"'),
  "a.tmx": '<map><tileset firstgid="5" source="a.tsx"/></map>',
};

/** Draws a widget, and gives a letter for each pixel of its third row: "." for the bare page. */
async function drawRow(page, widget, props, skin = undefined) {
  await page.evaluate(
    (widget, props, skin) => {
      const { h, inkpost, show } = window;
      return show(
        h(inkpost.WidgetProvider, { skin, key: Math.random() }, h(inkpost[widget], props)),
      );
    },
    widget,
    props,
    skin ?? null,
  );
  const shot = await page.screenshot();
  return Array.from({ length: props.width }, (_, x) => pixelAt(shot, x, 2).slice(0, 3))
    .map(
      (color) =>
        ({ "100": "R", "010": "G", "001": "B", "111": "." })[
          color.map((part) => +(part > 127)).join("")
        ] ?? "?",
    )
    .join("");
}

it("slices and skins take cells by number, from a grid, a tileset or a map", async () => {
  const page = await open({ files });
  const sheet = { url: "/files/a.png", grid };
  const cells = { cap: 0, filler: 1, endCap: 2 };
  const strip = (props, skin) => drawRow(page, "ThreeSlice", { width: 12, ...props }, skin);
  expect(await strip({ atlas: sheet, ...cells })).toBe("RRRRGGGGBBBB");
  expect(await strip({}, { atlas: sheet, bar: cells })).toBe("RRRRGGGGBBBB");
  expect(await strip({ atlas: "/files/a.tsx", ...cells })).toBe("RRRRGGGGBBBB");
  expect(await strip({ atlas: "/files/keyed.tsx", ...cells })).toBe("RRRR....BBBB");
  expect(await strip({ atlas: "/files/a.tmx", cap: 7, filler: 5 })).toBe("BBBBRRRRBBBB");
  const box = { image: 0, insets: 1, width: 6, height: 6 };
  expect(await drawRow(page, "NineSlice", { ...box, atlas: sheet })).toBe("RRRRRR");
  const atlas = { url: "/files/a.png", frames: { sea: { x: 13, y: 1, width: 4, height: 4 } } };
  expect(await drawRow(page, "NineSlice", { ...box, atlas, image: "sea" })).toBe("BBBBBB");
  expect(await page.errors()).toEqual([]);
});

it("a sheet that is described anew is not loaded again", async () => {
  const page = await open({ files });
  const sources = await page.evaluate(async (grid) => {
    const load = async () => {
      const atlas = await window.inkpost.loadAtlas({ url: "/files/a.png", grid: { ...grid } });
      return (await atlas.getImage("1")).src;
    };
    return [await load(), await load()];
  }, grid);
  expect(sources[1]).toBe(sources[0]);
});

it("a wrong cell, rectangle or file is refused with the cause", async () => {
  const page = await open({ files });
  const errorOf = (source, name) =>
    page.evaluate(
      (source, name) =>
        window.inkpost
          .loadAtlas(source)
          .then((atlas) => atlas.getImage(name))
          .catch(({ message }) => message),
      source,
      name,
    );
  const url = "/files/a.png";
  for (const cell of [3, -1, 0.5, "axe"])
    expect(await errorOf({ url, grid }, cell)).toContain(
      `"${cell}". Its cells are numbered from 0 to 2.`,
    );
  expect(await errorOf(url, 1)).toContain("{ url, grid }");
  expect(await errorOf({ url: "/files/a.tsx", grid }, 1)).toContain("must be a bitmap image");
  const axe = { x: 16, y: 0, width: 4, height: 4 };
  expect(await errorOf({ url, frames: { axe } }, "axe")).toContain("lies outside its 18x6 image");
  expect(await errorOf({ url, frames: { axe: { x: 0, y: 0, w: 4, h: 4 } } }, "axe")).toContain(
    'The frame "axe" needs a whole number from 1 up for "width".',
  );
});

it.each(["", 'width="100%" height="100%"'])(
  "an SVG with no size of its own is measured by its viewBox: %s",
  async (size) => {
    const svg = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 48 48" ${size}>
      <path d="M0 0h48v48H0z" fill="red"/><path d="M12 0h24v48H12z" fill="blue"/></svg>`;
    const page = await open();
    const blob = await page.evaluate(
      (svg) => URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" })),
      svg,
    );
    const row = "R".repeat(12) + "B".repeat(76) + "R".repeat(12);
    for (const image of [
      `data:image/svg+xml,${encodeURIComponent(svg)}`,
      `data:image/svg+xml;base64,${btoa(svg)}`,
      blob,
    ])
      for (const widget of ["NineSlice", "ThreeSlice"])
        expect(await drawRow(page, widget, { image, insets: 12, width: 100, height: 60 })).toBe(
          row,
        );
  },
);
