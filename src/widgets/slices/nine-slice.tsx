"use client";

import { forwardRef, type ComponentProps } from "react";
import type { InsetImage } from "../skin/skin.js";
import type { ComponentWithCells, WithCells } from "./art/cells.js";
import { useSlice } from "./use-slice.js";

/** The props of {@link NineSlice}. Those of a `span` pass through. */
export interface NineSliceProps
  extends Omit<ComponentProps<"span">, "onError" | "part">, InsetImage {
  /** In CSS pixels. Without a width, the box follows `fit`. */
  width?: number;
  /** In CSS pixels. Without a height, the box is as high as its children and their padding. */
  height?: number;
  /**
   * What sets the width when none is given.
   * @default "children" if it has any, else "container"
   */
  fit?: "container" | "children";
  /**
   * Called when the image cannot be drawn, or its insets are missing or larger than the image. The
   * box keeps its place and its children.
   * @default console.error
   */
  onError?: (error: Error) => void;
}

/**
 * A box of any size from one image. The corners keep their size, and the rest stretches or tiles.
 * The corners shrink together if the given size is too small for them. If the insets leave no
 * middle, the line of pixels where they meet is stretched.
 */
export const NineSlice = /* @__PURE__ */ forwardRef<HTMLSpanElement, WithCells<NineSliceProps>>(
  function NineSlice(props, ref) {
    if (!props.image && props.image !== 0) throw new TypeError("NineSlice needs an `image`.");
    return useSlice(props, { ref, form: "nine" });
  },
) as ComponentWithCells<NineSliceProps>;
