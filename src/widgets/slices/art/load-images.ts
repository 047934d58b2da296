import { AtlasError } from "../../../atlas/atlas-error.js";
import { isNinePatchName } from "../../../atlas/nine-patch-name.js";
import type { SliceImage, SliceInsets } from "../../skin/skin.js";
import type { AtlasSource, FrameImage, SizedImage } from "../image-loading/atlas-source.js";
import { loadAtlas } from "../image-loading/load-atlas.js";
import type { Wanted } from "./choose-images.js";
import { loadUrl } from "./load-url.js";

/** The start cap, the filler and the end cap. */
export type Trio<Each> = readonly [Each, Each, Each];

/** An image that is ready to paint. */
export interface Picture extends FrameImage {
  readonly element: HTMLImageElement;
  /** The lines between the nine pieces, as `border-image-slice` takes them. */
  readonly cuts?: string;
}

export interface Loaded {
  readonly whole?: Picture;
  readonly images?: Trio<SizedImage>;
  /** The start cap and the end cap, each facing the other way. */
  readonly flipped?: readonly SizedImage[];
  readonly error?: Error;
}

/** What to load, as plain JSON. Slices that ask for the same share the answer. */
export type Request = { readonly atlas?: AtlasSource; readonly isVertical?: boolean } & (
  | { readonly kind: "default" }
  | { readonly kind: "trio"; readonly images: Trio<SliceImage> }
  | {
      readonly kind: "icon" | "nine" | "strip";
      readonly image: SliceImage;
      readonly insets?: SliceInsets;
    }
);

/** Takes what has to be done once nobody shows the images. */
export type Defer = (free: () => void) => void;

const DATA_IMAGE = "data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg'/>";

export const srcOf = (image: SliceImage): string => (typeof image === "string" ? image : image.src);

export function requestFor(
  wanted: Wanted | undefined,
  { isVertical, isStrip }: { isVertical: boolean; isStrip: boolean },
): Request {
  if (!wanted) return { kind: "default" };
  const { atlas, image, insets, cap, filler, endCap } = wanted;
  if (image) return { kind: isStrip ? "strip" : "nine", atlas, image, insets, isVertical };
  if (!cap || !filler) throw new TypeError("A frame needs both `cap` and `filler`, or an `image`.");
  return { kind: "trio", atlas, images: [cap, filler, endCap ?? cap], isVertical };
}

async function loadPicture(
  image: SliceImage,
  from: AtlasSource | undefined,
  defer: Defer,
): Promise<Picture> {
  const name = srcOf(image);
  const source = from ?? (isNinePatchName(name) && name);
  const atlas = source ? await loadAtlas(source) : undefined;
  if (atlas) defer(atlas.release);
  const frame = await atlas?.getImage(from ? name : atlas.frameNames[0]!);
  // A frame too is loaded as a URL, so that all the pieces are ready to paint in the same moment.
  const element = await loadUrl(frame?.src ?? name);
  const { src, naturalWidth: width, naturalHeight: height } = element;
  return { width, height, ...frame, ...(typeof image === "string" ? {} : image), src, element };
}

export async function loadImages(request: Request, defer: Defer): Promise<Loaded> {
  if (request.kind === "default") {
    // Its art is in the stylesheet, which tells nobody when an image is refused.
    await loadUrl(DATA_IMAGE).catch(() => {
      throw new AtlasError("The default skin", "A Content-Security-Policy needs `img-src data:`.");
    });
    return {};
  }
  const load = (image: SliceImage): Promise<Picture> => loadPicture(image, request.atlas, defer);
  if (request.kind === "icon") return { whole: await load(request.image) };

  const [{ prepare }, ...pictures] = await Promise.all([
    import("./prepare.js"),
    ...(request.kind === "trio" ? request.images : [request.image]).map(load),
  ]);
  return prepare(pictures, request, defer);
}
