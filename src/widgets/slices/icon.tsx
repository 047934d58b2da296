"use client";

import { forwardRef, type ComponentProps, type ReactNode, type Ref } from "react";
import { withoutNulls } from "../../text/without-nulls.js";
import { useSettings } from "../settings/settings.js";
import { classNames } from "../shared/class-names.js";
import type { SliceImage, SliceSource } from "../skin/skin.js";
import { cssUrl } from "./art/appearance.js";
import { nameCells, type ComponentWithCells, type WithCells } from "./art/cells.js";
import type { LoadedImages } from "./art/load-images.js";
import { drawSprite } from "./art/sprite.js";
import { useIconImage } from "./art/use-icon-image.js";
import { statusOf } from "./art/use-slice-images.js";

/** The props of {@link Icon}. Those of a `span` pass through. */
export interface IconProps
  extends Omit<ComponentProps<"span">, "onError" | "children">, SliceSource {
  /** A frame's name or a cell's number where there is an atlas, and otherwise a URL. */
  image: SliceImage;
  /**
   * Keeps pixel art crisp. Pixels are even if `scale` times the screen's pixel ratio is whole.
   * @default the skin's
   */
  pixelated?: boolean;
  /** What the icon shows, for screen readers. Without a label, the icon is decorative. */
  label?: string;
  /**
   * In CSS pixels. The picture keeps its proportions, in the middle of its box.
   * @default the image's width times `scale`, or in proportion to `height`
   */
  width?: number;
  /**
   * In CSS pixels.
   * @default the image's height times `scale`, or in proportion to `width`
   */
  height?: number;
  /**
   * Called when the image cannot be drawn. The icon keeps its place in the layout.
   * @default console.error
   */
  onError?: (error: Error) => void;
}

/** An icon's element, for a picture that its caller loads. */
export function drawIcon(
  props: IconProps,
  loaded: LoadedImages | undefined,
  ref?: Ref<HTMLSpanElement>,
): ReactNode {
  const { atlas, image, scale = 1, pixelated, label, width, height, onError, ...native } = props;
  const natural = typeof image === "string" ? (loaded?.sprite ?? loaded?.whole) : image;
  const ratio = natural ? natural.width / natural.height : 1;
  const ownWidth = height === undefined ? natural && natural.width * scale : height * ratio;
  const ownHeight = width === undefined ? natural && natural.height * scale : width / ratio;
  // React writes even an undefined value to the element, and a screen may have hundreds of icons.
  const style: Record<string, string | number> = {};
  if (ownWidth !== undefined) style["--ink-icon-width"] = `${ownWidth}px`;
  if (ownHeight !== undefined) style["--ink-icon-height"] = `${ownHeight}px`;
  if (width !== undefined) style.width = width;
  if (height !== undefined) style.height = height;
  if (loaded?.whole) style.backgroundImage = cssUrl(loaded.whole);
  if (pixelated) style.imageRendering = "pixelated";
  const isNamed = label || native["aria-label"] || native["aria-labelledby"];
  return (
    <span
      role={isNamed ? "img" : undefined}
      aria-label={label}
      {...native}
      ref={ref}
      className={classNames("ink-icon", native.className)}
      style={{ ...style, ...native.style }}
      data-images={statusOf(loaded)}
    >
      {loaded?.sprite && drawSprite(loaded.sprite)}
    </span>
  );
}

/**
 * One frame of an atlas, or one image. A frame is drawn straight from its sheet and needs no
 * padding there: its neighbours never show. Frames of a `.tex`, or of a page with premultiplied
 * alpha or a transparent colour, are copied out first, which is slower.
 */
export const Icon = /* @__PURE__ */ forwardRef<HTMLSpanElement, WithCells<IconProps>>(
  function Icon(given, ref) {
    const props = nameCells<IconProps>(withoutNulls(given) as typeof given);
    if (!props.image) throw new TypeError("Icon needs an `image`.");
    const { skin } = useSettings();
    const loaded = useIconImage(props);
    const inherits = skin?.pixelated && props.pixelated === undefined;
    return drawIcon(inherits ? { ...props, pixelated: true } : props, loaded, ref);
  },
) as ComponentWithCells<IconProps>;
