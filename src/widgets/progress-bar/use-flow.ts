"use client";

import { useRef, type RefObject } from "react";
import { useLayoutEffect } from "../../react/use-layout-effect.js";

/** As long as the stylesheet's transition. */
const GLIDE_MS = 150;

/**
 * Marks an element `data-flowing` while `value` changes faster than the fill could glide to it. A
 * transition that starts again in each frame only lags, and costs more than all the rest of a bar.
 */
export function useFlow(value: number): RefObject<HTMLSpanElement | null> {
  const ref = useRef<HTMLSpanElement>(null);
  const last = useRef({ value, at: -Infinity });
  useLayoutEffect(() => {
    if (value === last.current.value) return;
    const at = performance.now();
    ref.current?.toggleAttribute("data-flowing", at - last.current.at < GLIDE_MS);
    last.current = { value, at };
  }, [value]);
  return ref;
}
