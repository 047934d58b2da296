import type { SliceImage, SliceInsets } from "../../skin/skin.js";
import type { AtlasSource } from "../image-loading/atlas-source.js";
import type { ChosenImages } from "./choose-images.js";

export type ThreePieces<Piece> = readonly [startCap: Piece, filler: Piece, endCap: Piece];

/** What to load. It is plain JSON, because its text is the key under which slices share the result. */
export type ImageRequest = { readonly atlas?: AtlasSource; readonly isVertical?: boolean } & (
  | { readonly kind: "default" }
  | { readonly kind: "pieces"; readonly images: ThreePieces<SliceImage> }
  | {
      /** One image, to be drawn whole, cut in three or cut in nine. */
      readonly kind: "icon" | "three" | "nine";
      readonly image: SliceImage;
      readonly insets?: SliceInsets;
    }
);

export const srcOf = (image: SliceImage): string => (typeof image === "string" ? image : image.src);

/** `form` is how to cut a single image. A cap and a filler always make a three-slice. */
export function requestFor(
  chosen: ChosenImages | undefined,
  { isVertical, form = "nine" }: { isVertical: boolean; form?: "three" | "nine" },
): ImageRequest {
  if (!chosen) return { kind: "default" };
  const { atlas, image, insets, cap, filler, endCap } = chosen;
  if (image) return { kind: form, atlas, image, insets, isVertical };
  if (!cap || !filler) throw new TypeError("A frame needs both `cap` and `filler`, or an `image`.");
  return { kind: "pieces", atlas, images: [cap, filler, endCap ?? cap], isVertical };
}
