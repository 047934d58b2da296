"use client";

import type { ReactNode } from "react";
import { useSettings } from "../settings/settings.js";
import type { FrameImages } from "../skin/skin.js";
import { Backing } from "./backing.js";

/** The skin's `vertical.panel` if it has one, and otherwise its `panel`. */
export function PanelBacking({ frame }: { frame: FrameImages | undefined }): ReactNode {
  const { skin } = useSettings();
  const liesDown = frame ?? (skin?.vertical?.panel ? undefined : skin?.panel?.cap);
  return (
    <Backing
      part="panel"
      defaultForm="nine"
      images={frame}
      orientation={liesDown ? "horizontal" : "vertical"}
    />
  );
}
