"use client";

import { forwardRef, type ComponentProps, type ReactNode } from "react";
import { useSkinStyle } from "../settings/use-skin-style.js";
import { classNames } from "../shared/class-names.js";
import { shieldPointer } from "../shared/isolate.js";
import type { FrameImages } from "../skin/skin.js";
import { PanelBacking } from "./panel-backing.js";

/** The props of {@link Panel}. Those of a `div` pass through. */
export interface PanelProps extends ComponentProps<"div"> {
  /** This widget's own images, in place of the skin's `panel`. */
  frame?: FrameImages;
}

/** A box in the skin's panel. Presses on it do not reach the game beneath. */
export const Panel = /* @__PURE__ */ forwardRef<HTMLDivElement, PanelProps>(function Panel(
  { frame, className, style, children, ...rest },
  ref,
) {
  return (
    <div
      {...rest}
      {...shieldPointer(rest)}
      ref={ref}
      className={classNames("ink-panel", className)}
      style={useSkinStyle(style)}
    >
      {children}
      <PanelBacking frame={frame} />
    </div>
  );
}) as (props: PanelProps) => ReactNode;
