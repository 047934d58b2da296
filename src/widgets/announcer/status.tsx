"use client";

import { useEffect, useRef, type ReactNode } from "react";
import { useAnnounce } from "./use-announce.js";

interface StatusProps {
  readonly text: string | false | null | undefined;
  /** When this changes, the same text is said again. */
  readonly occasion?: unknown;
}

/** A widget's state, for a screen reader. Each new text is announced, and stays here to be looked up. */
export function Status({ text, occasion }: StatusProps): ReactNode {
  const ref = useRef<HTMLSpanElement>(null);
  const announce = useAnnounce(ref);
  useEffect(() => (text ? announce(text) : undefined), [announce, text, occasion]);
  return (
    <span ref={ref} role="status" aria-live="off" className="ink-unseen">
      {text}
    </span>
  );
}
