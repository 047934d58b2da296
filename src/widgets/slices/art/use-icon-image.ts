"use client";

import { useMemo } from "react";
import type { SliceImage } from "../../skin/skin.js";
import type { AtlasFiles } from "../image-loading/atlas-files.js";
import type { AtlasSource } from "../image-loading/atlas-source.js";
import { loadAtlasFiles } from "../image-loading/load-atlas.js";
import { loadUrl } from "../image-loading/load-url.js";
import { onAbort } from "../image-loading/on-abort.js";
import { RefCountedCache } from "../image-loading/ref-counted-cache.js";
import type { Sheets } from "../image-loading/sheets.js";
import { srcOf } from "./image-request.js";
import type { LoadedImages } from "./load-images.js";
import { ImageLoad, useImageLoad, watchRequest, type WatchedLoad } from "./use-slice-images.js";

/** The icons of one atlas. They share one reference to it, so that each further icon costs little. */
class AtlasIcons {
  readonly loads = new Map<string, ImageLoad>();
  readonly #lifetime = new AbortController();
  readonly #source: AtlasSource;
  #atlas?: Promise<[AtlasFiles, Sheets]>;

  constructor(source: AtlasSource) {
    this.#source = source;
  }

  loadOf(name: string): ImageLoad {
    const load = this.loads.get(name) ?? new ImageLoad(() => this.#loadFrame(name));
    this.loads.set(name, load);
    return load;
  }

  dispose(): void {
    this.#lifetime.abort();
  }

  async #loadFrame(name: string): Promise<LoadedImages> {
    const [files, sheets] = await (this.#atlas ??= this.#open());
    const sprite = await sheets.getSprite(name);
    if (sprite) return { sprite };
    const image = await files.getImage(name);
    return { whole: { ...image, element: await loadUrl(image.src) } };
  }

  async #open(): Promise<[AtlasFiles, Sheets]> {
    const { signal } = this.#lifetime;
    try {
      const [files, { Sheets }] = await Promise.all([
        loadAtlasFiles(this.#source).then(([files, release]) => {
          onAbort(signal, release);
          return files;
        }),
        // Loaded on demand, as the atlas's parsers are.
        import("../image-loading/sheets.js"),
      ]);
      return [files, new Sheets(files, signal)];
    } catch (error) {
      this.#atlas = undefined;
      throw error;
    }
  }
}

const atlasIcons = /* @__PURE__ */ new RefCountedCache<AtlasIcons>();
const knownKeys = /* @__PURE__ */ new WeakMap<object, { rest: string; key: string }>();

/** The atlas as JSON. A table of `frames` can be long, so it is not written out again for each icon. */
function keyOf(atlas: AtlasSource): string {
  if (typeof atlas === "string" || !atlas.frames || typeof atlas.frames !== "object")
    return JSON.stringify(atlas);
  const rest = JSON.stringify({ ...atlas, frames: undefined });
  let known = knownKeys.get(atlas.frames);
  if (known?.rest !== rest)
    knownKeys.set(atlas.frames, (known = { rest, key: JSON.stringify(atlas) }));
  return known.key;
}

function watchFrame(atlasKey: string, name: string): WatchedLoad {
  return {
    subscribe(listener) {
      const [icons, release] = atlasIcons.acquire(
        atlasKey,
        () => new AtlasIcons(JSON.parse(atlasKey) as AtlasSource),
      );
      return icons.loadOf(name).subscribe(listener, release);
    },
    getResult: () => atlasIcons.peek(atlasKey)?.loads.get(name)?.result,
  };
}

interface IconSource {
  readonly atlas?: AtlasSource;
  readonly image: SliceImage;
  readonly onError?: (error: Error) => void;
}

/** Loads an icon's picture. While a new picture loads, it returns the previous one. */
export function useIconImage({ atlas, image, onError }: IconSource): LoadedImages | undefined {
  const atlasKey = atlas && keyOf(atlas);
  const name = srcOf(image);
  const load = useMemo(
    () =>
      atlasKey
        ? watchFrame(atlasKey, name)
        : watchRequest(JSON.stringify({ kind: "icon", image: name })),
    [atlasKey, name],
  );
  return useImageLoad(load, onError);
}
