import { PNG } from "pngjs";

/** An image whose pixel at x, y is `paint(x, y)`, as RGBA. */
export function drawImage(width, height, paint) {
  const data = Buffer.alloc(width * height * 4);
  for (let at = 0; at < width * height; at++)
    data.set(paint(at % width, Math.floor(at / width)), at * 4);
  return { width, height, data };
}

export const pixelAt = ({ width, data }, x, y) => [
  ...data.subarray((y * width + x) * 4, (y * width + x + 1) * 4),
];
export const toPng = (image) => PNG.sync.write(image);
export const fromPng = (bytes) => PNG.sync.read(bytes);
export const toDataUrl = (bytes) =>
  `data:application/octet-stream;base64,${Buffer.from(bytes).toString("base64")}`;

/** A KTEX file with one mip level. */
export function toKtex({ format, width, height, pixels, oldHeader = false }) {
  const head = Buffer.alloc(18);
  head.write("KTEX");
  head.writeUInt32LE(
    (oldHeader ? 0xffffc000 | (format << 3) | (1 << 9) : 0xfff00000 | (format << 4) | (1 << 13)) >>>
      0,
    4,
  );
  head.writeUInt16LE(width, 8);
  head.writeUInt16LE(height, 10);
  head.writeUInt32LE(pixels.length, 14);
  return Buffer.concat([head, Buffer.from(pixels)]);
}

/** The mean difference of two images' channels, compared premultiplied. */
export function meanError(a, b) {
  const channel = ({ data }, at) => (at % 4 === 3 ? data[at] : (data[at] * data[at | 3]) / 255);
  let sum = 0;
  for (let at = 0; at < a.data.length; at++) sum += Math.abs(channel(a, at) - channel(b, at));
  return sum / a.data.length;
}
