import type { StretchMetrics } from "./insets.js";

/** A frame, as a rectangle of its page. All numbers are the page's pixels. */
export interface PackedFrame extends StretchMetrics {
  readonly name: string;
  /** Where it is in the page. */
  readonly x: number;
  readonly y: number;
  /** Its upright size, without what was trimmed. */
  readonly width: number;
  readonly height: number;
  /** Whether the page holds it turned 90° clockwise. */
  readonly rotated: boolean;
  /** Whether the page holds it turned a further 180°. With `rotated`, that is 90° counter-clockwise. */
  readonly upsideDown?: boolean;
  /** Where those pixels go in the whole frame. They may reach outside it. */
  readonly offsetX: number;
  readonly offsetY: number;
  /** The size of the whole frame. */
  readonly sourceWidth: number;
  readonly sourceHeight: number;
}

/** A Klei frame in UV coordinates: fractions of the page's size. `v` runs from the bottom. */
export interface UvFrame {
  readonly name: string;
  readonly u1: number;
  readonly u2: number;
  readonly v1: number;
  readonly v2: number;
}

/** One image and its frames. */
export interface AtlasPage {
  /** The image's path as the file gives it, with forward slashes; empty if it gives none. */
  readonly image: string;
  /** How many of the page's pixels make one CSS pixel. */
  readonly scale: number;
  /** Whether the file says that the image's colours are multiplied by its alpha. */
  readonly premultiplied?: boolean;
  /** Pass a frame to `locateFrame` to check it and get its rectangle in pixels. */
  readonly frames: readonly (PackedFrame | UvFrame)[];
}

/** What an atlas file says. */
export interface AtlasDescription {
  /** The format that was detected. A Spine atlas counts as `"libgdx"`. */
  readonly format: "klei" | "starling" | "texturepacker" | "phaser" | "aseprite" | "libgdx";
  /** One page for each image. */
  readonly pages: readonly AtlasPage[];
  /** The other files of a multipack. */
  readonly linkedFiles: readonly string[];
}

export const withForwardSlashes = (path: string): string => path.replaceAll("\\", "/");
