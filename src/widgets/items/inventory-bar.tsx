"use client";

import { forwardRef, useImperativeHandle, useRef, type ReactNode } from "react";
import { usePlayer } from "../../react/game-context.js";
import { classNames } from "../shared/class-names.js";
import { useHand } from "./hand/use-hand.js";
import { SlotGrid, type SlotGridProps } from "./slot-grid.js";
import { useHotkeys } from "./use-hotkeys.js";

/** The props of {@link InventoryBar}. Those of a `div` pass through. */
export interface InventoryBarProps extends Omit<SlotGridProps, "holder"> {
  /**
   * Whether the keys 1 to 0 pick from the first ten slots, and the bumpers step along the bar.
   * @default true
   */
  hotkeys?: boolean;
}

/** The player's slots and equipment, in a row that wraps. */
export const InventoryBar = /* @__PURE__ */ forwardRef<HTMLDivElement, InventoryBarProps>(
  function InventoryBar({ hotkeys = true, columns, className, ...rest }, ref) {
    const bar = useRef<HTMLDivElement>(null);
    useImperativeHandle(ref, () => bar.current!, []);
    const hand = useHand();
    useHotkeys(bar, hotkeys ? hand : undefined);
    return (
      <SlotGrid
        {...rest}
        ref={bar}
        holder={usePlayer()}
        columns={columns ?? Infinity}
        className={classNames("ink-inventory-bar", className)}
        data-hotkeys={hotkeys || undefined}
      />
    );
  },
) as (props: InventoryBarProps) => ReactNode;
