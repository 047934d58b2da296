"use client";

import { forwardRef, type ReactNode } from "react";
import { useRequiredPlayer } from "../../../react/use-required-player.js";
import type { SlotSelection } from "../../settings/items.js";
import { classNames } from "../../shared/class-names.js";
import { BoundGrid, type SlotGridProps } from "./slot-grid.js";

/** The props of {@link InventoryBar}. Those of a `div` pass through. */
export interface InventoryBarProps extends Omit<SlotGridProps, "holder">, SlotSelection {
  /**
   * Whether the keys 1 to 0 run the verbs of the first ten slots, and a gamepad's bumpers step along the bar.
   * @default true
   */
  hotkeys?: boolean;
  /**
   * Slots in a row.
   * @default as many as fit
   */
  columns?: number;
}

/** The player's slots and equipment, in a row that wraps. It needs a `GameProvider` with a player. */
export const InventoryBar = /* @__PURE__ */ forwardRef<HTMLDivElement, InventoryBarProps>(
  function InventoryBar({ hotkeys = true, columns, className, ...rest }, ref) {
    return (
      <BoundGrid
        {...rest}
        ref={ref}
        holder={useRequiredPlayer("InventoryBar")}
        hotkeys={hotkeys}
        columns={columns ?? Infinity}
        className={classNames("ink-inventory-bar", className)}
      />
    );
  },
) as (props: InventoryBarProps) => ReactNode;
