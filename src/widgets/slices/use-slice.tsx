"use client";

import { useImperativeHandle, useRef, type ReactNode, type Ref } from "react";
import { useLayoutEffect } from "../../react/use-layout-effect.js";
import { countFillers, layoutThreeSlice } from "../../atlas/slice-layout.js";
import { pageOf } from "../../input/page.js";
import { useSettings } from "../settings/settings.js";
import { classNames } from "../shared/class-names.js";
import type { InsetImage } from "../skin/skin.js";
import { chooseImages } from "./art/choose-images.js";
import { requestFor } from "./art/load-images.js";
import { defaultLook, nineLook, threeLook } from "./art/look.js";
import { statusOf, useSliceImages } from "./art/use-slice-images.js";
import type { FrameProps } from "./frame.js";
import { watchRoom } from "./watch-room.js";
import { withoutNulls } from "./without-nulls.js";

export type SliceProps = Partial<FrameProps & InsetImage>;

interface SliceOptions {
  readonly ref: Ref<HTMLSpanElement>;
  /** How one image is drawn. Without a form it is a nine-slice that lays out as a three-slice does. */
  readonly form?: "three" | "nine";
}

const tileShare = (fillers: number): string => `${100 / (fillers || 1)}%`;

let knownWebKit: boolean | undefined;
const isWebKit = (): boolean =>
  (knownWebKit ??= !!globalThis.CSS?.supports?.("background", "-webkit-named-image(i)"));

/** Draws a slice of either form. As a hook, it spares each of a thousand slices a second component. */
export function useSlice(given: SliceProps, { ref, form }: SliceOptions): ReactNode {
  const props = withoutNulls(given);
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

  const wanted = chooseImages(props, part, useSettings().skin);
  const request = requestFor(wanted, { isVertical, isStrip: form === "three" });
  const loaded = useSliceImages(request, onError);
  // The last images stay until the next have loaded, and may be of the other form.
  const isWhole = loaded?.whole ?? (!loaded?.images && request.kind === "nine");
  const look = !wanted
    ? defaultLook(part, defaultForm)
    : isWhole
      ? nineLook(wanted, loaded?.whole, props)
      : threeLook(wanted, loaded, isVertical);

  const { sizes } = look;
  const layout = sizes && layoutThreeSlice({ ...sizes, orientation, width, height, fillers });
  const length = layout && fillers !== undefined ? layout.length : props[along];
  const isFluid = length === undefined;

  // CSS can round a count of tiles to the nearest but not up, so a fluid slice counts them here.
  // Not a bar's fill, whose every change would then be laid out twice.
  const fillerSize = !form && part === "fill" ? undefined : layout?.fillerSize;
  useLayoutEffect(() => {
    const element = middle.current;
    if (!element || fillerSize === undefined) return;
    const cutsTiles = isWebKit();
    if (!isFluid && !cutsTiles) return;
    const stop = watchRoom(element, ({ [along]: room }) => {
      const count = fillers ?? countFillers(room, fillerSize);
      if (isFluid) element.style.setProperty("--ink-tile", tileShare(count));
      if (!cutsTiles) return;
      import("./art/lay-fillers.js").then(
        ({ layFillers }) => layFillers(element, { count, room, isVertical }),
        () => {}, // Offline, the fillers go on repeating, and the last may be cut.
      );
    });
    return () => {
      stop?.();
      element.removeAttribute("data-layers");
    };
  }, [isFluid, along, isVertical, fillerSize, fillers]);

  useImperativeHandle(handle, () => ({
    measure() {
      // Only a three-slice takes a handle.
      const root = middle.current?.parentElement;
      if (!root || !isFluid) return layout!;
      const room = Number.parseFloat(pageOf(root).window.getComputedStyle(root)[along]);
      return layoutThreeSlice({ ...sizes!, orientation, [along]: room });
    },
  }));

  let { middleStyle } = look;
  if (layout && !isFluid) {
    const share = tileShare(layout.fillers);
    middleStyle = { backgroundSize: isVertical ? `100% ${share}` : `${share} 100%` };
  }
  const isEmpty = native.children === undefined;
  const isBox = form === "nine";
  return (
    <span
      {...native}
      ref={ref}
      className={classNames(isBox ? "ink-slice ink-nine-slice" : "ink-slice", native.className)}
      style={{
        ...look.style,
        width,
        height,
        [along]: length && Math.max(0, length),
        ...native.style,
      }}
      data-form={layout ? undefined : "nine"}
      data-part={isBox ? undefined : part}
      data-orientation={isBox ? undefined : orientation}
      data-state={wanted?.state}
      data-fit={isFluid ? (fit ?? (isEmpty ? "container" : "children")) : undefined}
      data-reverse={reverse || undefined}
      data-mirror={look.isMirrored || undefined}
      data-flipped={look.hasFlippedCaps || undefined}
      data-padded={look.hasOwnPadding || undefined}
      data-images={wanted && statusOf(loaded)}
      data-plain={loaded?.error && true}
    >
      {!(isBox && isEmpty) && (
        <span ref={middle} className="ink-slice-middle" style={middleStyle}>
          {native.children}
        </span>
      )}
    </span>
  );
}
