"use client";

import {
  forwardRef,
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

/**
 * The props of {@link Checkbox}. Those of a native checkbox pass through to it. `className`, `style`,
 * `dir` and `hidden` go on the outermost element.
 */
export interface CheckboxProps extends Omit<ComponentProps<"input">, "type" | "children"> {
  /** The accessible name. A press on the label toggles the box. */
  label?: string;
  /**
   * Shows the label beside the box. With `false`, the label is only for screen readers.
   * @default true
   */
  showLabel?: boolean;
}

/**
 * A native checkbox in the skin's art. Its presses and keys do not reach the game beneath. `ref`
 * gets the input, so react-hook-form's `register` works. The art follows a form's reset and a value
 * that code sets. In forced colours the browser draws its own control.
 */
export const Checkbox = /* @__PURE__ */ forwardRef<HTMLInputElement, CheckboxProps>(
  function Checkbox({ label, showLabel, className, style, dir, hidden, ...rest }, ref) {
    const input = useRef<HTMLInputElement>(null);
    useImperativeHandle(ref, () => input.current as HTMLInputElement, []);
    useRoot(input);
    return (
      <label
        {...shieldPointer()}
        className={classNames("ink-checkbox", className)}
        style={useSkinStyle(style)}
        dir={dir}
        hidden={hidden}
      >
        <span className="ink-checkbox-box">
          <input
            {...rest}
            ref={input}
            type="checkbox"
            onKeyDown={(event) => {
              rest.onKeyDown?.(event);
              if (event.key === "Enter" || event.key === " ") hideKey(event);
            }}
          />
          <Frame part="checkbox" />
          {/* The stylesheet shows the mark by `:checked`, so it cannot disagree with the input. */}
          <Frame part="checkboxMark" />
        </span>
        {label && <span className={showLabel === false ? "ink-unseen" : undefined}>{label}</span>}
      </label>
    );
  },
) as (props: CheckboxProps) => ReactNode;
