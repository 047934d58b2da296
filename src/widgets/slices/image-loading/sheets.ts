import type { PackedFrame } from "../../../atlas/description.js";
import { locateFrame } from "../../../atlas/locate-frame.js";
import type { Size } from "../../../atlas/slice-layout.js";
import type { AtlasFiles } from "./atlas-files.js";
import { fileOf } from "./bitmaps.js";
import { loadUrl } from "./load-url.js";
import { onAbort } from "./on-abort.js";

type Page = ReturnType<AtlasFiles["find"]>["page"];

/** An atlas's page as an image that CSS can show. Its size is in its own pixels. */
interface Sheet extends Size {
  /** Makes the sheet an element's `border-image-source`. */
  readonly attach: (element: HTMLElement | null) => void;
  /** Keeps the image in the browser's cache. */
  readonly element: HTMLImageElement;
}

/** A frame that is drawn straight from its sheet. Its size is in CSS pixels. */
export interface Sprite extends Size {
  readonly sheet: Sheet;
  readonly frame: PackedFrame;
}

const isInsideItsBox = (frame: PackedFrame): boolean =>
  Math.min(frame.offsetX, frame.offsetY) >= 0 &&
  frame.offsetX + frame.width <= frame.sourceWidth &&
  frame.offsetY + frame.height <= frame.sourceHeight;

/**
 * Chromium looks up a `url()` again for each element whose style names it, which is a quarter of the
 * time to show an icon. It looks up a parsed value only once. Firefox has no such values.
 */
function attacherOf(src: string): Sheet["attach"] {
  const [property, text] = ["border-image-source", `url("${src}")`];
  if (!("CSSStyleValue" in globalThis))
    return (element) => element?.style.setProperty(property, text);
  const value = CSSStyleValue.parse(property, text);
  return (element) => element?.attributeStyleMap.set(property, value);
}

/** Finds an atlas's frames on its pages, without copying a pixel. */
export class Sheets {
  readonly #sheets = new Map<Page, Promise<Sheet | undefined>>();
  readonly #files: AtlasFiles;
  readonly #signal: AbortSignal;

  /** Aborting `signal` frees the sheets. */
  constructor(files: AtlasFiles, signal: AbortSignal) {
    this.#files = files;
    this.#signal = signal;
  }

  /** Gives `undefined` for a frame that has to be cut out, because its pixels need changing or cropping. */
  async getSprite(name: string): Promise<Sprite | undefined> {
    const { frame: described, page } = this.#files.find(name);
    if (!this.#sheets.has(page)) {
      const loading = this.#load(page);
      this.#sheets.set(page, loading);
      // A failure is not cached, so the next call tries the network again.
      loading.catch(() => this.#sheets.delete(page));
    }
    const sheet = await this.#sheets.get(page);
    if (!sheet) return undefined;
    const frame = locateFrame(described, sheet, page);
    if (!isInsideItsBox(frame)) return undefined;
    const [width, height] = [frame.sourceWidth / page.scale, frame.sourceHeight / page.scale];
    return { sheet, frame, width, height };
  }

  async #load(page: Page): Promise<Sheet | undefined> {
    const bitmap = await this.#files.decode(page);
    const file = fileOf(bitmap);
    if (!file || page.premultiplied) return undefined;
    const { width, height } = bitmap;
    const src = URL.createObjectURL(file);
    onAbort(this.#signal, () => URL.revokeObjectURL(src));
    // If a Content-Security-Policy blocks the sheet, cutting a frame out reports that.
    const element = await loadUrl(src).catch(() => undefined);
    return element && { width, height, element, attach: attacherOf(src) };
  }
}
