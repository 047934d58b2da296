import { AtlasError } from "../atlas-error.js";
import { assertSaneSize } from "../limits.js";

const PIXEL_FORMATS = ["dxt1", "dxt3", "dxt5", undefined, "rgba", "rgb"] as const;
const HEADER_BYTES = 8;
const LEVEL_BYTES = 10;

export type PixelFormat = NonNullable<(typeof PIXEL_FORMATS)[number]>;

/** A texture's largest mip level, still encoded. Its bottom row comes first. */
export interface EncodedImage {
  readonly format: PixelFormat;
  readonly width: number;
  readonly height: number;
  readonly bytes: Uint8Array;
}

export function isKtex(bytes: Uint8Array): boolean {
  return String.fromCharCode(...bytes.subarray(0, 4)) === "KTEX";
}

function bytesNeeded(format: PixelFormat, width: number, height: number): number {
  if (format === "rgba" || format === "rgb") return width * height * format.length;
  return Math.ceil(width / 4) * Math.ceil(height / 4) * (format === "dxt1" ? 8 : 16);
}

export function readKtexHeader(bytes: Uint8Array, file: string): EncodedImage {
  const assertLength = (length: number): void => {
    if (bytes.length < length)
      throw new AtlasError(
        file,
        `The texture is cut off: it has ${bytes.length} bytes and needs ${length}.`,
      );
  };
  if (!isKtex(bytes))
    throw new AtlasError(file, 'It is no Klei texture: it does not start with "KTEX".');
  assertLength(HEADER_BYTES + LEVEL_BYTES);

  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const header = view.getUint32(4, true);
  const isOldHeader = header >>> 14 === 0x3ffff;
  const formatNumber = isOldHeader ? (header >>> 3) & 7 : (header >>> 4) & 31;
  const levels = isOldHeader ? (header >>> 9) & 15 : (header >>> 13) & 31;
  const format = PIXEL_FORMATS[formatNumber];
  if (!format)
    throw new AtlasError(
      file,
      `Pixel format ${formatNumber} is not supported. Export it as DXT1, DXT3, DXT5, RGBA or RGB.`,
    );
  if (levels === 0) throw new AtlasError(file, "The texture has no mip level.");

  const [width, height] = [
    view.getUint16(HEADER_BYTES, true),
    view.getUint16(HEADER_BYTES + 2, true),
  ];
  assertSaneSize(file, "The texture", width, height);
  const start = HEADER_BYTES + levels * LEVEL_BYTES;
  const length = bytesNeeded(format, width, height);
  const declared = view.getUint32(HEADER_BYTES + 6, true);
  if (declared < length)
    throw new AtlasError(
      file,
      `The texture declares ${declared} bytes of pixels, but ${width}x${height} needs ${length}.`,
    );
  assertLength(start + length);
  return { format, width, height, bytes: bytes.subarray(start, start + length) };
}
