"use client";

import { useCallback, useEffect, useState, useSyncExternalStore } from "react";
import { SharedResources } from "../image-loading/shared-resources.js";
import { loadImages, type Loaded, type Request } from "./load-images.js";

interface Loading {
  outcome?: Loaded;
  readonly listeners: Set<() => void>;
  /** Starts the load, or starts it again if it has failed. */
  readonly start: () => void;
  readonly dispose: () => void;
}

const loadings = /* @__PURE__ */ new SharedResources<Loading>();
const logged = /* @__PURE__ */ new WeakSet<Error>();

function logOnce(error: Error): void {
  if (!logged.has(error)) console.error(error);
  logged.add(error);
}

function createLoading(request: Request): Loading {
  let lifetime: AbortController | undefined;
  let isStarted = false;
  const loading: Loading = {
    listeners: new Set(),
    start() {
      if (isStarted) return;
      isStarted = true;
      loading.dispose();
      const { signal } = (lifetime = new AbortController());
      void loadImages(request, (free) =>
        signal.aborted ? free() : signal.addEventListener("abort", free),
      ).then(finish, (error: Error) => finish({ error }));
    },
    dispose: () => lifetime?.abort(),
  };
  function finish(outcome: Loaded): void {
    isStarted = !outcome.error;
    // No news to the slices: the same failure again, or that the default skin shows.
    const isSame = outcome.error?.message === loading.outcome?.error?.message;
    if (isSame && !outcome.images && !outcome.whole) return;
    loading.outcome = outcome;
    loading.listeners.forEach((listener) => listener());
  }
  return loading;
}

const nothingYet = (): undefined => undefined;

export const statusOf = (loaded: Loaded | undefined): string =>
  loaded?.error ? "failed" : loaded ? "ready" : "loading";

/** Loads a slice's images. While new ones are on their way, it goes on giving the old. */
export function useSliceImages(request: Request, onError = logOnce): Loaded | undefined {
  const key = JSON.stringify(request);
  const subscribe = useCallback(
    (listener: () => void) => {
      const [{ listeners, start }, release] = loadings.hold(key, () =>
        createLoading(JSON.parse(key) as Request),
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
  const outcome = useSyncExternalStore(subscribe, () => loadings.peek(key)?.outcome, nothingYet);
  const [last, setLast] = useState(outcome);
  if (outcome && outcome !== last) setLast(outcome);

  const error = outcome?.error;
  // eslint-disable-next-line react-hooks/exhaustive-deps -- once for each error, whoever listens
  useEffect(() => error && void onError(error), [error]);
  return outcome ?? (last?.images || last?.whole ? last : undefined);
}
