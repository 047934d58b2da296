"use client";

import type { RefObject } from "react";
import { countFillers } from "../../atlas/slice-layout.js";
import { useLayoutEffect } from "../../react/use-layout-effect.js";
import { isWebKit } from "./is-webkit.js";
import { observeSize } from "./observe-size.js";

interface FillerTileOptions {
  /** A filler's natural length. Without it, the hook does nothing. */
  readonly fillerSize: number | undefined;
  /** A fixed number of fillers. */
  readonly fillers: number | undefined;
  /** Whether the page's layout sets the slice's length, rather than its props. */
  readonly isFluid: boolean;
  readonly isVertical: boolean;
}

/** The `background-size` at which `count` fillers fill the middle exactly. */
export const tileLength = (count: number): string => `${100 / (count || 1)}%`;

/**
 * Keeps a whole number of fillers in a three-slice's middle as it resizes. CSS can round the number
 * of tiles to the nearest but not up, so a fluid slice counts them here.
 */
export function useFillerTiles(
  middle: RefObject<HTMLElement | null>,
  { fillerSize, fillers, isFluid, isVertical }: FillerTileOptions,
): void {
  useLayoutEffect(() => {
    const element = middle.current;
    if (!element || fillerSize === undefined) return;
    if (!isFluid && !isWebKit()) return;
    const stopObserving = observeSize(element, ({ width, height }) => {
      const room = isVertical ? height : width;
      const count = fillers ?? countFillers(room, fillerSize);
      if (isFluid) element.style.setProperty("--ink-tile", tileLength(count));
      if (!isWebKit()) return;
      // Loaded on demand, because only WebKit needs it: 0.7 kB, a tenth of a slice's code.
      import("./art/lay-fillers.js").then(
        ({ layFillers }) => layFillers(element, { count, room, isVertical }),
        () => {}, // Offline, the fillers go on repeating, and the last may be cut.
      );
    });
    return () => {
      stopObserving?.();
      element.removeAttribute("data-layers");
    };
  }, [middle, isFluid, isVertical, fillerSize, fillers]);
}
