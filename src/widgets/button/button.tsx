"use client";

import {
  forwardRef,
  useImperativeHandle,
  useRef,
  type ComponentProps,
  type ReactNode,
} from "react";
import { useSkinStyle } from "../settings/use-skin-style.js";
import { classNames } from "../shared/class-names.js";
import { hideKey, shieldPointer } from "../shared/isolate.js";
import { showPress } from "../shared/show-press.js";
import { useRoot } from "../shared/use-root.js";
import type { PressableImages } from "../skin/skin.js";
import { PressableFrame } from "./pressable-frame.js";

/** The props of {@link Button}. Those of a native button pass through. */
export interface ButtonProps extends ComponentProps<"button"> {
  /** This button's own images, in place of the skin's. */
  frame?: PressableImages;
  /**
   * Marks a screen's main action.
   * @default false
   */
  primary?: boolean;
}

/** A native button in the skin's frame. Its presses do not reach the game beneath. */
export const Button = /* @__PURE__ */ forwardRef<HTMLButtonElement, ButtonProps>(function Button(
  { frame, primary, className, style, children, ...rest },
  ref,
) {
  const button = useRef<HTMLButtonElement>(null);
  useImperativeHandle(ref, () => button.current as HTMLButtonElement, []);
  useRoot(button);
  return (
    <button
      type="button"
      {...rest}
      {...shieldPointer(rest)}
      ref={button}
      className={classNames("ink-button", className)}
      style={useSkinStyle(style)}
      data-primary={primary || undefined}
      onClickCapture={(event) => {
        rest.onClickCapture?.(event);
        // `detail` is 0 for a click that comes from a pad or a key.
        if (event.detail === 0) showPress(event.currentTarget);
      }}
      onKeyDown={(event) => {
        rest.onKeyDown?.(event);
        if (event.key === "Enter" || event.key === " ") hideKey(event);
      }}
    >
      <PressableFrame part="button" images={frame}>
        {children}
      </PressableFrame>
    </button>
  );
}) as (props: ButtonProps) => ReactNode;
