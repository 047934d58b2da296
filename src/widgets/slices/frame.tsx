"use client";

import { forwardRef } from "react";
import type { AnyPart, PressableImages } from "../skin/skin.js";
import type { FrameState } from "./art/choose-images.js";
import type { ThreeSliceProps } from "./three-slice.js";
import { useSlice } from "./use-slice.js";

export interface FrameProps extends Omit<ThreeSliceProps, "part"> {
  part: AnyPart;
  /** The widget's own images, in place of the skin's. */
  images?: PressableImages | null;
  /** If the part has images for this state, the frame draws them and sets `data-state`. */
  state?: FrameState;
  /**
   * The form of the default skin's art. For "nine", the stylesheet gives the `border-image`.
   * @default "three" for the parts in `SKIN_SIZES`, else "nine"
   */
  defaultForm?: "three" | "nine";
}

/**
 * A part of the skin around its children: a nine-slice for one image, and a three-slice for a cap and
 * a filler. Both forms use the same elements, so the children stay mounted when the images change.
 */
export const Frame = /* @__PURE__ */ forwardRef<HTMLSpanElement, FrameProps>(
  function Frame(props, ref) {
    return useSlice(props, { ref });
  },
);
