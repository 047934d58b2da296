"use client";

import type { ComponentProps, CSSProperties, ReactNode } from "react";
import { layoutThreeSlice } from "../../atlas/slice-layout.js";
import { classNames } from "../shared/class-names.js";
import type { SkinPart, SliceImages } from "./slice-images.js";

/** The props of {@link ThreeSlice}. */
export interface ThreeSliceProps extends ComponentProps<"span">, Partial<SliceImages> {
  width?: number;
  height?: number;
  orientation?: "horizontal" | "vertical";
  part?: SkinPart;
}

/** A strip of any length, made of two caps and a repeated filler. */
export function ThreeSlice({
  width,
  height,
  orientation = "horizontal",
  part = "bar",
  className,
  style,
  children,
  ...rest
}: ThreeSliceProps): ReactNode {
  const layout = layoutThreeSlice({
    cap: { width: 14, height: 14 },
    filler: { width: 64, height: 64 },
    width,
    height,
    orientation,
  });
  const measures = { width, height, "--ink-fillers": layout.fillers || undefined } as CSSProperties;
  return (
    <span
      {...rest}
      className={classNames("ink-slice", className)}
      data-part={part}
      data-orientation={orientation}
      style={{ ...measures, ...style }}
    >
      <span className="ink-slice-middle">{children}</span>
    </span>
  );
}
