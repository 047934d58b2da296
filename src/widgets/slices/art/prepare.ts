// What is done to images once, after they load. A game that wears only the default skin never fetches this.

import { AtlasError } from "../../../atlas/atlas-error.js";
import type { Insets } from "../../../atlas/insets.js";
import { settleAxis, sidesOf } from "../../../atlas/slice-layout.js";
import { pageOf } from "../../../input/page.js";
import type { SizedImage } from "../image-loading/atlas-source.js";
import { encodePng } from "../image-loading/encode-png.js";
import type { Defer, Loaded, Picture, Request, Trio } from "./load-images.js";
import { loadUrl } from "./load-url.js";

interface Work {
  readonly isVertical?: boolean;
  readonly defer: Defer;
}

/** Copies the pixels from `start` to `end` along the flow into an image of their own. */
async function copy(
  picture: Picture,
  {
    start = 0,
    end,
    isFlipped,
    isVertical,
    defer,
  }: Work & { start?: number; end?: number; isFlipped?: boolean },
): Promise<Picture> {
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
  defer(() => URL.revokeObjectURL(src));
  const along = isVertical ? "height" : "width";
  return {
    ...picture,
    [along]: (picture[along] * length) / whole,
    src,
    element: await loadUrl(src),
  };
}

/**
 * A cap that CSS flips leaves the pixel grid and shows a seam, so it is flipped here where it can be.
 * CSS still flips a vector, which a copy would blur, and what a page may not read or may not show.
 */
async function withFlippedCaps(images: Trio<Picture>, work: Work): Promise<Loaded> {
  const [cap, , endCap] = images;
  if ([cap, endCap].some(({ src }) => /^data:image\/svg|\.svgz?([?#]|$)/i.test(src)))
    return { images };
  const flip = (picture: Picture): Promise<SizedImage> =>
    copy(picture, { ...work, isFlipped: true });
  const start = flip(cap);
  const end = endCap.src === cap.src ? start : flip(endCap);
  return { images, flipped: await Promise.all([start, end]).catch(() => undefined) };
}

/** The two insets of one axis in the image's own pixels, with a middle of at least one between them. */
function cutsOf(
  picture: Picture,
  insets: Insets,
  { name, isVertical }: { name: string; isVertical?: boolean },
): [number, number] {
  const [first, second, along, size] = isVertical
    ? (["top", "bottom", "height", picture.element.naturalHeight] as const)
    : (["left", "right", "width", picture.element.naturalWidth] as const);
  const [start, end] = [insets[first], insets[second]];
  const said = `Its insets, ${first} ${start} and ${second} ${end},`;
  if (!(Number.isFinite(start) && Number.isFinite(end) && start >= 0 && end >= 0))
    throw new AtlasError(name, `${said} must be numbers from 0 up.`);
  if (start + end > picture[along] + 1e-6)
    throw new AtlasError(name, `${said} are larger than its ${along} of ${picture[along]}.`);
  const density = size / picture[along];
  return settleAxis({ start: Math.round(start * density), end: Math.round(end * density), size });
}

function toNine(picture: Picture, insets: Insets, name: string): Picture {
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

/** The picture as a canvas may read it. One from another origin has to be asked for again, with CORS. */
async function readable(picture: Picture, name: string): Promise<Picture> {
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

export async function prepare(
  pictures: readonly Picture[],
  request: Exclude<Request, { kind: "default" }>,
  defer: Defer,
): Promise<Loaded> {
  const { isVertical } = request;
  const work = { isVertical, defer };
  if (request.kind === "trio") return withFlippedCaps(pictures as Trio<Picture>, work);

  const picture = pictures[0]!;
  const name = typeof request.image === "string" ? request.image : request.image.src;
  const insets = sidesOf(request.insets) ?? picture.insets;
  if (!insets)
    throw new AtlasError(
      name,
      "It has no insets: none were given, and its file holds none. Give `insets`, the edges that keep their size.",
    );
  if (request.kind === "nine") return { whole: toNine(picture, insets, name) };

  const [start, end] = cutsOf(picture, insets, { name, isVertical });
  const source = await readable(picture, name);
  const joint = source.element[isVertical ? "naturalHeight" : "naturalWidth"] - end;
  const pieces = await Promise.all([
    copy(source, { ...work, end: start }),
    copy(source, { ...work, start, end: joint }),
    copy(source, { ...work, start: joint }),
  ]);
  return withFlippedCaps(pieces, work);
}
