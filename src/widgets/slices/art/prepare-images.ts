// The cutting and flipping that is done to images once, after they load.

import { AtlasError } from "../../../atlas/atlas-error.js";
import type { Insets } from "../../../atlas/insets.js";
import { ensureStretchableMiddle, sidesOf } from "../../../atlas/slice-layout.js";
import { pageOf } from "../../../input/page.js";
import type { InsetImage } from "../../skin/skin.js";
import { encodePng } from "../image-loading/encode-png.js";
import { loadUrl } from "../image-loading/load-url.js";
import { onAbort } from "../image-loading/on-abort.js";
import { srcOf, type ThreePieces } from "./image-request.js";
import type { PaintableImage, LoadedImages } from "./load-images.js";

interface CanvasOptions {
  readonly isVertical?: boolean;
  /** Aborting it frees the images that were made. */
  readonly signal: AbortSignal;
}

interface CropOptions extends CanvasOptions {
  readonly start?: number;
  readonly end?: number;
  readonly isFlipped?: boolean;
}

const SVG_URL = /^data:image\/svg|\.svgz?([?#]|$)/i;

/** Copies the pixels from `start` to `end`, along the slice's length, into a new image. */
async function crop(
  picture: PaintableImage,
  { start = 0, end, isFlipped, isVertical, signal }: CropOptions,
): Promise<PaintableImage> {
  const { naturalWidth, naturalHeight } = picture.element;
  const whole = isVertical ? naturalHeight : naturalWidth;
  const length = (end ?? whole) - start;
  const canvas = pageOf().document.createElement("canvas");
  // A cap of no length still needs an image.
  canvas.width = isVertical ? naturalWidth : length || 1;
  canvas.height = isVertical ? length || 1 : naturalHeight;
  const context = canvas.getContext("2d", { willReadFrequently: true })!;
  const [sign, shift] = isFlipped ? [-1, start + length] : [1, -start];
  if (isVertical) context.transform(1, 0, 0, sign, 0, shift);
  else context.transform(sign, 0, 0, 1, shift, 0);
  context.drawImage(picture.element, 0, 0, naturalWidth, naturalHeight);

  const src = URL.createObjectURL(encodePng(canvas));
  onAbort(signal, () => URL.revokeObjectURL(src));
  const along = isVertical ? "height" : "width";
  return {
    ...picture,
    [along]: (picture[along] * length) / whole,
    src,
    element: await loadUrl(src),
  };
}

/**
 * Makes mirrored copies of the caps, because a cap that CSS flips leaves the pixel grid and shows a
 * seam. The flip is still left to CSS for an SVG, which a copy would blur, and when CORS or a
 * Content-Security-Policy forbids the copy.
 */
export async function flipCaps(
  [cap, , endCap]: ThreePieces<PaintableImage>,
  options: CanvasOptions,
): Promise<LoadedImages["flippedCaps"]> {
  if (SVG_URL.test(cap.src) || SVG_URL.test(endCap.src)) return undefined;
  const start = crop(cap, { ...options, isFlipped: true });
  const end = endCap.src === cap.src ? start : crop(endCap, { ...options, isFlipped: true });
  return Promise.all([start, end]).catch(() => undefined);
}

/** The insets that were given, or else those in the image's file. */
function requireInsets(picture: PaintableImage, given: InsetImage): Insets {
  const insets = sidesOf(given.insets) ?? picture.insets;
  if (insets) return insets;
  throw new AtlasError(
    srcOf(given.image),
    "It has no insets: none were given, and its file holds none. Give `insets`, the edges that keep their size.",
  );
}

/** The two insets of one axis in the image's own pixels, with at least one pixel between them. */
function cutsOf(
  picture: PaintableImage,
  insets: Insets,
  { name, isVertical }: { name: string; isVertical?: boolean },
): [number, number] {
  const [first, second, along, size] = isVertical
    ? (["top", "bottom", "height", picture.element.naturalHeight] as const)
    : (["left", "right", "width", picture.element.naturalWidth] as const);
  const [start, end] = [insets[first], insets[second]];
  const subject = `Its insets, ${first} ${start} and ${second} ${end},`;
  if (!(Number.isFinite(start) && Number.isFinite(end) && start >= 0 && end >= 0))
    throw new AtlasError(name, `${subject} must be numbers from 0 up.`);
  if (start + end > picture[along] + 1e-6)
    throw new AtlasError(name, `${subject} are larger than its ${along} of ${picture[along]}.`);
  const density = size / picture[along];
  return ensureStretchableMiddle({
    start: Math.round(start * density),
    end: Math.round(end * density),
    size,
  });
}

/** Works out where `border-image` is to cut. No pixels are copied. */
export function cutInNine(picture: PaintableImage, given: InsetImage): PaintableImage {
  const name = srcOf(given.image);
  const insets = requireInsets(picture, given);
  const [left, right] = cutsOf(picture, insets, { name });
  const [top, bottom] = cutsOf(picture, insets, { name, isVertical: true });
  const across = picture.width / picture.element.naturalWidth;
  const down = picture.height / picture.element.naturalHeight;
  return {
    ...picture,
    insets: { left: left * across, right: right * across, top: top * down, bottom: bottom * down },
    cuts: `${top} ${right} ${bottom} ${left}`,
  };
}

/** A canvas may read an image from another origin only if it was fetched with CORS. Others stay as they are. */
async function reloadWithCors(picture: PaintableImage, name: string): Promise<PaintableImage> {
  const { protocol, origin } = new URL(picture.src);
  if (!protocol.startsWith("http") || origin === pageOf().window.origin) return picture;
  const element = await loadUrl(picture.src, "anonymous").catch(() => {
    throw new AtlasError(
      name,
      "To be cut in three, an image from another origin needs CORS headers. NineSlice needs none.",
    );
  });
  return { ...picture, element };
}

export async function cutInThree(
  picture: PaintableImage,
  given: InsetImage,
  options: CanvasOptions,
): Promise<ThreePieces<PaintableImage>> {
  const { isVertical } = options;
  const name = srcOf(given.image);
  const [startCap, endCap] = cutsOf(picture, requireInsets(picture, given), { name, isVertical });
  const source = await reloadWithCors(picture, name);
  const fillerEnd = source.element[isVertical ? "naturalHeight" : "naturalWidth"] - endCap;
  return Promise.all([
    crop(source, { ...options, end: startCap }),
    crop(source, { ...options, start: startCap, end: fillerEnd }),
    crop(source, { ...options, start: fillerEnd }),
  ]);
}
