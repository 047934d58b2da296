"use client";

import { forwardRef, type ComponentProps, type ReactNode } from "react";
import { withoutNulls } from "../../text/without-nulls.js";
import { classNames } from "../shared/class-names.js";
import type { SliceImage, SliceSource } from "../skin/skin.js";
import { cssUrl } from "./art/appearance.js";
import { statusOf, useSliceImages } from "./art/use-slice-images.js";

/** The props of {@link Icon}. Those of a `span` pass through. */
export interface IconProps
  extends Omit<ComponentProps<"span">, "onError" | "children">, SliceSource {
  /** A frame's name where there is an atlas, and otherwise a URL. */
  image: SliceImage;
  /** What the icon shows, for screen readers. Without a label, the icon is decorative. */
  label?: string;
  /** In CSS pixels. The picture keeps its proportions, in the middle of its box. */
  width?: number;
  /** In CSS pixels. */
  height?: number;
  /**
   * Called when the image cannot be drawn. The icon keeps its place in the layout.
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
          backgroundImage: cssUrl(loaded?.whole),
          imageRendering: pixelated ? "pixelated" : undefined,
          ...native.style,
        }}
        data-images={statusOf(loaded)}
      />
    );
  },
) as (props: IconProps) => ReactNode;
