"use client";

import { useRef, type RefObject } from "react";
import { useLayoutEffect } from "../../react/use-layout-effect.js";

/** Scroll positions are fractional under zoom. */
const SLACK = 4;

/** Keeps a log at its end unless the player scrolled back. Returns a way to follow it again. */
export function useFollowing(logRef: RefObject<HTMLElement | null>, lines: unknown): () => void {
  // Where the end was. A scroll event would tell of the player's move a frame too late.
  const lastEnd = useRef(0);
  useLayoutEffect(() => {
    const element = logRef.current;
    if (!element) return;
    const end = element.scrollHeight - element.clientHeight;
    if (element.scrollTop >= Math.min(lastEnd.current, end) - SLACK)
      element.scrollTop = element.scrollHeight;
    lastEnd.current = end;
  }, [logRef, lines]);
  return () => void (lastEnd.current = 0);
}
