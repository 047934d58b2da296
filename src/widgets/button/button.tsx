"use client";

import {
  forwardRef,
  useEffect,
  useImperativeHandle,
  useRef,
  type ComponentProps,
  type ReactNode,
} from "react";
import { announceRoot } from "../../input/roots.js";
import { classNames } from "../shared/class-names.js";
import { hideKey, shieldPointer } from "../shared/isolate.js";
import type { SliceImages } from "../skin/skin.js";
import { ThreeSlice } from "../slices/three-slice.js";

/** The props of {@link Button}. Those of a native button pass through. */
export interface ButtonProps extends ComponentProps<"button"> {
  /** Its own images, in place of the skin's. */
  frame?: SliceImages;
  /** Marks the button that a screen is about. */
  primary?: boolean;
}

/** A native button in the skin's frame. Its presses do not reach the game beneath. */
export const Button = /* @__PURE__ */ forwardRef<HTMLButtonElement, ButtonProps>(function Button(
  { frame, primary, className, children, ...rest },
  ref,
) {
  const button = useRef<HTMLButtonElement>(null);
  useImperativeHandle(ref, () => button.current as HTMLButtonElement, []);
  useEffect(() => (button.current ? announceRoot(button.current) : undefined), []);
  return (
    <button
      type="button"
      {...rest}
      {...shieldPointer(rest)}
      ref={button}
      className={classNames("ink-button", className)}
      data-primary={primary || undefined}
      onKeyDown={(event) => {
        rest.onKeyDown?.(event);
        if (event.key === "Enter" || event.key === " ") hideKey(event);
      }}
    >
      <ThreeSlice part="button" {...frame}>
        {children}
      </ThreeSlice>
    </button>
  );
}) as (props: ButtonProps) => ReactNode;
