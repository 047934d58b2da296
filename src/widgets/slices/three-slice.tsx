"use client";

import {
  useEffect,
  useImperativeHandle,
  useLayoutEffect,
  useRef,
  type ComponentProps,
  type CSSProperties,
  type ReactNode,
  type Ref,
} from "react";
import { countFillers, layoutThreeSlice, type SliceLayout } from "../../atlas/slice-layout.js";
import { pageOf } from "../../input/page.js";
import { useSettings } from "../settings/settings.js";
import { classNames } from "../shared/class-names.js";
import { chooseImages, customLook, defaultLook } from "./look.js";
import type { SkinPart, SliceImages } from "../skin/skin.js";
import { useSliceImages } from "./use-slice-images.js";
import { watchRoom } from "./watch-room.js";
import { withoutNulls } from "./without-nulls.js";

/** What can be asked of a slice from code. */
export interface ThreeSliceHandle {
  /** Its caps' and fillers' sizes as they are drawn now. An image that has not loaded has size 0. */
  measure: () => SliceLayout;
}

/** The props of {@link ThreeSlice}. Those of a `span` pass through. */
export interface ThreeSliceProps
  extends Omit<ComponentProps<"span">, "onError">, Partial<SliceImages> {
  /** In CSS pixels. Without a length it follows `fit`; without a thickness it has the images'. */
  width?: number;
  /** In CSS pixels. */
  height?: number;
  /** @default "horizontal" */
  orientation?: "horizontal" | "vertical";
  /** A fixed number of fillers at their natural size, which sets the length. 0 leaves the caps. */
  fillers?: number;
  /**
   * What sets the length when none is given.
   * @default "children" if it has any, else "container"
   */
  fit?: "container" | "children";
  /** Puts the start cap at the inline end, or at the bottom. */
  reverse?: boolean;
  /**
   * The part of the skin that it wears when it has no images of its own.
   * @default "bar"
   */
  part?: SkinPart;
  /**
   * Gets the reason why its images cannot be drawn. It keeps its place and its children.
   * @default console.error
   */
  onError?: (error: Error) => void;
  /** Gets the {@link ThreeSliceHandle}. */
  handle?: Ref<ThreeSliceHandle>;
}

const logged = /* @__PURE__ */ new WeakSet<Error>();

function logOnce(error: Error): void {
  if (!logged.has(error)) console.error(error);
  logged.add(error);
}

const tileShare = (fillers: number): string => `${100 / (fillers || 1)}%`;

/** A strip of any length, made of two caps and a filler that is repeated between them. */
export function ThreeSlice(given: ThreeSliceProps): ReactNode {
  const props = withoutNulls(given);
  const {
    atlas,
    cap,
    filler,
    endCap,
    scale,
    pixelated,
    part = "bar",
    onError = logOnce,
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
  const loaded = useSliceImages(wanted);
  const look = wanted ? customLook(wanted, loaded, isVertical) : defaultLook(part);
  const layout = layoutThreeSlice({ ...look.sizes, orientation, width, height, fillers });
  const length = fillers === undefined ? props[along] : layout.length;
  const isFluid = length === undefined;

  const error = loaded?.error;
  // eslint-disable-next-line react-hooks/exhaustive-deps -- once for each error, whoever listens
  useEffect(() => error && void onError(error), [error]);

  // CSS can round a count of tiles to the nearest but not up, so a fluid slice counts them here.
  const { fillerSize } = layout;
  useLayoutEffect(() => {
    const element = middle.current;
    if (!element || !isFluid) return;
    return watchRoom(element, (room) => {
      element.style.setProperty("--ink-tile", tileShare(countFillers(room[along], fillerSize)));
    });
  }, [isFluid, along, fillerSize]);

  useImperativeHandle(handle, () => ({
    measure() {
      const root = middle.current?.parentElement;
      if (!root || !isFluid) return layout;
      return layoutThreeSlice({
        ...look.sizes,
        orientation,
        [along]: Number.parseFloat(pageOf(root).window.getComputedStyle(root)[along]),
      });
    },
  }));

  const size: CSSProperties = { width, height, [along]: length && Math.max(0, length) };
  const tile = tileShare(layout.fillers);
  return (
    <span
      {...native}
      className={classNames("ink-slice", native.className)}
      style={{ ...look.style, ...size, ...native.style }}
      data-part={part}
      data-orientation={orientation}
      data-fit={
        isFluid ? (fit ?? (native.children === undefined ? "container" : "children")) : undefined
      }
      data-reverse={reverse || undefined}
      data-mirror={look.isMirrored || undefined}
      data-images={wanted && (error ? "failed" : loaded ? "ready" : "loading")}
    >
      <span
        ref={middle}
        className="ink-slice-middle"
        style={
          isFluid ? undefined : { backgroundSize: isVertical ? `100% ${tile}` : `${tile} 100%` }
        }
      >
        {native.children}
      </span>
    </span>
  );
}
