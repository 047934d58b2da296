"use client";

import { createRef, useEffect, useState, type RefObject } from "react";
import { pageOf } from "../../input/page.js";

/** Scroll positions are fractional under zoom. */
const SLACK = 4;

export interface Following {
  readonly logRef: RefObject<HTMLDivElement | null>;
  /** Notes the player's place just before the lines change, and gives the way back to it. */
  readonly notePlace: () => () => void;
  /** Goes back to the end with the next change. */
  readonly follow: () => void;
}

const endOf = (log: Element): number => log.scrollHeight - log.clientHeight;

/** How far a line is below the top of its log, in the log's own pixels, whatever scales it. */
function heightIn(log: HTMLElement, line: Element): number {
  const { top, width } = log.getBoundingClientRect();
  // `offsetWidth` is rounded, which tells least on the longer side.
  const scale = Math.abs(width - log.offsetWidth) < 1 ? 1 : width / log.offsetWidth;
  return (line.getBoundingClientRect().top - top) / scale;
}

function createFollowing(): Following {
  const logRef = createRef<HTMLDivElement>();
  // Where the end was. A scroll event would tell of the player's move a frame too late.
  let lastEnd = 0;
  // Browsers round a scroll position, and the text would creep by what is lost each time.
  let owed = 0;
  return {
    logRef,
    follow: () => void (lastEnd = 0),
    notePlace() {
      const log = logRef.current;
      if (!log) return () => {};
      const { scrollTop } = log;
      const isRead = scrollTop < Math.min(lastEnd, endOf(log)) - SLACK;
      const ahead = Array.from(isRead ? log.children : [], (line) => ({
        line,
        height: heightIn(log, line),
      })).filter(({ height }) => height >= 0);
      return () => {
        const kept = ahead.find(({ line }) => line.isConnected);
        if (kept) {
          const wanted = log.scrollTop + heightIn(log, kept.line) - kept.height + owed;
          // Setting it would end a smooth scroll.
          if (Math.abs(wanted - log.scrollTop) >= 0.5) log.scrollTop = wanted;
          owed = (wanted - log.scrollTop) % 1;
        } else if (!isRead) log.scrollTop = log.scrollHeight;
        lastEnd = endOf(log);
      };
    },
  };
}

/** Keeps a log at its end, unless the player scrolled back: then what they read stays where it is. */
export function useFollowing(): Following {
  const [following] = useState(createFollowing);
  useEffect(() => {
    const log = following.logRef.current;
    const Observer = log && pageOf(log).window.ResizeObserver;
    if (!Observer) return;
    const observer = new Observer(() => following.notePlace()());
    observer.observe(log);
    return () => observer.disconnect();
  }, [following]);
  return following;
}
