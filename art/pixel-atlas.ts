// Packs the pixel-art sprites into a PNG and a TexturePacker JSON that holds their insets.
import { PNG } from "pngjs";
import { SPRITES, type Sprite } from "./pixel-sprites.js";

const WIDTH = 96;
const HEIGHT = 64;
const GAP = 1;

interface Box {
  x: number;
  y: number;
  w: number;
  h: number;
}

function paint(image: PNG, { pixels }: Sprite, box: Box): void {
  for (const [y, row] of pixels.entries()) {
    for (const [x, colour] of row.entries()) {
      const at = ((box.y + y) * WIDTH + box.x + x) * 4;
      if (colour) image.data.write(`${colour.slice(1)}ff`, at, "hex");
    }
  }
}

export function packPixelAtlas(imageName: string): { png: Buffer; json: string } {
  const image = new PNG({ width: WIDTH, height: HEIGHT });
  const frames: string[] = [];
  let [x, y, bottom] = [0, 0, 0];
  for (const [name, sprite] of Object.entries(SPRITES)) {
    const [w, h] = [sprite.pixels[0]?.length ?? 0, sprite.pixels.length];
    if (sprite.pixels.some((row) => row.length !== w)) throw new Error(`${name} is ragged.`);
    if (x + w > WIDTH) [x, y] = [0, bottom + GAP];
    if (y + h > HEIGHT) throw new Error(`The atlas has no room for ${name}.`);
    const frame = { x, y, w, h };
    paint(image, sprite, frame);
    const [top, right, below, left] = sprite.insets;
    const scale9Borders = { x: left, y: top, w: w - left - right, h: h - top - below };
    frames.push(`    "${name}": ${JSON.stringify({ frame, scale9Borders })}`);
    x += w + GAP;
    bottom = Math.max(bottom, y + h);
  }
  const meta = JSON.stringify({ image: imageName, size: { w: WIDTH, h: HEIGHT } });
  const json = `{\n  "frames": {\n${frames.join(",\n")}\n  },\n  "meta": ${meta}\n}\n`;
  return { png: PNG.sync.write(image), json };
}
