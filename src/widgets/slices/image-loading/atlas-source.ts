import type { Stretch } from "../../../atlas/insets.js";

/** An atlas's URL, with what is needed to find its files when the paths inside it are wrong. */
export interface AtlasLocation {
  readonly url: string;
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
export interface FrameImage extends SizedImage, Stretch {}

/** A loaded atlas. */
export interface Atlas {
  readonly frameNames: readonly string[];
  /** One frame as an image of its own: upright, untrimmed and free of its neighbours. */
  readonly getImage: (name: string) => Promise<FrameImage>;
  /** Releases this reference. The atlas's memory and its images' URLs are freed after the last one. */
  readonly release: () => void;
}
