"use client";

import { forwardRef, memo, type CSSProperties, type ReactNode, type Ref } from "react";
import { withoutNulls } from "../../text/without-nulls.js";
import { useBinding, type Binding } from "../binding/use-binding.js";
import { useSkinStyle } from "../settings/use-skin-style.js";
import { classNames } from "../shared/class-names.js";
import type { FrameImages } from "../skin/skin.js";
import type { ComponentWithCells } from "../slices/art/cells.js";
import { Frame, type FrameProps } from "../slices/frame.js";
import { ThreeSlice, type ThreeSliceProps } from "../slices/three-slice.js";
import { useFlow, type Reading } from "./use-flow.js";

/** The props of {@link ProgressBar}. Those of {@link ThreeSlice} go to its track. */
export interface ProgressBarProps extends Omit<ThreeSliceProps, "part" | "fit" | "children"> {
  /** The accessible name. */
  label?: string;
  /** From 0 to `max`. Without a value, the bar is indeterminate. */
  value?: number | undefined;
  /**
   * The value of a full bar.
   * @default 1
   */
  max?: number | undefined;
  /** Takes the value, or both value and maximum, from an entity. See `bindValue`. */
  bind?: Binding<number | { readonly value: number; readonly max: number }>;
  /**
   * This bar's own images for the filled part, in place of the skin's. For a value that changes in
   * every frame, a three-slice is cheaper than a nine-slice, which must be resized each time.
   */
  fill?: FrameImages;
  /** Shown over the bar. */
  children?: ReactNode;
}

interface BarProps extends Reading, Omit<ProgressBarProps, "value" | "max" | "bind"> {
  readonly max: number;
  readonly isSliding: boolean;
  readonly trackRef: Ref<HTMLSpanElement>;
  readonly roomRef: Ref<HTMLSpanElement>;
}

// Memoized, so that a new value does not render the fill again.
const Fill = /* @__PURE__ */ memo(function Fill(
  props: Pick<FrameProps, "images" | "orientation" | "reverse" | "onError">,
) {
  return <Frame {...props} part="fill" className="ink-progress-fill" />;
});

function Bar({ valueNow, share, max, isSliding, trackRef, roomRef, ...rest }: BarProps): ReactNode {
  const { label, fill, children, className, style, ...track } = withoutNulls(rest);
  const fillProps = { images: fill, orientation: track.orientation, reverse: track.reverse };
  // `fillers` and `handle` need a three-slice. Otherwise the track takes the form of its images.
  const Track = track.fillers === undefined && !track.handle ? Frame : ThreeSlice;
  return (
    <Track
      role="progressbar"
      aria-label={label}
      aria-valuemin={0}
      aria-valuemax={max}
      {...track}
      aria-valuenow={valueNow}
      ref={trackRef}
      part="bar"
      fit="container"
      className={classNames("ink-progress", className)}
      style={useSkinStyle(style)}
    >
      <span
        ref={roomRef}
        className="ink-progress-room"
        style={{ "--ink-share": share } as CSSProperties}
        data-sliding={isSliding || undefined}
      >
        <Fill {...fillProps} onError={track.onError} />
        {isSliding && (
          <span className="ink-progress-slide">
            <span>
              {/* A game's rules for the fill must match its copy too. */}
              <span className="ink-progress-room">
                <Fill {...fillProps} onError={ignore} />
              </span>
            </span>
          </span>
        )}
      </span>
      {children !== undefined && <span className="ink-progress-text">{children}</span>}
    </Track>
  );
}

/** The fill itself reports an error in its images, so its copy does not. */
function ignore(): void {}

const MemoizedBar = /* @__PURE__ */ memo(Bar);

/** A track with a fill, for health, hunger or loading. */
export const ProgressBar = /* @__PURE__ */ forwardRef<HTMLSpanElement, ProgressBarProps>(
  function ProgressBar({ value: givenValue, max: givenMax, bind, ...rest }, ref) {
    const bound = useBinding(bind ?? undefined);
    const { value, max } =
      bound && typeof bound === "object"
        ? bound
        : { value: bound ?? givenValue ?? undefined, max: givenMax ?? 1 };
    const shown = value === undefined ? undefined : Math.max(0, Math.min(value, max)) || 0;
    const reading = { valueNow: rest["aria-valuenow"] ?? shown, share: shown ? shown / max : 0 };
    const { room, held } = useFlow(reading);
    const { valueNow, share } = held ?? reading;
    return (
      <MemoizedBar
        {...rest}
        valueNow={valueNow}
        share={share}
        max={max}
        isSliding={!!held}
        trackRef={ref}
        roomRef={room}
      />
    );
  },
) as ComponentWithCells<ProgressBarProps>;
