"use client";

import { useEffect, useRef, type RefObject } from "react";
import { useLatest } from "../../react/use-latest.js";
import { useAnnounce } from "../announcer/use-announce.js";

/** Of more lines at once, only the last are said. */
const MAX_BURST = 20;

/** Announces each line that is added at a log's end. `textOf` gives nothing for a line to skip. */
export function useAnnounceLines<Line extends { readonly key: unknown }>(
  log: RefObject<Element | null>,
  lines: readonly Line[],
  textOf: (line: Line) => string | false,
): void {
  const announce = useAnnounce(log, { keepReady: true });
  const getTextOf = useLatest(textOf);
  const previous = useRef(lines);
  useEffect(() => {
    const known = new Set(previous.current.map(({ key }) => key));
    previous.current = lines;
    const added = lines.slice(lines.findLastIndex(({ key }) => known.has(key)) + 1);
    for (const line of added.slice(-MAX_BURST)) announce(getTextOf()(line) || "");
  }, [lines, announce, getTextOf]);
}
