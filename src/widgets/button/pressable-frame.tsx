"use client";

import type { ReactNode } from "react";
import { useSettings } from "../settings/settings.js";
import { imagesOfPart } from "../skin/stand-ins.js";
import { Frame, type FrameProps } from "../slices/frame.js";

/** The first of these that applies is shown. */
const STATES = ["disabled", "pressed", "hover"] as const;

interface PressableFrameProps extends Pick<FrameProps, "images" | "fit" | "children"> {
  part: "button" | "key" | "tab" | "tabSelected";
}

/**
 * The frame of a button, a key or a tab. Each state is a layer that the stylesheet shows when it applies,
 * so a state's images are preloaded and never change the button's size.
 */
export function PressableFrame({ children, ...frame }: PressableFrameProps): ReactNode {
  const { skin } = useSettings();
  const images = frame.images ?? imagesOfPart(skin, frame.part);
  return (
    <>
      {STATES.filter((state) => images?.[state]).map((state) => (
        <Frame key={state} {...frame} state={state} className="ink-state" />
      ))}
      <Frame {...frame}>{children}</Frame>
    </>
  );
}
