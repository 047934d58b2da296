"use client";

import {
  forwardRef,
  useId,
  useImperativeHandle,
  useRef,
  type ComponentProps,
  type ReactNode,
} from "react";
import { useSkinStyle } from "../settings/use-skin-style.js";
import { classNames } from "../shared/class-names.js";
import { hideKey, shieldPointer } from "../shared/isolate.js";
import { useRoot } from "../shared/use-root.js";
import { Frame } from "../slices/frame.js";
import { useShare } from "./use-share.js";

const SLIDER_KEYS = /^(Arrow|Page|Home$|End$)/;

/**
 * The props of {@link Slider}. Those of a native range input, such as `min`, `max` and `step`, pass
 * through to it. `className`, `style`, `dir` and `hidden` go on the outermost element.
 */
export interface SliderProps extends Omit<ComponentProps<"input">, "type"> {
  /** The accessible name. */
  label?: string;
  /**
   * Shows the label above the track.
   * @default false
   */
  showLabel?: boolean;
  /**
   * Shown after the track, such as the value in words. Give screen readers the same words in
   * `aria-valuetext`.
   */
  children?: ReactNode;
}

/**
 * A native range input in the skin's art. It is horizontal and fills its container. A gamepad's
 * left and right move it by one `step`. Its presses and keys do not reach the game beneath. `ref`
 * gets the input, so react-hook-form's `register` works. The art follows a form's reset and a value
 * that code sets. In forced colours the browser draws its own control.
 */
export const Slider = /* @__PURE__ */ forwardRef<HTMLInputElement, SliderProps>(function Slider(
  { label, showLabel, className, style, dir, hidden, children, ...rest },
  ref,
) {
  const input = useRef<HTMLInputElement>(null);
  const ownId = useId();
  const id = rest.id ?? ownId;
  useImperativeHandle(ref, () => input.current as HTMLInputElement, []);
  useRoot(input);
  useShare(input);
  return (
    <span
      {...shieldPointer()}
      className={classNames("ink-slider", className)}
      style={useSkinStyle(style)}
      dir={dir}
      hidden={hidden}
    >
      {label && (
        <label htmlFor={id} className={showLabel ? "ink-label" : "ink-unseen"}>
          {label}
        </label>
      )}
      <span className="ink-slider-box">
        <input
          {...rest}
          ref={input}
          id={id}
          type="range"
          onKeyDown={(event) => {
            rest.onKeyDown?.(event);
            if (SLIDER_KEYS.test(event.key)) hideKey(event);
          }}
        />
        <Frame part="sliderTrack" fit="container">
          <Frame part="sliderFill" />
        </Frame>
        <Frame part="sliderThumb" />
      </span>
      {children !== undefined && <span className="ink-slider-text">{children}</span>}
    </span>
  );
}) as (props: SliderProps) => ReactNode;
