import type { AtlasFiles } from "./atlas-files.js";
import type { Atlas, AtlasSource } from "./atlas-source.js";
import { RefCountedCache } from "./ref-counted-cache.js";

const atlases = /* @__PURE__ */ new RefCountedCache<{
  files: Promise<AtlasFiles>;
  dispose: () => void;
}>();

/** Loads an atlas's files, or shares those that are loaded already. */
export async function loadAtlasFiles(
  source: AtlasSource,
): Promise<[files: AtlasFiles, release: () => void]> {
  const location = typeof source === "string" ? { url: source } : source;
  const key = JSON.stringify([
    location.url,
    location.image,
    location.files,
    location.premultiplied,
    location.grid,
    location.frames,
  ]);
  const [shared, release] = atlases.acquire(key, () => {
    const lifetime = new AbortController();
    // Loaded on demand: the parsers are 13 kB, which a game without an atlas never needs.
    const files = import("./atlas-files.js").then(({ AtlasFiles }) =>
      new AtlasFiles(location, lifetime.signal).read(),
    );
    return { files, dispose: () => lifetime.abort() };
  });
  try {
    return [await shared.files, release];
  } catch (error) {
    atlases.evict(key, shared);
    release();
    throw error;
  }
}

/**
 * Loads an atlas. Widgets do this by themselves; call it to preload, to list frames, or to draw a
 * frame elsewhere. Atlases are cached and reference-counted, so each is fetched and decoded once.
 * The parsers are loaded with the first atlas. The promise rejects with an `AtlasError`.
 */
export async function loadAtlas(source: AtlasSource): Promise<Atlas> {
  const [files, release] = await loadAtlasFiles(source);
  return {
    frameNames: [...files.frames.keys()],
    getImage: (name) => files.getImage(name),
    release,
  };
}
