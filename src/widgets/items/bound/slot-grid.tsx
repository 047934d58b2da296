"use client";

import { forwardRef, type ComponentProps, type ReactNode } from "react";
import { equipSlotsOf, slotCountIn, type Slot } from "../../../game/items/locations.js";
import { usePlayer } from "../../../react/game-context.js";
import { useWorld } from "../../../react/use-world.js";
import type { EntityId } from "../../../store/index.js";
import type { ItemOptions, SlotSelection } from "../../settings/items.js";
import { Grid } from "../grid/grid.js";
import { useItemStrings } from "../strings.js";
import { BoundSlot } from "./bound-slot.js";
import { namePartsOf } from "./content.js";
import { splitItemOptions } from "./item-options.js";
import { useBoundSlots } from "./use-bound-slots.js";

/** The props of {@link SlotGrid}. Those of a `div` pass through. */
export interface SlotGridProps extends ItemOptions, Omit<ComponentProps<"div">, "children"> {
  /** An entity with an inventory or a container. Without one, the grid has no slots. */
  holder: EntityId | null | undefined;
  /**
   * Slots in a row. With `Infinity`, equipment shares the one row.
   * @default as near a square as the slots allow, and at most 10
   */
  columns?: number;
}

/** A holder's slots, with what only a bar has too. */
export const BoundGrid = /* @__PURE__ */ forwardRef<
  HTMLDivElement,
  SlotGridProps & SlotSelection & { hotkeys?: boolean }
>(function SlotGrid({ holder = null, selectedSlot, onSelectSlot, ...props }, ref) {
  const [options, rest] = splitItemOptions(props);
  const { overlays, cell } = useBoundSlots(holder, { ...options, selectedSlot, onSelectSlot });
  const [strings, player] = [useItemStrings(), usePlayer()];
  const size = useWorld((world) => (holder === null ? 0 : slotCountIn(world, holder)));
  const equipment = useWorld((world) =>
    Object.keys((holder !== null && world.ask(holder, equipSlotsOf)) || {}),
  ) as Slot[];
  const label = useWorld((world) =>
    holder === null || holder === player
      ? strings.inventory
      : strings.name(namePartsOf(world, holder)),
  );
  return (
    <Grid
      {...rest}
      {...{ ...overlays, ref, label, size, equipment }}
      widgetName="SlotGrid"
      renderCell={(own) => (
        <BoundSlot
          key={own.slot}
          holder={holder!}
          isSelected={own.slot === selectedSlot}
          {...cell}
          {...own}
        />
      )}
    />
  );
});

/**
 * The slots of any inventory or container. The grid is one tab stop (a roving tabindex), and the
 * arrows move within it.
 */
export const SlotGrid = BoundGrid as (props: SlotGridProps) => ReactNode;
