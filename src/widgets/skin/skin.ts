import type { AtlasSource, SizedImage } from "../slices/image-loading/atlas-source.js";

/** The places where the widgets draw a three-slice. */
export type SkinPart = "bar" | "fill" | "button" | "field" | "key" | "panel";

/** A frame's name where there is an atlas, and otherwise a URL. With a size, it needs no loading to lay out. */
export type SliceImage = string | SizedImage;

/** Where a slice's images come from, and how they are drawn. */
export interface SliceSource {
  /** The atlas that holds the images. */
  atlas?: AtlasSource;
  /**
   * Multiplies the images' natural size.
   * @default 1
   */
  scale?: number;
  /** Keeps pixel art crisp. */
  pixelated?: boolean;
}

/** The three images of a slice. */
export interface SliceImages extends SliceSource {
  /** The start cap. */
  cap: SliceImage;
  /** The tile that is repeated between the caps. */
  filler: SliceImage;
  /** The end cap. Without it, the start cap is mirrored. */
  endCap?: SliceImage;
}

/** A game's own images for the widgets. A part that is left out keeps the default look. */
export interface Skin extends SliceSource, Partial<Record<SkinPart, SliceImages>> {
  /** The parts again, drawn upright, for vertical slices such as the writing screen's panel. */
  vertical?: Partial<Record<SkinPart, SliceImages>>;
}
