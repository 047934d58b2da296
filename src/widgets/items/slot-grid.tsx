"use client";

import {
  forwardRef,
  useImperativeHandle,
  useRef,
  useState,
  type ComponentProps,
  type KeyboardEvent,
  type ReactNode,
} from "react";
import { equipSlotsOf, slotCountIn, type Slot } from "../../game/items/locations.js";
import { focusStop } from "../../input/focus/stops.js";
import { controlOfKey } from "../../input/keyboard.js";
import { activeElementNear } from "../../input/page.js";
import { usePlayer } from "../../react/game-context.js";
import { useWorld } from "../../react/use-world.js";
import type { EntityId } from "../../store/index.js";
import type { ItemOptions } from "../settings/items.js";
import { useSkinStyle } from "../settings/use-skin-style.js";
import { classNames } from "../shared/class-names.js";
import { hideKey, shieldPointer } from "../shared/isolate.js";
import { useControls } from "../shared/use-controls.js";
import { cellToward, type GridMove } from "./grid-moves.js";
import { namePartsOf } from "./hand/content.js";
import { WithOverlays } from "./slot/overlays.js";
import { SlotCell } from "./slot/slot-cell.js";
import { useItemStrings } from "./strings.js";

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

const DIRECTIONS: readonly unknown[] = ["up", "down", "left", "right"];

function moveOfKey(event: KeyboardEvent): GridMove | undefined {
  if (event.key === "Home") return event.ctrlKey ? "first" : "rowStart";
  if (event.key === "End") return event.ctrlKey ? "last" : "rowEnd";
  const control = controlOfKey(event.nativeEvent);
  return DIRECTIONS.includes(control) ? (control as GridMove) : undefined;
}

/** The fewest columns that fill every row, starting from a square. If none do, the square's. */
function columnsFor(size: number): number {
  const square = Math.min(10, Math.ceil(Math.sqrt(size)) || 1);
  for (let columns = square; columns <= Math.min(10, 2 * square); columns++)
    if (size % columns === 0) return columns;
  return square;
}

function rowsOf(size: number, equipment: readonly Slot[], columns: number): Slot[][] {
  const numbered: Slot[] = Array.from({ length: size }, (_, slot) => slot);
  const groups = columns === Infinity ? [[...numbered, ...equipment]] : [numbered, equipment];
  const rows: Slot[][] = [];
  for (const group of groups)
    for (let at = 0; at < group.length; at += columns) rows.push(group.slice(at, at + columns));
  return rows;
}

/**
 * The slots of any inventory or container. The grid is one tab stop (a roving tabindex), and the
 * arrows move within it.
 */
export const SlotGrid = /* @__PURE__ */ forwardRef<HTMLDivElement, SlotGridProps>(function SlotGrid(
  { holder = null, columns, icon, verb, className, style, ...rest },
  ref,
) {
  if (typeof columns === "number" && !(columns >= 1 && Math.floor(columns) === columns))
    throw new RangeError(`SlotGrid's columns must be a whole number from 1, and not ${columns}.`);
  const grid = useRef<HTMLDivElement>(null);
  useImperativeHandle(ref, () => grid.current!, []);
  const [strings, player, skinStyle] = [useItemStrings(), usePlayer(), useSkinStyle(style)];
  const size = useWorld((world) => (holder === null ? 0 : slotCountIn(world, holder)));
  const equipment = useWorld((world) =>
    Object.keys((holder !== null && world.ask(holder, equipSlotsOf)) || {}),
  ) as Slot[];
  const label = useWorld((world) =>
    holder === null || holder === player
      ? strings.inventory
      : strings.name(namePartsOf(world, holder)),
  );
  const rows = rowsOf(size, equipment, columns ?? columnsFor(size));
  const [lastFocused, setLastFocused] = useState<string>();
  const tabStop = rows.flat().find((slot) => `${slot}` === lastFocused) ?? rows[0]?.[0];

  function moveFocus(move: GridMove): boolean {
    const cell = activeElementNear(grid.current!)?.closest<HTMLElement>(".ink-slot");
    const next = cell && cellToward(grid.current!, cell, move);
    if (next) focusStop(next);
    return !!next;
  }
  // At an edge, a pad goes on to the next widget.
  useControls(
    grid,
    ({ control }) => DIRECTIONS.includes(control) && moveFocus(control as GridMove),
  );

  const cellOf = (slot: Slot): ReactNode => (
    <SlotCell
      key={slot}
      role="gridcell"
      tabIndex={slot === tabStop ? 0 : -1}
      {...{ holder: holder!, slot, icon, verb }}
    />
  );

  return (
    <WithOverlays widget={grid} verb={verb}>
      {/* eslint-disable-next-line jsx-a11y/interactive-supports-focus -- its cells take the focus */}
      <div
        role="grid"
        aria-label={label}
        hidden={rows.length === 0}
        {...rest}
        {...shieldPointer(rest)}
        ref={grid}
        className={classNames("ink-slots", className)}
        style={skinStyle}
        onFocus={(event) => {
          rest.onFocus?.(event);
          setLastFocused(event.target.closest<HTMLElement>(".ink-slot")?.dataset.slot);
        }}
        onKeyDown={(event) => {
          rest.onKeyDown?.(event);
          const move = moveOfKey(event);
          if (!move || event.defaultPrevented) return;
          event.preventDefault();
          hideKey(event);
          moveFocus(move);
        }}
      >
        {rows.map((row) => (
          <div key={row[0]} role="row" className="ink-slot-row">
            {columns === Infinity
              ? ["number", "string"].map((kind) => (
                  // The equipment slots wrap together, onto a line of their own.
                  <div key={kind} role="presentation" className="ink-slot-group">
                    {row.filter((slot) => typeof slot === kind).map(cellOf)}
                  </div>
                ))
              : row.map(cellOf)}
          </div>
        ))}
      </div>
    </WithOverlays>
  );
}) as (props: SlotGridProps) => ReactNode;
