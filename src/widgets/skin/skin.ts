import type { AtlasSource, SizedImage } from "../slices/image-loading/atlas-source.js";

/** The parts of a skin that a `ThreeSlice` can draw. {@link FramePart} says where each is used. */
export type SkinPart = "bar" | "fill" | "button" | "field" | "key" | "panel";

/**
 * The parts of a skin, apart from the {@link FormParts}.
 *
 * - `bar`: a plain `ThreeSlice`, and a progress bar's track. `fill`: a progress bar's fill.
 * - `field`: a `TextEdit`. `button`: a `Button`. `key`: a key of the on-screen keyboard.
 * - `panel`: a `Panel`, a `Dialog`, the writing screen and the on-screen keyboard.
 * - `dropdown`: a field's suggestions. `log`: the log of a console or a chat.
 * - `slot`: an item's square, 56 px by default.
 * - `tooltip`: an item's label, a refusal, a toast and a speech bubble.
 */
export type FramePart = SkinPart | "dropdown" | "log" | "slot" | "tooltip";

/**
 * A frame's name where there is an atlas, and otherwise a URL. With a size, the image can be laid
 * out before it loads. An SVG with no size takes that of its `viewBox`, provided that the page may
 * fetch the file and show `blob:` images.
 */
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
  /**
   * Keeps pixel art crisp. A skin's setting applies to icons too.
   * @default false
   */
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
  /**
   * Repeats the edges and the middle a whole number of times, instead of stretching them.
   * @default false
   */
  tile?: boolean;
}

/** A frame in either form: a cap and a filler, or one image. */
export type FrameImages =
  | (SliceImages & { image?: undefined })
  | (InsetImage & { cap?: undefined; filler?: undefined; endCap?: undefined });

/**
 * The images of a button's states. They load when the widget mounts. A state inherits what it
 * leaves out, such as the insets, from the frame at rest. A string is short for `{ image }`.
 */
export interface StateImages {
  /** Under the pointer, and on the key that a gamepad has selected. */
  hover?: FrameImages | string;
  /** While it is held down, and for a moment after a press by gamepad or Enter. */
  pressed?: FrameImages | string;
  /** While it cannot be used. */
  disabled?: FrameImages | string;
}

/** The frame of something that is pressed, with the images of its states. */
export type PressableImages = FrameImages & StateImages;

/** The images of each {@link FramePart}. */
export interface SkinParts<Images> extends Partial<Record<FramePart, Images>> {
  /** A `Button`, with its states. */
  button?: Images & StateImages;
  /** A key of the on-screen keyboard, with its states. */
  key?: Images & StateImages;
}

/**
 * The parts of `Slider`, `Checkbox` and `Tabs`. If a skin leaves one out, another of its parts is
 * used.
 */
export interface FormParts<Images> {
  /**
   * A slider's whole length.
   * @default the skin's `bar`
   */
  sliderTrack?: Images;
  /**
   * Drawn over the track, or inside the track's `padding`, up to the thumb.
   * @default the skin's `fill`
   */
  sliderFill?: Images;
  /**
   * A slider's handle. It is at least as high as the track.
   * @default the skin's `button`, or else its `key`
   */
  sliderThumb?: Images;
  /**
   * The box of a checkbox.
   * @default the skin's `field`, or else its `slot`
   */
  checkbox?: Images;
  /**
   * Drawn over the whole of a checked box.
   * @default a tick in the colour of the text
   */
  checkboxMark?: Images;
  /**
   * A tab. It has a button's states and text colours.
   * @default the skin's `button`
   */
  tab?: Images & StateImages;
  /**
   * The selected tab, whose text is also underlined.
   * @default the skin's `tab`, or else its `button`
   */
  tabSelected?: Images & StateImages;
}

/** Every part of a skin. Games may switch over `FramePart`, so that union cannot grow. */
export type AnyPart = FramePart | keyof FormParts<unknown>;

/**
 * The name of a colour that a skin can set.
 *
 * - `text`, `muted`, `accent`: text in panels, fields, dropdowns and logs.
 * - `onWood`: text on buttons, keys and bars. `primary`: text on a primary button or a selected
 *   tab.
 * - `paper`, `line`: the background and border of a dropdown or log that has no part in the skin.
 * - `highlight`: a dropdown's chosen row.
 * - `focus`, `focusHalo`: the focus ring.
 * - `keyFocus`, `onKeyFocus`: the key that a gamepad has selected, unless `key` has a `hover`.
 */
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
  /**
   * The parts again, drawn upright, for vertical slices. A part that is one image needs no vertical
   * version. Panels and dialogs prefer `vertical.panel`; the on-screen keyboard always uses
   * `panel`.
   */
  vertical?: SkinParts<Images>;
  /** A CSS `font-family` for the widgets' text. */
  font?: string;
  /** CSS colours that suit the art. Each sets the variable of its name, and `text` sets `--ink-color`. */
  colors?: Partial<Record<SkinColor, string>>;
}
