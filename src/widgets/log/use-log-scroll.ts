"use client";

import { createRef, useEffect, useState, type RefObject } from "react";
import { pageOf } from "../../input/page.js";

/** Scroll positions are fractional under zoom. */
const END_TOLERANCE = 4;

export interface LogScroll {
  readonly logRef: RefObject<HTMLDivElement | null>;
  /**
   * Call just before the lines change. Returns a function that restores the scroll position
   * afterwards.
   */
  readonly captureScroll: () => () => void;
  /** Makes the next change scroll to the end. */
  readonly follow: () => void;
}

const endOf = (log: Element): number => log.scrollHeight - log.clientHeight;

/** How far a line is below the top of its log, in the log's own pixels, whatever scales it. */
function offsetIn(log: HTMLElement, line: Element): number {
  const { top, width } = log.getBoundingClientRect();
  // `offsetWidth` is rounded. The width is used because the error matters least on the longer side.
  const scale = Math.abs(width - log.offsetWidth) < 1 ? 1 : width / log.offsetWidth;
  return (line.getBoundingClientRect().top - top) / scale;
}

function createFollowing(): LogScroll {
  const logRef = createRef<HTMLDivElement>();
  // The end's position after the last change. A scroll event would report the player's scrolling a
  // frame too late.
  let lastEnd = 0;
  // Browsers round a scroll position. The error is carried over, or the text would drift.
  let roundingError = 0;
  return {
    logRef,
    follow: () => void (lastEnd = 0),
    captureScroll() {
      const log = logRef.current;
      if (!log) return () => {};
      const { scrollTop } = log;
      const isScrolledBack = scrollTop < Math.min(lastEnd, endOf(log)) - END_TOLERANCE;
      const ahead = Array.from(isScrolledBack ? log.children : [], (line) => ({
        line,
        offset: offsetIn(log, line),
      })).filter(({ offset }) => offset >= 0);
      return () => {
        const kept = ahead.find(({ line }) => line.isConnected);
        if (kept) {
          const wanted = log.scrollTop + offsetIn(log, kept.line) - kept.offset + roundingError;
          // Setting `scrollTop` ends a smooth scroll, so it is set only when needed.
          if (Math.abs(wanted - log.scrollTop) >= 0.5) log.scrollTop = wanted;
          roundingError = (wanted - log.scrollTop) % 1;
        } else if (!isScrolledBack) log.scrollTop = log.scrollHeight;
        lastEnd = endOf(log);
      };
    },
  };
}

/**
 * Keeps a log scrolled to its end. If the player has scrolled back, it holds the visible lines
 * still (scroll anchoring).
 */
export function useLogScroll(): LogScroll {
  const [following] = useState(createFollowing);
  useEffect(() => {
    const log = following.logRef.current;
    const Observer = log && pageOf(log).window.ResizeObserver;
    if (!Observer) return;
    const observer = new Observer(() => following.captureScroll()());
    observer.observe(log);
    return () => observer.disconnect();
  }, [following]);
  return following;
}
