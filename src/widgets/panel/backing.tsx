"use client";

import { useRef, type ReactNode } from "react";
import { useLayoutEffect } from "../../react/use-layout-effect.js";
import { classNames } from "../shared/class-names.js";
import type { FrameProps } from "../slices/frame.js";
import { useSlice } from "../slices/use-slice.js";

/**
 * A frame that fills its parent from behind, so that the parent keeps its own children and layout.
 * The parent learns the padding that a nine-slice's image asks for as `--ink-padding`.
 */
export function Backing(props: Omit<FrameProps, "ref">): ReactNode {
  const ref = useRef<HTMLSpanElement>(null);
  // After every render, since the padding may come with the image.
  useLayoutEffect(() => {
    const middle = ref.current?.firstElementChild as HTMLElement | undefined;
    ref.current?.parentElement?.style.setProperty("--ink-padding", middle?.style.margin ?? "");
  });
  return useSlice({ ...props, className: classNames("ink-backing", props.className) }, { ref });
}
