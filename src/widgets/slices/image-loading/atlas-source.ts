import type { Stretch } from "../../../atlas/insets.js";

/** An atlas's URL, with what is needed to find its files when they are not where it says. */
export interface AtlasLocation {
  readonly url: string;
  /** The URL of its one image, in place of the path inside it. A bundler's renaming calls for this. */
  readonly image?: string;
  /** The URLs of several images or linked packs, by file name. */
  readonly files?: Readonly<Record<string, string>>;
  /** Whether a `.tex` has premultiplied alpha. By default its pixels decide. */
  readonly premultiplied?: boolean;
}

/** Where an atlas is. Its format is told from its content. */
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
  /** Lets go of it. Its memory and its images' URLs are freed once nobody else holds it. */
  readonly release: () => void;
}
