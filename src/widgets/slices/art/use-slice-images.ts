"use client";

import { useEffect, useMemo, useRef, useSyncExternalStore } from "react";
import { RefCountedCache } from "../image-loading/ref-counted-cache.js";
import type { ImageRequest } from "./image-request.js";
import { loadImages, type LoadedImages } from "./load-images.js";

/** The loading of one request, which all the slices or icons that make that request share. */
export class ImageLoad {
  result: LoadedImages | undefined;
  readonly #listeners = new Set<() => void>();
  readonly #load: () => Promise<LoadedImages>;
  #isStarted = false;

  constructor(load: () => Promise<LoadedImages>) {
    this.#load = load;
  }

  /** Starts the load, or starts it again if it has failed. Unsubscribing calls `release`. */
  subscribe(listener: () => void, release: () => void): () => void {
    if (!this.#isStarted) {
      this.#isStarted = true;
      this.#load().then(
        (result) => this.#finish(result),
        (error: Error) => this.#finish({ error }),
      );
    }
    this.#listeners.add(listener);
    return () => {
      this.#listeners.delete(listener);
      release();
    };
  }

  #finish(result: LoadedImages): void {
    this.#isStarted = !result.error;
    // The slices need not render for the same failure again, nor when the default skin shows as expected.
    const isSameError = result.error?.message === this.result?.error?.message;
    if (isSameError && !hasImages(result)) return;
    this.result = result;
    this.#listeners.forEach((listener) => listener());
  }
}

class RequestLoad {
  readonly load: ImageLoad;
  #lifetime: AbortController | undefined;

  constructor(request: ImageRequest) {
    this.load = new ImageLoad(() => {
      this.dispose();
      this.#lifetime = new AbortController();
      return loadImages(request, this.#lifetime.signal);
    });
  }

  dispose(): void {
    this.#lifetime?.abort();
  }
}

const requestLoads = /* @__PURE__ */ new RefCountedCache<RequestLoad>();
const logged = /* @__PURE__ */ new WeakSet<Error>();

const hasImages = (loaded: LoadedImages | undefined): boolean =>
  !!(loaded?.pieces ?? loaded?.whole ?? loaded?.sprite);

function logOnce(error: Error): void {
  if (!logged.has(error)) console.error(error);
  logged.add(error);
}

const getServerSnapshot = (): undefined => undefined;

/** The value of `data-images`. */
export function statusOf(loaded: LoadedImages | undefined): "loading" | "ready" | "failed" {
  if (!loaded) return "loading";
  return loaded.error ? "failed" : "ready";
}

/** A load as an external store. It starts with the first subscription. */
export interface WatchedLoad {
  readonly subscribe: (listener: () => void) => () => void;
  readonly getResult: () => LoadedImages | undefined;
}

/** `key` is an {@link ImageRequest} as JSON. */
export function watchRequest(key: string): WatchedLoad {
  return {
    subscribe(listener) {
      const [{ load }, release] = requestLoads.acquire(
        key,
        () => new RequestLoad(JSON.parse(key) as ImageRequest),
      );
      return load.subscribe(listener, release);
    },
    getResult: () => requestLoads.peek(key)?.load.result,
  };
}

/** The result of a load. While new images load, it returns the previous ones. */
export function useImageLoad(load: WatchedLoad, onError = logOnce): LoadedImages | undefined {
  const result = useSyncExternalStore(load.subscribe, load.getResult, getServerSnapshot);
  const previous = useRef(result);
  useEffect(() => {
    if (result) previous.current = result;
    if (result?.error) onError(result.error);
    // eslint-disable-next-line react-hooks/exhaustive-deps -- a new `onError` is not told of an old error
  }, [result]);
  // eslint-disable-next-line react-hooks/refs -- as state, it would render each widget twice for a load
  return result ?? (hasImages(previous.current) ? previous.current : undefined);
}

/** Loads a slice's images. */
export function useSliceImages(
  request: ImageRequest,
  onError?: (error: Error) => void,
): LoadedImages | undefined {
  const key = JSON.stringify(request);
  const load = useMemo(() => watchRequest(key), [key]);
  return useImageLoad(load, onError);
}
