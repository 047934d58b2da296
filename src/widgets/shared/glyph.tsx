"use client";

import type { ReactNode } from "react";
import type { Control } from "../../input/control.js";
import { usePadInUse } from "./use-pad-in-use.js";

/** The content of a `kbd`: a button's label or, for a pad's `control`, the game's own glyph. */
export function Glyph({ label, control }: { label: string; control?: Control | false }): ReactNode {
  const [buttons, glyphs] = [usePadInUse("buttons"), usePadInUse("glyphs")];
  const button = buttons?.find((each) => each.control === control);
  const glyph = button && glyphs?.(button);
  if (!glyph) return label;
  return (
    <span role="img" aria-label={label} className="ink-glyph">
      {glyph}
    </span>
  );
}
