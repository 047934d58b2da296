"use client";

import type { CSSProperties } from "react";
import { useSettings } from "./settings.js";

/** Adds the CSS variables for the skin's font and colours to `style`. Each widget sets them, because the provider has no element. */
export function useSkinStyle(style: CSSProperties | undefined): CSSProperties | undefined {
  const { font, colors } = useSettings().skin ?? {};
  if (!font && !colors) return style;
  const variables: Record<string, string | undefined> = { "--ink-font": font };
  for (const [name, color] of Object.entries(colors ?? {})) {
    const suffix = name === "text" ? "" : `-${name.replace(/[A-Z]/g, "-$&").toLowerCase()}`;
    variables[`--ink-color${suffix}`] = color;
  }
  return { ...variables, ...style };
}
