import type { AtlasFiles } from "./atlas-files.js";
import type { Atlas, AtlasSource } from "./atlas-source.js";
import { RefCountedCache } from "./ref-counted-cache.js";

const atlases = /* @__PURE__ */ new RefCountedCache<{
  files: Promise<AtlasFiles>;
  dispose: () => void;
}>();

/**
 * Loads an atlas, or shares the one that is loaded already. Widgets do this by themselves; call it
 * to preload, to list frames, or to draw a frame elsewhere. It rejects with an `AtlasError`.
 */
export async function loadAtlas(source: AtlasSource): Promise<Atlas> {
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
    const files = await shared.files;
    return {
      frameNames: [...files.frames.keys()],
      getImage: (name) => files.getImage(name),
      release,
    };
  } catch (error) {
    atlases.evict(key, shared);
    release();
    throw error;
  }
}
