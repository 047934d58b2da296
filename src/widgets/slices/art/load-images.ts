import { isNinePatchName } from "../../../atlas/nine-patch-name.js";
import type { SliceImage } from "../../skin/skin.js";
import type { AtlasSource, FrameImage, SizedImage } from "../image-loading/atlas-source.js";
import { assertDefaultSkinAllowed } from "../image-loading/image-policy.js";
import { loadAtlas } from "../image-loading/load-atlas.js";
import { loadUrl } from "../image-loading/load-url.js";
import { onAbort } from "../image-loading/on-abort.js";
import type { Sprite } from "../image-loading/sheets.js";
import { isWebKit } from "../is-webkit.js";
import { srcOf, type ImageRequest, type ThreePieces } from "./image-request.js";
import { cutInNine, cutInThree, flipCaps } from "./prepare-images.js";

/** An image that is ready to paint. */
export interface PaintableImage extends FrameImage {
  readonly element: HTMLImageElement;
  /** The lines between the nine pieces, as `border-image-slice` takes them. */
  readonly cuts?: string;
}

/** The result of an {@link ImageRequest}. It is empty for the default skin. */
export interface LoadedImages {
  /** The one image of an icon or a nine-slice. */
  readonly whole?: PaintableImage;
  /** An icon that is drawn from its sheet, in place of `whole`. */
  readonly sprite?: Sprite;
  /** The images of a three-slice. */
  readonly pieces?: ThreePieces<SizedImage>;
  /** Mirrored copies of the caps, if they could be made. */
  readonly flippedCaps?: readonly [start: SizedImage, end: SizedImage];
  readonly error?: Error;
}

/** An SVG with no size of its own gets that of its `viewBox`, if the page may read the file. */
async function withTrueSize(
  image: HTMLImageElement,
  signal: AbortSignal,
): Promise<HTMLImageElement> {
  const { src, naturalWidth, naturalHeight } = image;
  // Chromium and Firefox fit such an image into 300 by 150, or give it no size. WebKit gives no sign.
  const mayLackSize = isWebKit()
    ? /^blob:|svg/i.test(src)
    : naturalWidth === 300 || naturalHeight === 150 || naturalWidth === 0;
  // A fragment may choose a view of the SVG, which the copy would lose.
  if (!mayLackSize || /^data:(?!image\/svg)|\.(png|jpe?g|webp|gif|avif)(\?|$)|#/i.test(src))
    return image;
  // Loaded on demand, because few games have such an image.
  return import("./size-svg.js").then(({ sizeSvg }) => sizeSvg(image, signal)).catch(() => image);
}

async function loadImage(
  image: SliceImage,
  atlasSource: AtlasSource | undefined,
  signal: AbortSignal,
): Promise<PaintableImage> {
  const name = srcOf(image);
  // A `.9.png` is read as an atlas of one frame.
  const source = atlasSource ?? (isNinePatchName(name) ? name : undefined);
  let frame: FrameImage | undefined;
  if (source) {
    const atlas = await loadAtlas(source);
    onAbort(signal, atlas.release);
    frame = await atlas.getImage(atlasSource ? name : atlas.frameNames[0]!);
  }
  // An atlas's frame is loaded from its URL too, so that all pieces can be painted at the same moment.
  const loaded = await loadUrl(frame?.src ?? name);
  const element = frame ? loaded : await withTrueSize(loaded, signal);
  const { src, naturalWidth: width, naturalHeight: height } = element;
  const givenSize = typeof image === "string" ? undefined : image;
  return { width, height, ...frame, ...givenSize, src, element };
}

/** Loads and cuts the images of `request`. Aborting `signal` frees them. */
export async function loadImages(
  request: ImageRequest,
  signal: AbortSignal,
): Promise<LoadedImages> {
  const load = (image: SliceImage): Promise<PaintableImage> =>
    loadImage(image, request.atlas, signal);
  const options = { isVertical: request.isVertical, signal };
  switch (request.kind) {
    case "default":
      await assertDefaultSkinAllowed();
      return {};
    case "icon":
      return { whole: await load(request.image) };
    case "nine":
      return { whole: cutInNine(await load(request.image), request) };
    case "three": {
      const pieces = await cutInThree(await load(request.image), request, options);
      return { pieces, flippedCaps: await flipCaps(pieces, options) };
    }
    case "pieces": {
      const [cap, filler, endCap] = request.images;
      const pieces = await Promise.all([load(cap), load(filler), load(endCap)]);
      return { pieces, flippedCaps: await flipCaps(pieces, options) };
    }
  }
}
