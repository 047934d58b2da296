import { AtlasError } from "../../../atlas/atlas-error.js";
import type { PackedFrame } from "../../../atlas/description.js";
import { isTruncated } from "../../../atlas/formats/is-truncated.js";
import { describeForeignFile, isBrowserImage } from "../../../atlas/formats/signatures.js";
import { isKtex } from "../../../atlas/ktex/header.js";
import { assertSaneSize } from "../../../atlas/limits.js";
import { unpremultiply } from "../../../atlas/unpremultiply.js";
import { hasPage, pageOf } from "../../../input/page.js";
import { encodePng } from "./encode-png.js";
import type { FetchedFile } from "./fetch-files.js";

const PNG_SIGNATURE = 0x89504e47;

/** Encoding a larger frame synchronously would block the page. */
const MAX_SYNC_ENCODE_PIXELS = 256 * 256;

const viewOf = (bytes: Uint8Array): DataView =>
  new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
const isPng = (bytes: Uint8Array): boolean =>
  bytes.length >= 24 && viewOf(bytes).getUint32(0) === PNG_SIGNATURE;

export const isImage = (bytes: Uint8Array): boolean => isKtex(bytes) || isBrowserImage(bytes);

/** A KTEX texture stays as `ImageData`, because turning a large one into an `ImageBitmap` would block the page. */
export type Bitmap = ImageBitmap | ImageData;

const files = /* @__PURE__ */ new WeakMap<Bitmap, Blob>();

/** The file that shows the same pixels as `bitmap`, if the browser can read one. */
export const fileOf = (bitmap: Bitmap): Blob | undefined => files.get(bitmap);

export async function decodeBitmap(
  { url, bytes }: FetchedFile,
  premultiplied?: boolean,
): Promise<Bitmap> {
  if (isKtex(bytes)) {
    // Loaded on demand: 1 kB that only a game with KTEX textures needs.
    const { decodeKtex } = await import("../../../atlas/ktex/decode-ktex.js");
    const { data, width } = await decodeKtex(bytes, { file: url, premultiplied });
    return new ImageData(data, width);
  }
  if (isPng(bytes))
    assertSaneSize(url, "The image", viewOf(bytes).getUint32(16), viewOf(bytes).getUint32(20));
  if (isTruncated(viewOf(bytes))) throw new AtlasError(url, "It is cut off.");
  const file = new Blob([bytes]);
  const bitmap = await createImageBitmap(file).catch((cause: unknown) => {
    const problem =
      describeForeignFile(bytes) ?? "It is cut off, damaged, or no image that this browser reads.";
    throw new AtlasError(url, problem, { cause });
  });
  try {
    assertSaneSize(url, "The image", bitmap.width, bitmap.height);
  } catch (error) {
    bitmap.close();
    throw error;
  }
  files.set(bitmap, file);
  return bitmap;
}

function createContext(width: number, height: number): OffscreenCanvasRenderingContext2D {
  return new OffscreenCanvas(width, height).getContext("2d", { willReadFrequently: true })!;
}

export function pixelsOf(bitmap: Bitmap): ImageData {
  if (bitmap instanceof ImageData) return bitmap;
  const context = createContext(bitmap.width, bitmap.height);
  context.drawImage(bitmap, 0, 0);
  return context.getImageData(0, 0, bitmap.width, bitmap.height);
}

function unpremultiplyCanvas(context: OffscreenCanvasRenderingContext2D): void {
  const pixels = context.getImageData(0, 0, context.canvas.width, context.canvas.height);
  unpremultiply(pixels.data);
  context.putImageData(pixels, 0, 0);
}

async function toBlob(source: OffscreenCanvas): Promise<Blob> {
  const { width, height } = source;
  if (!hasPage() || width * height > MAX_SYNC_ENCODE_PIXELS) return source.convertToBlob();
  const canvas = Object.assign(pageOf().document.createElement("canvas"), { width, height });
  canvas.getContext("2d", { willReadFrequently: true })!.drawImage(source, 0, 0);
  return encodePng(canvas);
}

/** Copies a frame out of its page. CSS can tile only a whole image. */
export function cutOut(
  page: Bitmap,
  frame: PackedFrame,
  { premultiplied }: { premultiplied?: boolean },
): Promise<Blob> {
  const { x, y, width, height, rotated, upsideDown } = frame;
  const [across, down] = rotated ? [height, width] : [width, height];
  const piece = createContext(across || 1, down || 1);
  if (page instanceof ImageData) piece.putImageData(page, -x, -y, x, y, across, down);
  else piece.drawImage(page, x, y, across, down, 0, 0, across, down);
  // The KTEX decoder has done this already.
  if (premultiplied && !(page instanceof ImageData)) unpremultiplyCanvas(piece);

  const context = createContext(frame.sourceWidth, frame.sourceHeight);
  context.imageSmoothingEnabled = false;
  context.translate(frame.offsetX, frame.offsetY);
  if (upsideDown) context.transform(-1, 0, 0, -1, width, height);
  if (rotated) context.transform(0, -1, 1, 0, 0, height);
  context.drawImage(piece.canvas, 0, 0);
  return toBlob(context.canvas);
}
