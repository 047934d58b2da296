"use client";

import type { HTMLAttributes, ReactNode } from "react";
import { useAlertKey } from "../announcer/use-alert-key.js";
import { useSettings } from "../settings/settings.js";
import { Frame } from "./frame.js";

interface RefusalNoteProps extends HTMLAttributes<HTMLElement> {
  readonly as?: "div" | "p";
  /** When this changes, a screen reader says the note again. */
  readonly occasion: unknown;
}

/** Says why an action was refused. It is drawn on the skin's tooltip, if there is one, because the skin's colours suit that art. */
export function RefusalNote({
  as: Tag = "div",
  occasion,
  children,
  ...rest
}: RefusalNoteProps): ReactNode {
  const isFramed = !!useSettings().skin?.tooltip;
  const key = useAlertKey(occasion);
  return (
    <Tag
      key={key}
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
