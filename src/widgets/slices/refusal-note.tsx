"use client";

import type { HTMLAttributes, ReactNode } from "react";
import { useSettings } from "../settings/settings.js";
import { Frame } from "./frame.js";

interface RefusalNoteProps extends HTMLAttributes<HTMLElement> {
  readonly as?: "div" | "p";
}

/** Why something was not done. A skin's colours suit its own art, so it is on its tooltip if it has one. */
export function RefusalNote({ as: Tag = "div", children, ...rest }: RefusalNoteProps): ReactNode {
  const isFramed = !!useSettings().skin?.tooltip;
  return (
    <Tag
      role="alert"
      dir="auto"
      className="ink-refusal"
      data-framed={isFramed || undefined}
      {...rest}
    >
      {isFramed ? <Frame part="tooltip">{children}</Frame> : children}
    </Tag>
  );
}
