import type { CSSProperties } from "react";
import type { Insets } from "../../../atlas/insets.js";
import { sidesOf, type Size } from "../../../atlas/slice-layout.js";
import { SKIN_SIZES } from "../../skin/sizes.js";
import type { FramePart, SliceImage } from "../../skin/skin.js";
import type { SizedImage } from "../image-loading/atlas-source.js";
import type { Wanted } from "./choose-images.js";
import { srcOf, type Loaded, type Picture } from "./load-images.js";

/** What a slice draws, and the CSS that puts it in place. */
export interface Look {
  /** A three-slice's images. A nine-slice has none. */
  readonly sizes?: { readonly cap: Size; readonly filler: Size; readonly endCap: Size };
  readonly style?: CSSProperties;
  readonly middleStyle?: CSSProperties;
  readonly isMirrored?: boolean;
  readonly hasFlippedCaps?: boolean;
  readonly hasOwnPadding?: boolean;
}

const NO_SIZE: Size = { width: 0, height: 0 };

export const paint = (image: SizedImage | undefined): string =>
  image ? `url(${JSON.stringify(image.src)})` : "none";

/** The default skin's images are in the stylesheet, so only their sizes are needed here. */
export function defaultLook(part: FramePart, form?: "three" | "nine"): Look {
  const lengths = (SKIN_SIZES as Partial<Record<FramePart, readonly [number, number, number]>>)[
    part
  ];
  if (!lengths || form === "nine") return {};
  const [capLength, fillerLength] = lengths;
  const cap = { width: capLength, height: capLength };
  return { sizes: { cap, filler: { width: fillerLength, height: fillerLength }, endCap: cap } };
}

/** The sizes that the pieces will have, as far as the props tell before they load. */
function foresee(wanted: Wanted, isVertical: boolean): readonly (SliceImage | Size | undefined)[] {
  const { image, cap, filler, endCap = cap } = wanted;
  const insets = sidesOf(wanted.insets);
  if (!image || !insets) return [cap, filler, endCap];
  const whole = typeof image === "string" ? NO_SIZE : image;
  const along = isVertical ? "height" : "width";
  const [start, end] = isVertical ? [insets.top, insets.bottom] : [insets.left, insets.right];
  return [start, whole[along] - start - end, end].map((length) => ({
    ...whole,
    [along]: Math.max(0, length),
  }));
}

export function threeLook(wanted: Wanted, loaded: Loaded | undefined, isVertical: boolean): Look {
  const scale = wanted.scale ?? 1;
  const { images, flipped } = loaded ?? {};
  const [cap, filler, endCap] = (images ?? foresee(wanted, isVertical)).map((image) =>
    typeof image === "object"
      ? { width: image.width * scale, height: image.height * scale }
      : NO_SIZE,
  ) as [Size, Size, Size];
  const [along, across] = isVertical
    ? (["height", "width"] as const)
    : (["width", "height"] as const);

  const thickness = Math.max(cap[across], filler[across], endCap[across]);
  const style = {
    "--ink-start": paint(images?.[0]),
    "--ink-filler": paint(images?.[1]),
    "--ink-end": paint(images?.[2]),
    "--ink-start-flipped": flipped && paint(flipped[0]),
    "--ink-end-flipped": flipped && paint(flipped[1]),
    "--ink-start-size": `${cap[along]}px`,
    "--ink-filler-size": `${filler[along]}px`,
    "--ink-end-size": `${endCap[along]}px`,
    // Until its own is known, it has the default skin's.
    "--ink-thickness": thickness > 0 ? `${thickness}px` : undefined,
    imageRendering: wanted.pixelated ? "pixelated" : undefined,
  } as CSSProperties;
  const [start, , end = start] = images ?? [wanted.cap, undefined, wanted.endCap];
  const isMirrored = !!start && !!end && srcOf(start) === srcOf(end);
  return { sizes: { cap, filler, endCap }, style, isMirrored, hasFlippedCaps: !!flipped };
}

export function nineLook(wanted: Wanted, whole: Picture | undefined, given: Partial<Size>): Look {
  const scale = wanted.scale ?? 1;
  const toCss = ({ top, right, bottom, left }: Insets): string =>
    `${top * scale}px ${right * scale}px ${bottom * scale}px ${left * scale}px`;
  const insets = whole?.insets ?? sidesOf(wanted.insets ?? 0);
  const padding = sidesOf(wanted.padding) ?? whole?.padding;
  const [across, down] = [insets.left + insets.right, insets.top + insets.bottom];
  // Without a size it has room for its corners. With insets one way only, it is as thick as its image.
  const minWidth = across || (down && (whole?.width ?? 0));
  const minHeight = down || (across && (whole?.height ?? 0));
  const repeat = wanted.tile ? "round" : "stretch";
  const style = {
    // Chromium looks an inline `url()` up again for each element, and one in a variable only once.
    "--ink-image": whole
      ? `${paint(whole)} ${whole.cuts} fill / ${toCss(insets)} ${repeat}`
      : "none",
    imageRendering: wanted.pixelated ? "pixelated" : undefined,
    "--ink-min-width": given.width === undefined ? `${minWidth * scale}px` : undefined,
    "--ink-min-height": given.height === undefined ? `${minHeight * scale}px` : undefined,
  } as CSSProperties;
  // A margin inside, since padding would keep a box from being smaller than its corners.
  return { style, middleStyle: { margin: toCss(padding ?? insets) }, hasOwnPadding: !!padding };
}
