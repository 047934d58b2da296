"use client";

import type { HTMLAttributes, ReactNode } from "react";
import { useSettings } from "../settings/settings.js";
import { Frame } from "./frame.js";

interface RefusalNoteProps extends HTMLAttributes<HTMLElement> {
  readonly as?: "div" | "p";
}

/** Says why an action was refused. It is drawn on the skin's tooltip, if there is one, because the skin's colours suit that art. */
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
