import { AtlasError } from "../../../atlas/atlas-error.js";
import {
  withForwardSlashes,
  type AtlasPage,
  type PackedFrame,
  type UvFrame,
} from "../../../atlas/description.js";
import { scaleStretch } from "../../../atlas/insets.js";
import { MAX_LINKED_FILES } from "../../../atlas/limits.js";
import { locateFrame } from "../../../atlas/locate-frame.js";
import { nearestName } from "../../../text/nearest-name.js";
import { parseAtlas } from "../../../atlas/formats/parse-atlas.js";
import { readNinePatch } from "../../../atlas/formats/nine-patch.js";
import { isNinePatchName } from "../../../atlas/nine-patch-name.js";
import type { AtlasLocation, FrameImage } from "./atlas-source.js";
import { cutOut, decodeBitmap, isImage, pixelsOf, type Bitmap } from "./bitmaps.js";
import {
  candidatesFor,
  fetchFile,
  fetchFirst,
  fileNameOf,
  namesakesOf,
  type FetchedFile,
} from "./fetch-files.js";
import { assertImagesAllowed } from "./image-policy.js";

// A forgotten folder or extension is the commonest slip in a frame's name.
const stemOf = (name: string): string =>
  name.slice(name.lastIndexOf("/") + 1).replace(/\.\w+$/, "");

interface Page {
  readonly file: string;
  readonly scale: number;
  readonly premultiplied?: boolean;
  readonly fetchImage: () => Promise<FetchedFile>;
  bitmap?: Promise<Bitmap>;
}

interface Frame {
  readonly frame: PackedFrame | UvFrame;
  readonly page: Page;
  image?: Promise<FrameImage>;
}

/** One atlas's files. Each page is decoded, and each frame cut out, once and only when asked for. */
export class AtlasFiles {
  readonly frames = new Map<string, Frame>();
  readonly #location: AtlasLocation;
  readonly #signal: AbortSignal;
  #policyCheck?: Promise<void>;

  /** Aborting `signal` frees everything. */
  constructor(location: AtlasLocation, signal: AbortSignal) {
    this.#location = location;
    this.#signal = signal;
  }

  async read(): Promise<this> {
    const { url, files } = this.#location;
    const first = await fetchFile(url, this.#signal);
    if (isImage(first.bytes)) {
      await this.#addLoneImage(first);
      return this;
    }

    const queue = [first];
    const seen = new Set([first.url, url]);
    for (const { url: file, bytes } of queue) {
      const { pages, linkedFiles } = parseAtlas(bytes, { file });
      for (const page of pages) {
        const image = file === first.url && page === pages[0] ? this.#location.image : undefined;
        const urls = image ? [image] : candidatesFor(page.image, file, files);
        // Of several pages, none can be taken for the image that is named as the atlas is.
        if (!image && pages.length === 1) urls.push(...namesakesOf(file, files));
        const fetchImage = (): Promise<FetchedFile> =>
          this.#fetchNamed(file, `image "${image ?? page.image}"`, [...new Set(urls)]);
        this.#add(page.frames, { ...page, file, fetchImage });
      }
      for (const path of linkedFiles) {
        const urls = candidatesFor(path, file, files);
        if (urls.some((each) => seen.has(each))) continue;
        if (queue.length >= MAX_LINKED_FILES)
          throw new AtlasError(url, `It links more than ${MAX_LINKED_FILES} packs.`);
        for (const each of urls) seen.add(each);
        queue.push(await this.#fetchNamed(file, `pack "${path}"`, urls));
      }
    }
    return this;
  }

  async getImage(name: string): Promise<FrameImage> {
    const entry = this.frames.get(withForwardSlashes(name));
    if (entry) {
      // A failure is not kept, so that the next to ask finds a network that has come back.
      return (entry.image ??= this.#cutOut(entry).catch((error: unknown) => {
        entry.image = undefined;
        throw error;
      }));
    }
    const nearest = nearestName(name, this.frames.keys(), stemOf);
    const hint = nearest === undefined ? "It has none at all." : `Did you mean "${nearest}"?`;
    throw new AtlasError(this.#location.url, `It has no frame "${name}". ${hint}`);
  }

  /** An image with no description is an atlas of one frame, named as the file is. */
  async #addLoneImage(image: FetchedFile): Promise<void> {
    const file = this.#location.url;
    const name = fileNameOf(file.replace(/[?#].*/, ""));
    const page = { file, scale: 1, fetchImage: () => Promise.resolve(image) };
    const frame = isNinePatchName(file)
      ? readNinePatch(pixelsOf(await this.#decode(page)), { name, file })
      : { name, u1: 0, u2: 1, v1: 0, v2: 1 };
    this.#add([frame], page);
  }

  #add(frames: AtlasPage["frames"], page: Page): void {
    for (const frame of frames)
      if (!this.frames.has(frame.name)) this.frames.set(frame.name, { frame, page });
  }

  #fetchNamed(file: string, what: string, urls: readonly string[]): Promise<FetchedFile> {
    return fetchFirst(urls, this.#signal).catch((cause: Error) => {
      // What is in the page already is not missing: most often a policy forbids reading it.
      if (/^(blob|data):/i.test(urls[0] ?? ""))
        throw new AtlasError(file, cause.message, { cause });
      const advice = "If it is elsewhere, give the atlas as { url, image } or { url, files }.";
      throw new AtlasError(
        file,
        `Its ${what.slice(0, 200)} is missing. ${cause.message} ${advice}`,
        { cause },
      );
    });
  }

  #decode(page: Page): Promise<Bitmap> {
    page.bitmap ??= page.fetchImage().then(async (file) => {
      const bitmap = await decodeBitmap(file, this.#location.premultiplied ?? page.premultiplied);
      if ("close" in bitmap) this.#whenFreed(() => bitmap.close());
      return bitmap;
    });
    return page.bitmap.catch((error: unknown) => {
      page.bitmap = undefined;
      throw error;
    });
  }

  async #cutOut({ frame, page }: Frame): Promise<FrameImage> {
    this.#policyCheck ??= assertImagesAllowed("blob:", this.#location.url);
    const [bitmap] = await Promise.all([this.#decode(page), this.#policyCheck]);
    const packed = locateFrame(frame, bitmap, page);
    const src = URL.createObjectURL(await cutOut(bitmap, packed, page));
    this.#whenFreed(() => URL.revokeObjectURL(src));
    return {
      src,
      width: packed.sourceWidth / page.scale,
      height: packed.sourceHeight / page.scale,
      ...scaleStretch(packed, page.scale),
    };
  }

  #whenFreed(free: () => void): void {
    if (this.#signal.aborted) free();
    else this.#signal.addEventListener("abort", free);
  }
}
