"use client";

import { forwardRef, type ComponentProps, type ReactNode } from "react";
import { classNames } from "../shared/class-names.js";
import type { SliceImage, SliceSource } from "../skin/skin.js";
import { paint } from "./art/look.js";
import { statusOf, useSliceImages } from "./art/use-slice-images.js";
import { withoutNulls } from "./without-nulls.js";

/** The props of {@link Icon}. Those of a `span` pass through. */
export interface IconProps
  extends Omit<ComponentProps<"span">, "onError" | "children">, SliceSource {
  /** A frame's name where there is an atlas, and otherwise a URL. */
  image: SliceImage;
  /** What it shows, for screen readers. Without one, it is decoration. */
  label?: string;
  /** In CSS pixels. The picture keeps its proportions, in the middle of its box. */
  width?: number;
  /** In CSS pixels. */
  height?: number;
  /**
   * Gets the reason why its image cannot be drawn. It keeps its place.
   * @default console.error
   */
  onError?: (error: Error) => void;
}

const toLength = (pixels?: number): string => (pixels === undefined ? "auto" : `${pixels}px`);

/** One frame of an atlas, or one image. */
export const Icon = /* @__PURE__ */ forwardRef<HTMLSpanElement, IconProps>(
  function Icon(props, ref) {
    const {
      atlas,
      image,
      scale = 1,
      pixelated,
      label,
      width,
      height,
      onError,
      ...native
    } = withoutNulls(props);
    if (!image) throw new TypeError("Icon needs an `image`.");
    const loaded = useSliceImages({ kind: "icon", atlas, image }, onError);
    const natural = loaded?.whole ?? (typeof image === "string" ? undefined : image);
    const ratio = natural ? natural.width / natural.height : 1;
    const ownWidth = height === undefined ? natural && natural.width * scale : height * ratio;
    const ownHeight = width === undefined ? natural && natural.height * scale : width / ratio;
    const ownSize = {
      "--ink-icon-width": toLength(ownWidth),
      "--ink-icon-height": toLength(ownHeight),
    };
    const isNamed = label || native["aria-label"] || native["aria-labelledby"];
    return (
      <span
        role={isNamed ? "img" : undefined}
        aria-label={label}
        {...native}
        ref={ref}
        className={classNames("ink-icon", native.className)}
        style={{
          ...ownSize,
          width,
          height,
          backgroundImage: paint(loaded?.whole),
          imageRendering: pixelated ? "pixelated" : undefined,
          ...native.style,
        }}
        data-images={statusOf(loaded)}
      />
    );
  },
) as (props: IconProps) => ReactNode;
