"use client";

import type { ReactNode } from "react";
import { useSettings } from "../settings/settings.js";
import type { FrameImages } from "../skin/skin.js";
import { Backing } from "./backing.js";

/** Draws `frame`, or else the skin's `vertical.panel`, or else its `panel`. */
export function PanelBacking({ frame }: { frame: FrameImages | undefined }): ReactNode {
  const { skin } = useSettings();
  const isHorizontal = !!frame || (!skin?.vertical?.panel && !!skin?.panel?.cap);
  return (
    <Backing
      part="panel"
      defaultForm="nine"
      images={frame}
      orientation={isHorizontal ? "horizontal" : "vertical"}
    />
  );
}
