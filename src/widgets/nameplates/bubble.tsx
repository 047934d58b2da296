"use client";

import { useEffect, useState, type ReactNode } from "react";
import { startTimeout } from "../shared/timeout.js";
import { Frame } from "../slices/frame.js";
import type { SpokenLine } from "./use-speech.js";

/** As long as the transition in nameplates.css. */
const FADE_MS = 400;

interface BubbleProps {
  line: SpokenLine;
  onGone: (line: SpokenLine) => void;
}

/** One line of speech. Screen readers skip it, because the chat's log reads the line out. */
export function Bubble({ line, onGone }: BubbleProps): ReactNode {
  const [isFading, setFading] = useState(false);
  // Timers and not an animation, which would start again whenever the speaker came on screen.
  useEffect(() => {
    const cancels = [
      startTimeout(() => setFading(true), line.duration),
      startTimeout(() => onGone(line), line.duration + FADE_MS),
    ];
    return () => cancels.forEach((cancel) => cancel());
  }, [line, onGone]);
  return (
    <div
      aria-hidden
      className="ink-bubble"
      data-kind={line.kind}
      data-fading={isFading || undefined}
    >
      <Frame part="tooltip">
        <bdi className="ink-bubble-text">{line.text}</bdi>
      </Frame>
    </div>
  );
}
