import type { CSSProperties } from "react";
import type { Size } from "../../atlas/slice-layout.js";
import type { SizedImage } from "./image-loading/atlas-source.js";
import { SKIN_SIZES } from "../skin/sizes.js";
import type { Skin, SkinPart, SliceImage, SliceImages } from "../skin/skin.js";
import type { ThreeSliceProps } from "./three-slice.js";
import { trioOf, type Loaded, type Trio } from "./use-slice-images.js";
import { withoutNulls } from "./without-nulls.js";

/** What a slice draws: the images' sizes, and the CSS that puts them in place. */
export interface Look {
  readonly sizes: { readonly cap: Size; readonly filler: Size; readonly endCap: Size };
  readonly style?: CSSProperties;
  readonly isMirrored?: boolean;
}

const NO_SIZE: Size = { width: 0, height: 0 };

const srcOf = (image: SliceImage): string => (typeof image === "string" ? image : image.src);

/** The slice's own images, or else the skin's for its part. `undefined` stands for the default skin. */
export function chooseImages(
  props: ThreeSliceProps,
  part: SkinPart,
  skin: Skin | undefined,
): SliceImages | undefined {
  const { atlas, cap, filler, endCap, scale, pixelated } = props;
  if (cap && filler) return { atlas, cap, filler, endCap, scale, pixelated };
  if (atlas || cap || filler || endCap)
    throw new TypeError("ThreeSlice needs both `cap` and `filler` to draw images of its own.");
  const images = (props.orientation === "vertical" ? skin?.vertical : skin)?.[part];
  return (
    images && {
      atlas: skin?.atlas,
      scale: skin?.scale,
      pixelated: skin?.pixelated,
      ...withoutNulls(images),
    }
  );
}

/** The default skin's images are in the stylesheet, so only their sizes are needed here. */
export function defaultLook(part: SkinPart): Look {
  const [capLength, fillerLength] = SKIN_SIZES[part];
  const cap = { width: capLength, height: capLength };
  return { sizes: { cap, filler: { width: fillerLength, height: fillerLength }, endCap: cap } };
}

export function customLook(
  wanted: SliceImages,
  loaded: Loaded | undefined,
  isVertical: boolean,
): Look {
  const { pixelated } = wanted;
  const scale = wanted.scale ?? 1;
  const trio: Trio<SliceImage> = loaded?.images ?? trioOf(wanted);
  const sizeOf = (image: SliceImage): Size =>
    typeof image === "string"
      ? NO_SIZE
      : { width: image.width * scale, height: image.height * scale };
  const [cap, filler, endCap] = [sizeOf(trio[0]), sizeOf(trio[1]), sizeOf(trio[2])];
  const [along, across] = isVertical
    ? (["height", "width"] as const)
    : (["width", "height"] as const);
  const paint = (image: SizedImage | undefined): string =>
    image ? `url(${JSON.stringify(image.src)})` : "none";

  const thickness = Math.max(cap[across], filler[across], endCap[across]);
  const style = {
    "--ink-start": paint(loaded?.images?.[0]),
    "--ink-filler": paint(loaded?.images?.[1]),
    "--ink-end": paint(loaded?.images?.[2]),
    "--ink-start-size": `${cap[along]}px`,
    "--ink-filler-size": `${filler[along]}px`,
    "--ink-end-size": `${endCap[along]}px`,
    // Until its own is known, it has the default skin's.
    "--ink-thickness": thickness > 0 ? `${thickness}px` : undefined,
    imageRendering: pixelated ? "pixelated" : undefined,
  } as CSSProperties;
  return { sizes: { cap, filler, endCap }, style, isMirrored: srcOf(trio[0]) === srcOf(trio[2]) };
}
