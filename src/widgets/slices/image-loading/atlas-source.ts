import type { StretchMetrics } from "../../../atlas/insets.js";
import type { SheetFrame, SheetGrid } from "../../../atlas/sheet.js";

/** An atlas's URL with the places of its files, or an image's URL with the places of its frames. */
export interface AtlasLocation {
  readonly url: string;
  /** Cuts the image at `url` into equal cells. A cell's name is its number. */
  readonly grid?: SheetGrid;
  /** Rectangles of the image at `url`, by name. */
  readonly frames?: Readonly<Record<string, SheetFrame>>;
  /** The URL of its one image, in place of the path inside it. Needed when a bundler renames files. */
  readonly image?: string;
  /** The URLs of several images or linked packs, by file name. */
  readonly files?: Readonly<Record<string, string>>;
  /** Whether a `.tex` has premultiplied alpha. By default its pixels decide. */
  readonly premultiplied?: boolean;
}

/** Where an atlas is. Its format is detected from its content. */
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
  readonly frameNames: readonly string[];
  /** One frame as an image of its own: upright, untrimmed and free of its neighbours. */
  readonly getImage: (name: string) => Promise<FrameImage>;
  /** Releases this reference. The atlas's memory and its images' URLs are freed after the last one. */
  readonly release: () => void;
}
