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
  candidateUrls,
  fetchFile,
  fetchFirst,
  fileNameOf,
  sameNameImageUrls,
  type FetchedFile,
} from "./fetch-files.js";
import { assertBlobImagesAllowed } from "./image-policy.js";
import { onAbort } from "./on-abort.js";

// A forgotten folder or extension is the most common mistake in a frame's name.
const stemOf = (name: string): string =>
  name.slice(name.lastIndexOf("/") + 1).replace(/\.\w+$/, "");

interface PageEntry {
  readonly file: string;
  readonly scale: number;
  readonly premultiplied?: boolean;
  readonly fetchImage: () => Promise<FetchedFile>;
  bitmap?: Promise<Bitmap>;
}

interface FrameEntry {
  readonly frame: PackedFrame | UvFrame;
  readonly page: PageEntry;
  image?: Promise<FrameImage>;
}

/** One atlas's files. Each page is decoded, and each frame cut out, once and only when asked for. */
export class AtlasFiles {
  readonly frames = new Map<string, FrameEntry>();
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
        const urls = image ? [image] : candidateUrls(page.image, file, files);
        // An image with the atlas's own name is a safe guess only when there is one page.
        if (!image && pages.length === 1) urls.push(...sameNameImageUrls(file, files));
        const fetchImage = (): Promise<FetchedFile> =>
          this.#fetchReferenced(file, `image "${image ?? page.image}"`, [...new Set(urls)]);
        this.#add(page.frames, { ...page, file, fetchImage });
      }
      for (const path of linkedFiles) {
        const urls = candidateUrls(path, file, files);
        if (urls.some((each) => seen.has(each))) continue;
        if (queue.length >= MAX_LINKED_FILES)
          throw new AtlasError(url, `It links more than ${MAX_LINKED_FILES} packs.`);
        for (const each of urls) seen.add(each);
        queue.push(await this.#fetchReferenced(file, `pack "${path}"`, urls));
      }
    }
    return this;
  }

  async getImage(name: string): Promise<FrameImage> {
    const entry = this.frames.get(withForwardSlashes(name));
    if (entry) {
      // A failure is not cached, so the next call tries the network again.
      return (entry.image ??= this.#cutOut(entry).catch((error: unknown) => {
        entry.image = undefined;
        throw error;
      }));
    }
    const nearest = nearestName(name, this.frames.keys(), stemOf);
    const hint = nearest === undefined ? "It has none at all." : `Did you mean "${nearest}"?`;
    throw new AtlasError(this.#location.url, `It has no frame "${name}". ${hint}`);
  }

  /** An image with no description is an atlas of one frame, which has the file's name. */
  async #addLoneImage(image: FetchedFile): Promise<void> {
    const file = this.#location.url;
    const name = fileNameOf(file.replace(/[?#].*/, ""));
    const page = { file, scale: 1, fetchImage: () => Promise.resolve(image) };
    const frame = isNinePatchName(file)
      ? readNinePatch(pixelsOf(await this.#decode(page)), { name, file })
      : { name, u1: 0, u2: 1, v1: 0, v2: 1 };
    this.#add([frame], page);
  }

  #add(frames: AtlasPage["frames"], page: PageEntry): void {
    for (const frame of frames)
      if (!this.frames.has(frame.name)) this.frames.set(frame.name, { frame, page });
  }

  #fetchReferenced(file: string, what: string, urls: readonly string[]): Promise<FetchedFile> {
    return fetchFirst(urls, this.#signal).catch((cause: Error) => {
      // A `blob:` or `data:` URL cannot be missing. Most often a Content-Security-Policy blocks it.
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

  #decode(page: PageEntry): Promise<Bitmap> {
    page.bitmap ??= page.fetchImage().then(async (file) => {
      const bitmap = await decodeBitmap(file, this.#location.premultiplied ?? page.premultiplied);
      if ("close" in bitmap) onAbort(this.#signal, () => bitmap.close());
      return bitmap;
    });
    return page.bitmap.catch((error: unknown) => {
      page.bitmap = undefined;
      throw error;
    });
  }

  async #cutOut({ frame, page }: FrameEntry): Promise<FrameImage> {
    this.#policyCheck ??= assertBlobImagesAllowed(this.#location.url);
    const [bitmap] = await Promise.all([this.#decode(page), this.#policyCheck]);
    const packed = locateFrame(frame, bitmap, page);
    const src = URL.createObjectURL(await cutOut(bitmap, packed, page));
    onAbort(this.#signal, () => URL.revokeObjectURL(src));
    return {
      src,
      width: packed.sourceWidth / page.scale,
      height: packed.sourceHeight / page.scale,
      ...scaleStretch(packed, page.scale),
    };
  }
}
