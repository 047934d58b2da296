import type { StretchMetrics } from "../../../atlas/insets.js";
import type { SheetFrame, SheetGrid } from "../../../atlas/sheet.js";

/** An atlas's URL with the places of its files, or an image's URL with the places of its frames. */
export interface AtlasLocation {
  /** The URL of the atlas file, or of the image if there is a `grid` or `frames`. */
  readonly url: string;
  /**
   * Cuts the bitmap at `url` into equal cells. A cell's name is its number. A widget's `image`,
   * `cap`, `filler` and `endCap` take `3` or `"3"`.
   */
  readonly grid?: SheetGrid;
  /** Rectangles of the image at `url`, by name. */
  readonly frames?: Readonly<Record<string, SheetFrame>>;
  /**
   * The URL of the atlas's only image, for when a bundler renames files. Without this option, the
   * image is looked for where the atlas says, then beside the atlas, and then, if it is the only
   * page, under the atlas's own name: `ui.png` for `ui.json`.
   */
  readonly image?: string;
  /** The URLs of several images or linked packs, by file name. */
  readonly files?: Readonly<Record<string, string>>;
  /**
   * Whether a `.tex` has premultiplied alpha. Its header does not say.
   * @default detected from the pixels
   */
  readonly premultiplied?: boolean;
}

/**
 * Where an atlas is. Its format is detected from its content. The exception is an Android
 * nine-patch, which is known by its name: `a.9.png`, but not `a.9 (1).png`. Several black runs on
 * one side of a nine-patch stretch as one, from the first to the last.
 */
export type AtlasSource = string | AtlasLocation;

/** An image whose size, in CSS pixels, is known before it loads. */
export interface SizedImage {
  readonly src: string;
  readonly width: number;
  readonly height: number;
}

/** A frame as an image of its own, with the insets and padding that its file gives, in CSS pixels. */
export interface FrameImage extends SizedImage, StretchMetrics {}

/** A loaded atlas. */
export interface Atlas {
  /** The names of all its frames. */
  readonly frameNames: readonly string[];
  /**
   * Returns one frame as an image of its own: upright, untrimmed and free of its neighbours. The
   * image's `src` works until `release` is called.
   */
  readonly getImage: (name: string) => Promise<FrameImage>;
  /**
   * Releases this reference. The atlas and its images' URLs are freed a second after the last
   * reference is released.
   */
  readonly release: () => void;
}
