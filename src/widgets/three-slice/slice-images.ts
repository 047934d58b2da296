/** The places where the widgets draw a three-slice. */
export type SkinPart = "bar" | "fill" | "button" | "field" | "panel";

/** An image file whose size is known before it loads. */
export interface SizedImage {
  readonly src: string;
  readonly width: number;
  readonly height: number;
}

/** A frame's name where there is an atlas, and otherwise a URL. */
export type SliceImage = string | SizedImage;

/** The three images of a slice. */
export interface SliceImages {
  /** The start cap. */
  cap: SliceImage;
  /** The tile that is repeated between the caps. */
  filler: SliceImage;
  /** The end cap. Without it, the start cap is mirrored. */
  endCap?: SliceImage;
}

/** A game's own images for the widgets. A part that is left out keeps the default look. */
export type Skin = Partial<Record<SkinPart, SliceImages>>;
