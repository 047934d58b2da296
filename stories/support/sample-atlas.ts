import type { AtlasLocation, Skin } from "inkpost";

// A small pixel-art atlas, drawn here so that the stories need no file.

const COLOURS: Record<string, string> = {
  k: "#1a1c2c",
  w: "#f4f4f4",
  b: "#3b5dc9",
  d: "#29366f",
  g: "#38b764",
  l: "#a7f070",
};

/** Each frame's rows, from the top. */
const FRAMES = {
  "frame-cap": "..kk .kww kwbb kwbb kwbb kwbb kwbb kwbb kwdd .kww ..kk",
  "frame-middle": "kkkk wwww bbbb bbbb bbbb bbbb bbbb bbbb dddd wwww kkkk",
  "fill-cap": ".... .... .... ...l ...g ...g ...g ...g .... .... ....",
  "fill-middle": ".... .... .... llll ggg. ggg. ggg. ggg. .... .... ....",
};

export function drawSampleAtlas(): AtlasLocation {
  const canvas = Object.assign(document.createElement("canvas"), { width: 16, height: 11 });
  const context = canvas.getContext("2d")!;
  const frames = Object.entries(FRAMES).map(([filename, rows], index) => {
    rows.split(" ").forEach((row, y) =>
      [...row].forEach((letter, x) => {
        context.fillStyle = COLOURS[letter] ?? "transparent";
        context.fillRect(index * 4 + x, y, 1, 1);
      }),
    );
    return { filename, frame: { x: index * 4, y: 0, w: 4, h: 11 } };
  });
  return {
    url: `data:application/json,${encodeURIComponent(JSON.stringify({ frames }))}`,
    image: canvas.toDataURL(),
  };
}

const frame = { cap: "frame-cap", filler: "frame-middle" };

export const PIXEL_SKIN = {
  atlas: drawSampleAtlas(),
  scale: 4,
  pixelated: true,
  bar: frame,
  fill: { cap: "fill-cap", filler: "fill-middle" },
  button: frame,
  field: frame,
} satisfies Skin;
