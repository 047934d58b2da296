import type { EncodedImage } from "./header.js";

// A block is 4x4 pixels: alpha (none for DXT1), two RGB565 colours, and for each pixel a two-bit
// index into a palette that is interpolated from those colours.

function readColours(bytes: Uint8Array, at: number, isDxt1: boolean, palette: Uint8Array): void {
  const first = bytes[at]! | (bytes[at + 1]! << 8);
  const second = bytes[at + 2]! | (bytes[at + 3]! << 8);
  for (let entry = 0; entry < 8; entry += 4) {
    const colour = entry === 0 ? first : second;
    const red = colour >> 11;
    const green = (colour >> 5) & 63;
    const blue = colour & 31;
    palette[entry] = (red << 3) | (red >> 2);
    palette[entry + 1] = (green << 2) | (green >> 4);
    palette[entry + 2] = (blue << 3) | (blue >> 2);
  }
  const hasTransparency = isDxt1 && first <= second;
  for (let channel = 0; channel < 3; channel++) {
    const a = palette[channel]!;
    const b = palette[4 + channel]!;
    palette[8 + channel] = hasTransparency ? (a + b + 1) >> 1 : (2 * a + b + 1) / 3;
    palette[12 + channel] = hasTransparency ? 0 : (a + 2 * b + 1) / 3;
  }
  palette[15] = hasTransparency ? 0 : 255;
}

function readDxt3Alphas(bytes: Uint8Array, at: number, alphas: Uint8Array): void {
  for (let pixel = 0; pixel < 16; pixel++)
    alphas[pixel] = ((bytes[at + (pixel >> 1)]! >> ((pixel & 1) * 4)) & 15) * 17;
}

function readDxt5Alphas(bytes: Uint8Array, at: number, alphas: Uint8Array): void {
  const first = bytes[at]!;
  const second = bytes[at + 1]!;
  const steps = first > second ? 7 : 5;
  for (let pixel = 0; pixel < 16; pixel++) {
    const byte = at + 2 + ((pixel * 3) >> 3);
    const code = ((bytes[byte]! | (bytes[byte + 1]! << 8)) >> ((pixel * 3) & 7)) & 7;
    if (code < 2) alphas[pixel] = code === 0 ? first : second;
    else if (code > steps) alphas[pixel] = code === 6 ? 0 : 255;
    else alphas[pixel] = ((steps + 1 - code) * first + (code - 1) * second) / steps + 0.5;
  }
}

/** Decodes the four stored rows from `firstRow` on, into an RGBA image whose top row comes first. */
export function decodeBlockRow(
  { format, width, height, bytes }: EncodedImage,
  firstRow: number,
  out: Uint8ClampedArray,
): void {
  const isDxt1 = format === "dxt1";
  const blockBytes = isDxt1 ? 8 : 16;
  const palette = new Uint8Array(16).fill(255);
  const alphas = new Uint8Array(16);
  const rows = Math.min(4, height - firstRow);

  let at = (firstRow / 4) * Math.ceil(width / 4) * blockBytes;
  for (let left = 0; left < width; left += 4, at += blockBytes) {
    readColours(bytes, at + blockBytes - 8, isDxt1, palette);
    if (format === "dxt3") readDxt3Alphas(bytes, at, alphas);
    if (format === "dxt5") readDxt5Alphas(bytes, at, alphas);
    const columns = Math.min(4, width - left);
    for (let row = 0; row < rows; row++) {
      const indices = bytes[at + blockBytes - 4 + row]!;
      let target = ((height - 1 - firstRow - row) * width + left) * 4;
      for (let column = 0; column < columns; column++) {
        const entry = ((indices >> (column * 2)) & 3) * 4;
        out[target++] = palette[entry]!;
        out[target++] = palette[entry + 1]!;
        out[target++] = palette[entry + 2]!;
        out[target++] = isDxt1 ? palette[entry + 3]! : alphas[row * 4 + column]!;
      }
    }
  }
}
