"use client";

import { useImperativeHandle, useRef, type ReactNode, type Ref } from "react";
import { layoutThreeSlice } from "../../atlas/slice-layout.js";
import { pageOf } from "../../input/page.js";
import { withoutNulls } from "../../text/without-nulls.js";
import { useSettings } from "../settings/settings.js";
import { classNames } from "../shared/class-names.js";
import type { InsetImage } from "../skin/skin.js";
import { nameCells, type WithCells } from "./art/cells.js";
import { chooseImages } from "./art/choose-images.js";
import { requestFor } from "./art/image-request.js";
import {
  defaultAppearance,
  nineSliceAppearance,
  threeSliceAppearance,
  type SliceAppearance,
} from "./art/appearance.js";
import { statusOf, useSliceImages } from "./art/use-slice-images.js";
import type { FrameProps } from "./frame.js";
import { tileLength, useFillerTiles } from "./use-filler-tiles.js";

export type SliceProps = Partial<FrameProps & InsetImage>;

interface SliceOptions {
  readonly ref: Ref<HTMLSpanElement>;
  /** How a single image is cut. A `Frame` gives no form: it is cut in nine, but laid out like a three-slice. */
  readonly form?: "three" | "nine";
}

/**
 * Draws a slice of either form. It is a hook and not a component, so that its caller renders again
 * when the images load. `Backing` relies on that.
 */
export function useSlice(given: WithCells<SliceProps>, { ref, form }: SliceOptions): ReactNode {
  const props = nameCells<SliceProps>(withoutNulls(given));
  const {
    atlas,
    cap,
    filler,
    endCap,
    image,
    insets,
    padding,
    tile,
    scale,
    pixelated,
    images,
    state,
    defaultForm,
    part = "bar",
    onError,
    width,
    height,
    orientation = "horizontal",
    fillers,
    fit,
    reverse,
    handle,
    ...native
  } = props;
  const middle = useRef<HTMLSpanElement>(null);
  const isVertical = orientation === "vertical";
  const along = isVertical ? "height" : "width";

  const chosen = chooseImages(props, part, useSettings().skin);
  const request = requestFor(chosen, { isVertical, form });
  const loaded = useSliceImages(request, onError);
  // The previous images stay until the next have loaded, and may be of the other form.
  const isNineSlice = !!loaded?.whole || (!loaded?.pieces && request.kind === "nine");
  let appearance: SliceAppearance;
  if (!chosen) appearance = defaultAppearance(part, defaultForm);
  else if (isNineSlice) appearance = nineSliceAppearance(chosen, loaded?.whole, { width, height });
  else appearance = threeSliceAppearance(chosen, loaded, isVertical);

  const { sizes } = appearance;
  const layout = sizes && layoutThreeSlice({ ...sizes, orientation, width, height, fillers });
  const length = layout && fillers !== undefined ? layout.length : props[along];
  const isFluid = length === undefined;

  // A progress bar's fill does not count its fillers, or each new value would be laid out twice.
  const isBarFill = !form && part === "fill";
  const fillerSize = isBarFill ? undefined : layout?.fillerSize;
  useFillerTiles(middle, { fillerSize, fillers, isFluid, isVertical });

  useImperativeHandle(handle, () => ({
    measure() {
      // Only `ThreeSlice` takes a handle, and it always has `sizes` and a `layout`.
      const root = middle.current?.parentElement;
      if (!root || !isFluid) return layout!;
      const room = Number.parseFloat(pageOf(root).window.getComputedStyle(root)[along]);
      return layoutThreeSlice({ ...sizes!, orientation, [along]: room });
    },
  }));

  let { middleStyle } = appearance;
  if (layout && !isFluid) {
    const size = tileLength(layout.fillers);
    middleStyle = { backgroundSize: isVertical ? `100% ${size}` : `${size} 100%` };
  }
  const isEmpty = native.children === undefined;
  // A `NineSlice` is no part of the skin, and has no orientation.
  const isStandaloneBox = form === "nine";
  return (
    <span
      {...native}
      ref={ref}
      className={classNames(
        isStandaloneBox ? "ink-slice ink-nine-slice" : "ink-slice",
        native.className,
      )}
      style={{
        ...appearance.style,
        width,
        height,
        [along]: length && Math.max(0, length),
        ...native.style,
      }}
      data-form={layout ? undefined : "nine"}
      data-part={isStandaloneBox ? undefined : part}
      data-orientation={isStandaloneBox ? undefined : orientation}
      data-state={chosen?.state}
      data-fit={isFluid ? (fit ?? (isEmpty ? "container" : "children")) : undefined}
      data-reverse={reverse || undefined}
      data-mirror={appearance.isMirrored || undefined}
      data-flipped={appearance.hasFlippedCaps || undefined}
      data-padded={appearance.hasOwnPadding || undefined}
      data-images={chosen && statusOf(loaded)}
      data-plain={!!loaded?.error || undefined}
    >
      {!(isStandaloneBox && isEmpty) && (
        <span ref={middle} className="ink-slice-middle" style={middleStyle}>
          {native.children}
        </span>
      )}
    </span>
  );
}
