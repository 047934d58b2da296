"use client";

import { useCallback, useState, useSyncExternalStore } from "react";
import { AtlasError } from "../../atlas/atlas-error.js";
import { pageOf } from "../../input/page.js";
import type { Atlas, AtlasSource, SizedImage } from "./image-loading/atlas-source.js";
import { loadAtlas } from "./image-loading/load-atlas.js";
import { SharedResources } from "./image-loading/shared-resources.js";
import type { SliceImage, SliceImages } from "../skin/skin.js";

/** The start cap, the filler and the end cap. */
export type Trio<Each> = readonly [Each, Each, Each];

export function trioOf({ cap, filler, endCap }: SliceImages): Trio<SliceImage> {
  return [cap, filler, endCap ?? cap];
}

export interface Loaded {
  readonly images?: Trio<SizedImage>;
  readonly error?: Error;
}

interface Loading {
  outcome?: Loaded;
  readonly listeners: Set<() => void>;
  /** Starts the load, or starts it again if it has failed. */
  readonly start: () => void;
  readonly dispose: () => void;
}

const loadings = /* @__PURE__ */ new SharedResources<Loading>();

/** A URL is relative to the game's page, as an atlas's is. It comes back absolute, for any window. */
function loadUrl(url: string): Promise<SizedImage> {
  return new Promise((resolve, reject) => {
    const image = new (pageOf().window.Image)();
    image.onload = () =>
      resolve({ src: image.src, width: image.naturalWidth, height: image.naturalHeight });
    image.onerror = () =>
      reject(
        new AtlasError(
          url,
          "The image is missing or damaged. If this is a frame's name, give its `atlas`.",
        ),
      );
    image.src = url;
  });
}

function createLoading(source: AtlasSource | null, wanted: Trio<SliceImage>): Loading {
  let atlas: Promise<Atlas> | undefined;
  let isStarted = false;
  const load = async (image: SliceImage): Promise<SizedImage> => {
    const name = typeof image === "string" ? image : image.src;
    const frame = await (await atlas)?.getImage(name);
    // A frame too is loaded as a URL, so that all three are ready to paint in the same moment.
    const loaded = await loadUrl(frame?.src ?? name);
    return { ...(typeof image === "string" ? (frame ?? loaded) : image), src: loaded.src };
  };
  const loading: Loading = {
    listeners: new Set(),
    start() {
      if (isStarted) return;
      isStarted = true;
      loading.dispose();
      atlas = source ? loadAtlas(source) : undefined;
      void Promise.all([load(wanted[0]), load(wanted[1]), load(wanted[2])]).then(
        (images) => finish({ images }),
        (error: Error) => finish({ error }),
      );
    },
    dispose: () =>
      void atlas?.then(
        ({ release }) => release(),
        () => {},
      ),
  };
  function finish(outcome: Loaded): void {
    isStarted = !outcome.error;
    // The same failure again is no news to the slices that have reported it.
    if (outcome.error && outcome.error.message === loading.outcome?.error?.message) return;
    loading.outcome = outcome;
    loading.listeners.forEach((listener) => listener());
  }
  return loading;
}

const nothingYet = (): undefined => undefined;

/** Loads a slice's images. While new ones are on their way, it goes on giving the old. */
export function useSliceImages(wanted: SliceImages | undefined): Loaded | undefined {
  const key = wanted && JSON.stringify([wanted.atlas, trioOf(wanted)]);
  const subscribe = useCallback(
    (listener: () => void) => {
      if (!key) return nothingYet;
      const [{ listeners, start }, release] = loadings.hold(key, () =>
        createLoading(...(JSON.parse(key) as Parameters<typeof createLoading>)),
      );
      start();
      listeners.add(listener);
      return () => {
        listeners.delete(listener);
        release();
      };
    },
    [key],
  );
  const outcome = useSyncExternalStore(
    subscribe,
    () => (key ? loadings.peek(key)?.outcome : undefined),
    nothingYet,
  );
  const [last, setLast] = useState(outcome);
  if (outcome && outcome !== last) setLast(outcome);
  return key ? (outcome ?? (last?.images && last)) : undefined;
}
