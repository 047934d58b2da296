import { unpremultiply } from "../unpremultiply.js";
import { decodeBlockRow } from "./dxt.js";
import { readKtexHeader, type EncodedImage } from "./header.js";

/** How far block compression may push a premultiplied colour above its alpha, hard edges aside. */
const COMPRESSED_MARGIN = 64;
/** Without compression there is only rounding. */
const UNCOMPRESSED_MARGIN = 2;
/**
 * If a larger fraction of the translucent pixels is too bright, the alpha is straight. The limit is
 * low, because dark art with straight alpha has few such pixels. Premultiplied art has almost none.
 */
const MAX_BRIGHT_FRACTION = 0.02;
const SLICE_MS = 8;

/** Pixels as `ImageData` takes them: RGBA, top row first, alpha not premultiplied. */
export interface DecodedImage {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8ClampedArray<ArrayBuffer>;
}

/** What `decodeKtex` takes. */
export interface KtexOptions {
  /**
   * The name for error messages.
   * @default "texture"
   */
  readonly file?: string;
  /**
   * Whether the file's alpha is premultiplied. Its header does not say.
   * @default detected from the pixels
   */
  readonly premultiplied?: boolean;
}

function copyUncompressedRows(
  { format, width, height, bytes }: EncodedImage,
  firstRow: number,
  out: Uint8ClampedArray,
): void {
  const channels = format.length;
  for (let row = firstRow; row < Math.min(firstRow + 4, height); row++) {
    let target = (height - 1 - row) * width * 4;
    for (let at = row * width * channels, end = at + width * channels; at < end; at += channels) {
      for (let channel = 0; channel < 4; channel++)
        out[target++] = channel < channels ? bytes[at + channel]! : 255;
    }
  }
}

/** Counts the translucent pixels, and those of them that are too bright to be premultiplied. */
function tallyAlpha(
  pixels: Uint8ClampedArray,
  margin: number,
  tally: { translucent: number; bright: number },
): void {
  for (let at = 0; at < pixels.length; at += 4) {
    const alpha = pixels[at + 3]!;
    if (alpha === 0 || alpha + margin >= 255) continue;
    tally.translucent++;
    if (Math.max(pixels[at]!, pixels[at + 1]!, pixels[at + 2]!) > alpha + margin) tally.bright++;
  }
}

/**
 * Decodes a Klei `.tex` texture, a few milliseconds at a time so that the page stays responsive. It
 * reads DXT1, DXT3, DXT5, RGBA and RGB, with either version of the header.
 * @throws {AtlasError} naming the file and what is wrong with it.
 */
export async function decodeKtex(
  bytes: Uint8Array,
  { file = "texture", premultiplied }: KtexOptions = {},
): Promise<DecodedImage> {
  const image = readKtexHeader(bytes, file);
  const { width, height, format } = image;
  const data = new Uint8ClampedArray(width * height * 4);

  let deadline = performance.now() + SLICE_MS;
  async function forEachBand(
    work: (firstRow: number, band: Uint8ClampedArray) => void,
  ): Promise<void> {
    for (let row = 0; row < height; row += 4) {
      work(row, data.subarray(row * width * 4, (row + 4) * width * 4));
      if (performance.now() < deadline) continue;
      await new Promise((resume) => setTimeout(resume));
      deadline = performance.now() + SLICE_MS;
    }
  }

  await forEachBand((row) =>
    (format.startsWith("dxt") ? decodeBlockRow : copyUncompressedRows)(image, row, data),
  );
  const margin = format.startsWith("dxt") ? COMPRESSED_MARGIN : UNCOMPRESSED_MARGIN;
  const tally = { translucent: 0, bright: 0 };
  await forEachBand((_, band) => tallyAlpha(band, margin, tally));
  if (premultiplied ?? tally.bright <= tally.translucent * MAX_BRIGHT_FRACTION)
    await forEachBand((_, band) => unpremultiply(band));
  return { width, height, data };
}
