"use client";

import { useRef, type ReactNode } from "react";
import { useLayoutEffect } from "../../react/use-layout-effect.js";
import { classNames } from "../shared/class-names.js";
import type { FrameProps } from "../slices/frame.js";
import { useSlice } from "../slices/use-slice.js";

/**
 * A frame that fills its parent from behind, so that the parent keeps its own children and layout.
 * It sets `--ink-padding` on the parent to the padding of a nine-slice's image.
 */
export function Backing(props: Omit<FrameProps, "ref">): ReactNode {
  const ref = useRef<HTMLSpanElement>(null);
  // After every render, because the padding may be known only when the image has loaded.
  useLayoutEffect(() => {
    const middle = ref.current?.firstElementChild as HTMLElement | undefined;
    ref.current?.parentElement?.style.setProperty("--ink-padding", middle?.style.margin ?? "");
  });
  return useSlice({ ...props, className: classNames("ink-backing", props.className) }, { ref });
}
