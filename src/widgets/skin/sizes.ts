import type { SkinPart } from "./skin.js";

/** The default skin's images in CSS pixels: a cap's and a filler's length, and their thickness. */
export const SKIN_SIZES: Readonly<
  Record<SkinPart, readonly [cap: number, filler: number, thickness: number]>
> = {
  bar: [16, 64, 30],
  fill: [4, 48, 14],
  button: [18, 72, 44],
  field: [16, 80, 44],
  key: [7, 48, 40],
  panel: [36, 96, 400],
};
