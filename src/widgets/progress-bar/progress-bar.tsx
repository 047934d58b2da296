"use client";

import { forwardRef, useMemo, type CSSProperties, type ReactNode } from "react";
import { withoutNulls } from "../../text/without-nulls.js";
import { useBinding, type Binding } from "../binding/use-binding.js";
import { useSkinStyle } from "../settings/use-skin-style.js";
import { classNames } from "../shared/class-names.js";
import type { FrameImages } from "../skin/skin.js";
import { Frame } from "../slices/frame.js";
import { ThreeSlice, type ThreeSliceProps } from "../slices/three-slice.js";
import { useMarkRapidChanges } from "./use-mark-rapid-changes.js";

/** The props of {@link ProgressBar}. Those of {@link ThreeSlice} go to its track. */
export interface ProgressBarProps extends Omit<ThreeSliceProps, "part" | "fit" | "children"> {
  /** What it measures, for screen readers. */
  label?: string;
  /** From 0 to `max`. Without a value, the bar is indeterminate. */
  value?: number | undefined;
  /** @default 1 */
  max?: number | undefined;
  /** Takes the value, or both value and maximum, from an entity. See `bindValue`. */
  bind?: Binding<number | { readonly value: number; readonly max: number }>;
  /** Its own images for the filled part, in place of the skin's. */
  fill?: FrameImages;
  /** Shown over the bar. */
  children?: ReactNode;
}

/** A track with a fill, for health, hunger or loading. */
export const ProgressBar = /* @__PURE__ */ forwardRef<HTMLSpanElement, ProgressBarProps>(
  function ProgressBar(props, ref) {
    const {
      label,
      value: givenValue,
      max: givenMax = 1,
      bind,
      fill,
      children,
      className,
      style,
      ...track
    } = withoutNulls(props);
    const bound = useBinding(bind);
    const { value, max } =
      bound && typeof bound === "object" ? bound : { value: bound ?? givenValue, max: givenMax };
    const shown = value === undefined ? undefined : Math.max(0, Math.min(value, max)) || 0;
    const share = shown ? shown / max : 0;
    const fillArea = useMarkRapidChanges(share);
    const { orientation, reverse, onError } = track;
    // Memoized, so that a new value does not render the fill again.
    const fillFrame = useMemo(
      () => (
        <Frame
          part="fill"
          images={fill}
          orientation={orientation}
          reverse={reverse}
          onError={onError}
          className="ink-progress-fill"
        />
      ),
      [fill, orientation, reverse, onError],
    );
    // `fillers` and `handle` need a three-slice. Otherwise the track takes the form of its images.
    const Track = track.fillers === undefined && !track.handle ? Frame : ThreeSlice;
    return (
      <Track
        role="progressbar"
        aria-label={label}
        aria-valuemin={0}
        aria-valuemax={max}
        aria-valuenow={shown}
        {...track}
        ref={ref}
        part="bar"
        fit="container"
        className={classNames("ink-progress", className)}
        style={useSkinStyle(style)}
      >
        <span
          ref={fillArea}
          className="ink-progress-room"
          style={{ "--ink-share": share } as CSSProperties}
        >
          {fillFrame}
        </span>
        {children !== undefined && <span className="ink-progress-text">{children}</span>}
      </Track>
    );
  },
) as (props: ProgressBarProps) => ReactNode;
