import type { CSSProperties } from "react";
import type { Insets } from "../../../atlas/insets.js";
import { sidesOf, type Size } from "../../../atlas/slice-layout.js";
import { SKIN_SIZES } from "../../skin/sizes.js";
import type { AnyPart, SkinPart, SliceImage } from "../../skin/skin.js";
import type { SizedImage } from "../image-loading/atlas-source.js";
import type { ChosenImages } from "./choose-images.js";
import { srcOf } from "./image-request.js";
import type { PaintableImage, LoadedImages } from "./load-images.js";

/** What a slice draws, and the CSS that puts it in place. */
export interface SliceAppearance {
  /** The sizes of a three-slice's pieces. A nine-slice has none. */
  readonly sizes?: { readonly cap: Size; readonly filler: Size; readonly endCap: Size };
  readonly style?: CSSProperties;
  readonly middleStyle?: CSSProperties;
  readonly isMirrored?: boolean;
  readonly hasFlippedCaps?: boolean;
  readonly hasOwnPadding?: boolean;
}

const NO_SIZE: Size = { width: 0, height: 0 };

export const cssUrl = (image: Pick<SizedImage, "src"> | undefined): string =>
  image ? `url(${JSON.stringify(image.src)})` : "none";

const hasThreeSliceArt = (part: AnyPart): part is SkinPart => part in SKIN_SIZES;

/** The default skin's images are in the stylesheet, so only their sizes are needed here. */
export function defaultAppearance(part: AnyPart, form?: "three" | "nine"): SliceAppearance {
  if (!hasThreeSliceArt(part) || form === "nine") return {};
  const [capLength, fillerLength] = SKIN_SIZES[part];
  const cap = { width: capLength, height: capLength };
  return { sizes: { cap, filler: { width: fillerLength, height: fillerLength }, endCap: cap } };
}

/** The pieces before they load. A size is known only where the props give one. */
function piecesBeforeLoad(
  chosen: ChosenImages,
  isVertical: boolean,
): readonly (SliceImage | Size | undefined)[] {
  const { image, cap, filler, endCap = cap } = chosen;
  const insets = sidesOf(chosen.insets);
  if (!image || !insets) return [cap, filler, endCap];
  const whole = typeof image === "string" ? NO_SIZE : image;
  const along = isVertical ? "height" : "width";
  const [start, end] = isVertical ? [insets.top, insets.bottom] : [insets.left, insets.right];
  return [start, whole[along] - start - end, end].map((length) => ({
    ...whole,
    [along]: Math.max(0, length),
  }));
}

export function threeSliceAppearance(
  chosen: ChosenImages,
  loaded: LoadedImages | undefined,
  isVertical: boolean,
): SliceAppearance {
  const scale = chosen.scale ?? 1;
  const { pieces, flippedCaps } = loaded ?? {};
  const [cap, filler, endCap] = (pieces ?? piecesBeforeLoad(chosen, isVertical)).map((image) =>
    typeof image === "object"
      ? { width: image.width * scale, height: image.height * scale }
      : NO_SIZE,
  ) as [Size, Size, Size];
  const [along, across] = isVertical
    ? (["height", "width"] as const)
    : (["width", "height"] as const);

  const thickness = Math.max(cap[across], filler[across], endCap[across]);
  const style = {
    "--ink-start": cssUrl(pieces?.[0]),
    "--ink-filler": cssUrl(pieces?.[1]),
    "--ink-end": cssUrl(pieces?.[2]),
    "--ink-start-flipped": flippedCaps && cssUrl(flippedCaps[0]),
    "--ink-end-flipped": flippedCaps && cssUrl(flippedCaps[1]),
    "--ink-start-size": `${cap[along]}px`,
    "--ink-filler-size": `${filler[along]}px`,
    "--ink-end-size": `${endCap[along]}px`,
    // Until the images' thickness is known, the default skin's applies.
    "--ink-thickness": thickness > 0 ? `${thickness}px` : undefined,
    imageRendering: chosen.pixelated ? "pixelated" : undefined,
  } as CSSProperties;
  const start = pieces?.[0] ?? chosen.cap;
  const end = pieces?.[2] ?? chosen.endCap ?? start;
  const isMirrored = !!start && !!end && srcOf(start) === srcOf(end);
  return { sizes: { cap, filler, endCap }, style, isMirrored, hasFlippedCaps: !!flippedCaps };
}

export function nineSliceAppearance(
  chosen: ChosenImages,
  whole: PaintableImage | undefined,
  given: Partial<Size>,
): SliceAppearance {
  const scale = chosen.scale ?? 1;
  const toCss = ({ top, right, bottom, left }: Insets): string =>
    `${top * scale}px ${right * scale}px ${bottom * scale}px ${left * scale}px`;
  const insets = whole?.insets ?? sidesOf(chosen.insets ?? 0);
  const padding = sidesOf(chosen.padding) ?? whole?.padding;
  const [across, down] = [insets.left + insets.right, insets.top + insets.bottom];
  // With no size given, the box is at least as large as its corners. If only one axis has insets,
  // the other axis takes the image's size.
  const minWidth = across || (down && (whole?.width ?? 0));
  const minHeight = down || (across && (whole?.height ?? 0));
  const repeat = chosen.tile ? "round" : "stretch";
  const style = {
    // Chromium resolves an inline `url()` again for each element, and a `url()` in a variable only
    // once. Inline, that is two thirds of the time to mount a thousand slices.
    "--ink-image": whole
      ? `${cssUrl(whole)} ${whole.cuts} fill / ${toCss(insets)} ${repeat}`
      : "none",
    imageRendering: chosen.pixelated ? "pixelated" : undefined,
    "--ink-min-width": given.width === undefined ? `${minWidth * scale}px` : undefined,
    "--ink-min-height": given.height === undefined ? `${minHeight * scale}px` : undefined,
  } as CSSProperties;
  // The padding is a margin on the middle, because CSS padding would keep the box from being
  // smaller than its corners.
  return { style, middleStyle: { margin: toCss(padding ?? insets) }, hasOwnPadding: !!padding };
}
