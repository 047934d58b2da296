"use client";

import { useCallback, useEffect, useState, useSyncExternalStore } from "react";
import { RefCountedCache } from "../image-loading/ref-counted-cache.js";
import type { ImageRequest } from "./image-request.js";
import { loadImages, type LoadedImages } from "./load-images.js";

/** The loading of one request, which all the slices that make that request share. */
class ImageLoad {
  result: LoadedImages | undefined;
  readonly listeners = new Set<() => void>();
  readonly #request: ImageRequest;
  #lifetime: AbortController | undefined;
  #isStarted = false;

  constructor(request: ImageRequest) {
    this.#request = request;
  }

  /** Starts the load, or starts it again if it has failed. */
  start(): void {
    if (this.#isStarted) return;
    this.#isStarted = true;
    this.dispose();
    this.#lifetime = new AbortController();
    loadImages(this.#request, this.#lifetime.signal).then(
      (result) => this.#finish(result),
      (error: Error) => this.#finish({ error }),
    );
  }

  dispose(): void {
    this.#lifetime?.abort();
  }

  #finish(result: LoadedImages): void {
    this.#isStarted = !result.error;
    // The slices need not render for the same failure again, nor when the default skin shows as expected.
    const isSameError = result.error?.message === this.result?.error?.message;
    if (isSameError && !hasImages(result)) return;
    this.result = result;
    this.listeners.forEach((listener) => listener());
  }
}

const imageLoads = /* @__PURE__ */ new RefCountedCache<ImageLoad>();
const logged = /* @__PURE__ */ new WeakSet<Error>();

const hasImages = (loaded: LoadedImages | undefined): boolean =>
  !!(loaded?.pieces ?? loaded?.whole);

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

/** Loads a slice's images. While new images load, it returns the previous ones. */
export function useSliceImages(request: ImageRequest, onError = logOnce): LoadedImages | undefined {
  const key = JSON.stringify(request);
  const subscribe = useCallback(
    (listener: () => void) => {
      const [load, release] = imageLoads.acquire(
        key,
        () => new ImageLoad(JSON.parse(key) as ImageRequest),
      );
      load.start();
      load.listeners.add(listener);
      return () => {
        load.listeners.delete(listener);
        release();
      };
    },
    [key],
  );
  const result = useSyncExternalStore(
    subscribe,
    () => imageLoads.peek(key)?.result,
    getServerSnapshot,
  );
  const [previous, setPrevious] = useState(result);
  if (result && result !== previous) setPrevious(result);

  const error = result?.error;
  useEffect(() => {
    if (error) onError(error);
    // eslint-disable-next-line react-hooks/exhaustive-deps -- a new `onError` is not told of an old error
  }, [error]);
  return result ?? (hasImages(previous) ? previous : undefined);
}
