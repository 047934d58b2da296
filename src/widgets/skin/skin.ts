import type { AtlasSource, SizedImage } from "../slices/image-loading/atlas-source.js";

/** The places where the widgets draw a three-slice. */
export type SkinPart = "bar" | "fill" | "button" | "field" | "key" | "panel";

/** Every place where the widgets draw a frame. */
export type FramePart = SkinPart | "dropdown" | "log" | "slot" | "tooltip";

/** A frame's name where there is an atlas, and otherwise a URL. With a size, it can be laid out before it loads. */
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
  /** Keeps pixel art crisp. A skin's setting applies to icons too. */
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

/** Distances from an image's edges, before `scale`. One number stands for all four; a side left out is 0. */
export type SliceInsets =
  | number
  | {
      readonly left?: number;
      readonly right?: number;
      readonly top?: number;
      readonly bottom?: number;
    };

/** One image, and where it may stretch. */
export interface InsetImage extends SliceSource {
  /** The whole picture. A URL that ends in `.9.png` is read as Android's nine-patch. */
  image: SliceImage;
  /**
   * The edges that keep their size.
   * @default the file's
   */
  insets?: SliceInsets;
  /**
   * The space around the content.
   * @default the file's, or else the insets
   */
  padding?: SliceInsets;
  /** Repeats the edges and the middle, a whole number of times, in place of stretching them. */
  tile?: boolean;
}

/** A frame in either form: a cap and a filler, or one image. */
export type FrameImages =
  | (SliceImages & { image?: undefined })
  | (InsetImage & { cap?: undefined; filler?: undefined; endCap?: undefined });

/** A state inherits what it leaves out, such as the insets, from the frame at rest. A string is short for `{ image }`. */
export interface StateImages {
  /** Under the pointer. */
  hover?: FrameImages | string;
  /** While it is held down. */
  pressed?: FrameImages | string;
  /** While it cannot be used. */
  disabled?: FrameImages | string;
}

/** The frame of something that is pressed, with the images of its states. */
export type PressableImages = FrameImages & StateImages;

/** The images of each part. */
export interface SkinParts<Images> extends Partial<Record<FramePart, Images>> {
  button?: Images & StateImages;
  key?: Images & StateImages;
}

/** The parts of `Slider`, `Checkbox` and `Tabs`. A skin that leaves one out lends another of its parts. */
export interface FormParts<Images> {
  /** @default the skin's `bar` */
  sliderTrack?: Images;
  /** @default the skin's `fill` */
  sliderFill?: Images;
  /** @default the skin's `button`, or else its `key` */
  sliderThumb?: Images;
  /** @default the skin's `field`, or else its `slot` */
  checkbox?: Images;
  /**
   * Drawn over the whole of a checked box.
   * @default a tick in the colour of the text
   */
  checkboxMark?: Images;
  /** @default the skin's `button` */
  tab?: Images & StateImages;
  /** @default the skin's `tab` */
  tabSelected?: Images & StateImages;
}

/** Every part of a skin. Games may switch over `FramePart`, so that union cannot grow. */
export type AnyPart = FramePart | keyof FormParts<unknown>;

/** The name of a colour that a skin can set. */
export type SkinColor =
  | "text"
  | "muted"
  | "accent"
  | "onWood"
  | "primary"
  | "paper"
  | "line"
  | "highlight"
  | "focus"
  | "focusHalo"
  | "keyFocus"
  | "onKeyFocus";

/**
 * A game's own images for the widgets. A part that is left out keeps the default look, unless another stands in for it.
 * The parts of a plain `Skin` are caps and fillers; those of a `Skin<FrameImages>` may also be one image.
 */
export interface Skin<Images extends FrameImages = SliceImages>
  extends SliceSource, SkinParts<Images>, FormParts<Images> {
  /** The parts again, drawn upright, for vertical slices. A part that is one image needs no vertical version. */
  vertical?: SkinParts<Images>;
  /** A CSS `font-family` for the widgets' text. */
  font?: string;
  /** CSS colours that suit the art. Each sets the variable of its name, and `text` sets `--ink-color`. */
  colors?: Partial<Record<SkinColor, string>>;
}
