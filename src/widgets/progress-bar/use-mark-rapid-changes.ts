"use client";

import { useRef, type RefObject } from "react";
import { useLayoutEffect } from "../../react/use-layout-effect.js";

/** The duration of the fill's transition in progress-bar.css. */
const TRANSITION_MS = 150;

/**
 * Sets `data-flowing`, which turns the fill's transition off, while `value` changes again before that
 * transition could end. A transition that restarts in each frame lags, and costs more than the rest of the bar.
 */
export function useMarkRapidChanges(value: number): RefObject<HTMLSpanElement | null> {
  const ref = useRef<HTMLSpanElement>(null);
  const last = useRef({ value, at: -Infinity });
  useLayoutEffect(() => {
    if (value === last.current.value) return;
    const at = performance.now();
    ref.current?.toggleAttribute("data-flowing", at - last.current.at < TRANSITION_MS);
    last.current = { value, at };
  }, [value]);
  return ref;
}
