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
import { parseDescription } from "../../../atlas/formats/parse-atlas.js";
import { readNinePatch } from "../../../atlas/formats/nine-patch.js";
import { describeForeignFile } from "../../../atlas/formats/signatures.js";
import { tilesOfGrid, type TilesetPage } from "../../../atlas/formats/tiled-format.js";
import { gridFrames, rectangleFrames } from "../../../atlas/sheet.js";
import { clearColor } from "../../../atlas/clear-color.js";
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

const isNumeral = (name: string): boolean => /^\d+$/.test(name);

function describeMissingFrame(name: string, names: readonly string[]): string {
  const cells = names
    .filter(isNumeral)
    .map(Number)
    .sort((a, b) => a - b);
  const isNumber = !Number.isNaN(Number(name));
  if (cells.length > 0 && (isNumber || cells.length === names.length)) {
    const [first, last] = [cells[0]!, cells.at(-1)!];
    const gaps = last - first >= cells.length ? ", with gaps" : "";
    return `It has no frame "${name}". Its cells are numbered from ${first} to ${last}${gaps}.`;
  }
  const nearest = nearestName(name, names, stemOf);
  const hint = nearest === undefined ? "It has none at all." : `Did you mean "${nearest}"?`;
  const advice =
    isNumber && names.length === 1 ? " For cells, give the atlas as { url, grid }." : "";
  return `It has no frame "${name}". ${hint}${advice}`;
}

const describeNonSheet = (bytes: Uint8Array): string =>
  describeForeignFile(bytes) ??
  "With `grid` or `frames`, `url` must be a bitmap image, such as a PNG. It is not one.";

interface PageEntry {
  readonly file: string;
  readonly scale: number;
  readonly premultiplied?: boolean;
  readonly transparentColor?: number;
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
    const { url, grid, frames } = this.#location;
    const first = await fetchFile(url, this.#signal);
    if (isImage(first.bytes)) await this.#addLoneImage(first);
    else if (grid ?? frames) throw new AtlasError(url, describeNonSheet(first.bytes));
    else await this.#addDescriptions(first);
    return this;
  }

  /** The frame of that name or number, and the page that holds it. */
  find(name: string | number): FrameEntry {
    const entry = this.frames.get(withForwardSlashes(`${name}`));
    if (entry) return entry;
    throw new AtlasError(
      this.#location.url,
      describeMissingFrame(`${name}`, [...this.frames.keys()]),
    );
  }

  async getImage(name: string | number): Promise<FrameImage> {
    const entry = this.find(name);
    // A failure is not cached, so the next call tries the network again.
    return (entry.image ??= this.#cutOut(entry).catch((error: unknown) => {
      entry.image = undefined;
      throw error;
    }));
  }

  /** Reads a description, and then those that it links to. */
  async #addDescriptions(first: FetchedFile): Promise<void> {
    const { url, files } = this.#location;
    const queue: (FetchedFile & { firstId?: number })[] = [first];
    const seen = new Set([first.url, url]);
    let givenImage = this.#location.image;
    for (const { url: file, bytes, firstId } of queue) {
      const description = parseDescription(bytes, { file, firstId });
      for (const page of description.pages) {
        const urls = givenImage ? [givenImage] : candidateUrls(page.image, file, files);
        // An image with the atlas's own name is a safe guess only when there is one page.
        if (!givenImage && description.pages.length === 1)
          urls.push(...sameNameImageUrls(file, files));
        const what = `image "${givenImage ?? page.image}"`;
        const fetchImage = (): Promise<FetchedFile> =>
          this.#fetchReferenced(file, what, [...new Set(urls)]);
        await this.#addPage(page, { scale: 1, ...page, file, fetchImage });
        givenImage = undefined;
      }
      const [kind, links]: [string, readonly { path: string; firstId?: number }[]] =
        description.format === "tiled"
          ? ["tileset", description.externalTilesets]
          : ["pack", description.linkedFiles.map((path) => ({ path }))];
      for (const link of links) {
        const urls = candidateUrls(link.path, file, files);
        // Packs link to each other. A map's tilesets do not, and two of them may share a file name.
        if (seen.has(urls[0]!) || (kind === "pack" && urls.some((each) => seen.has(each))))
          continue;
        if (queue.length >= MAX_LINKED_FILES)
          throw new AtlasError(url, `It links more than ${MAX_LINKED_FILES} ${kind}s.`);
        for (const each of urls) seen.add(each);
        const linked = await this.#fetchReferenced(file, `${kind} "${link.path}"`, urls);
        queue.push({ ...linked, firstId: link.firstId });
      }
    }
  }

  async #addPage(page: AtlasPage | TilesetPage, entry: PageEntry): Promise<void> {
    this.#add(page.frames, entry);
    // A tileset need not give its image's size. Its tiles are then counted in the image itself.
    if ("grid" in page && page.grid && page.frames.length === 0)
      this.#add(tilesOfGrid(page.grid, await this.decode(entry), { ...page, ...entry }), entry);
  }

  /** An image with no description has the frames that were given, or else one with the file's name. */
  async #addLoneImage(image: FetchedFile): Promise<void> {
    const { url: file, grid, frames } = this.#location;
    const page = { file, scale: 1, fetchImage: () => Promise.resolve(image) };
    if (frames) this.#add(rectangleFrames(frames, page), page);
    if (grid) this.#add(gridFrames(grid, await this.decode(page), page), page);
    if (grid ?? frames) return;
    const name = fileNameOf(file.replace(/[?#].*/, ""));
    const frame = isNinePatchName(file)
      ? readNinePatch(pixelsOf(await this.decode(page)), { name, file })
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

  /** A page's pixels. A failure is not cached. */
  decode(page: PageEntry): Promise<Bitmap> {
    page.bitmap ??= page.fetchImage().then(async (file) => {
      const bitmap = await decodeBitmap(file, this.#location.premultiplied ?? page.premultiplied);
      if ("close" in bitmap) onAbort(this.#signal, () => bitmap.close());
      if (page.transparentColor === undefined) return bitmap;
      const pixels = pixelsOf(bitmap);
      clearColor(pixels.data, page.transparentColor);
      return pixels;
    });
    return page.bitmap.catch((error: unknown) => {
      page.bitmap = undefined;
      throw error;
    });
  }

  async #cutOut({ frame, page }: FrameEntry): Promise<FrameImage> {
    this.#policyCheck ??= assertBlobImagesAllowed(this.#location.url);
    const [bitmap] = await Promise.all([this.decode(page), this.#policyCheck]);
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
