"use client";

import { forwardRef, type ComponentProps, type Ref } from "react";
import type { SliceLayout } from "../../atlas/slice-layout.js";
import type { SkinPart, SliceImage, SliceImages, SliceInsets } from "../skin/skin.js";
import type { ComponentWithCells } from "./art/cells.js";
import { useSlice } from "./use-slice.js";

/** The imperative handle of a {@link ThreeSlice}. */
export interface ThreeSliceHandle {
  /** The sizes of the caps and fillers as they are drawn. An image that has not loaded has size 0. */
  measure: () => SliceLayout;
}

/** The props of {@link ThreeSlice}. Those of a `span` pass through. */
export interface ThreeSliceProps
  extends Omit<ComponentProps<"span">, "onError">, Partial<SliceImages> {
  /**
   * One image in place of `cap` and `filler`. Its `insets` are the caps, and the rest is the
   * filler. The image is cut on a canvas, so one from another origin needs CORS headers.
   */
  image?: SliceImage;
  /**
   * The caps of `image`: `left` and `right`, or `top` and `bottom` when it is vertical.
   * @default the file's
   */
  insets?: SliceInsets;
  /** In CSS pixels. Without a length the slice follows `fit`. Without a thickness it is as thick as its images. */
  width?: number;
  /** In CSS pixels. It is the thickness of a horizontal slice, and the length of a vertical one. */
  height?: number;
  /**
   * The direction from one cap to the other.
   * @default "horizontal"
   */
  orientation?: "horizontal" | "vertical";
  /** A fixed number of fillers at their natural size, which sets the length. 0 leaves the caps. */
  fillers?: number;
  /**
   * What sets the length when none is given.
   * @default "children" if it has any, else "container"
   */
  fit?: "container" | "children";
  /**
   * Puts the start cap at the inline end, or at the bottom.
   * @default false
   */
  reverse?: boolean;
  /**
   * The part of the skin to draw when the slice has no images of its own.
   * @default "bar"
   */
  part?: SkinPart;
  /**
   * Called when the images cannot be drawn. The slice keeps its place and its children.
   * @default console.error
   */
  onError?: (error: Error) => void;
  /** Gets the {@link ThreeSliceHandle}. */
  handle?: Ref<ThreeSliceHandle>;
}

/**
 * A strip of any length, made of two caps and a filler that is repeated between them. It renders
 * two elements at any length.
 */
export const ThreeSlice = /* @__PURE__ */ forwardRef<HTMLSpanElement, ThreeSliceProps>(
  function ThreeSlice(props, ref) {
    return useSlice(props, { ref, form: "three" });
  },
) as ComponentWithCells<ThreeSliceProps>;
