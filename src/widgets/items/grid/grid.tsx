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
import type { Slot } from "../../../game/items/locations.js";
import { focusStop } from "../../../input/focus/stops.js";
import { focusIn } from "../../../input/focus/tree.js";
import { controlOfKey } from "../../../input/keyboard.js";
import { activeElementNear, pageOf } from "../../../input/page.js";
import { useLayoutEffect } from "../../../react/use-layout-effect.js";
import { useSkinStyle } from "../../settings/use-skin-style.js";
import { classNames } from "../../shared/class-names.js";
import { hideKey, shieldPointer } from "../../shared/isolate.js";
import { useControls } from "../../shared/use-controls.js";
import { WithOverlays, type WithOverlaysProps } from "../overlays/overlays.js";
import { cellsIn, cellToward, type FocusMove } from "./focus-moves.js";
import { useHotkeys } from "./use-hotkeys.js";

/** What a grid gives each of its cells. */
export interface CellProps {
  readonly slot: Slot;
  readonly role: "gridcell";
  readonly tabIndex: number;
}

interface GridProps
  extends
    Pick<WithOverlaysProps, "hand" | "renderDetails">,
    Omit<ComponentProps<"div">, "children"> {
  /** The public widget's name, for errors. */
  readonly widgetName: string;
  readonly label: string;
  /** How many numbered slots there are. */
  readonly size: number;
  readonly equipment?: readonly Slot[];
  readonly columns?: number;
  readonly hotkeys?: boolean;
  /** Gives an element with a `key`. */
  readonly renderCell: (cell: CellProps) => ReactNode;
}

const DIRECTIONS: readonly unknown[] = ["up", "down", "left", "right"];

function moveOfKey(event: KeyboardEvent): FocusMove | undefined {
  if (event.key === "Home") return event.ctrlKey ? "first" : "rowStart";
  if (event.key === "End") return event.ctrlKey ? "last" : "rowEnd";
  const control = controlOfKey(event.nativeEvent);
  return DIRECTIONS.includes(control) ? (control as FocusMove) : undefined;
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

/** Slots as an ARIA grid. It is one tab stop (a roving tabindex), and the arrows move within it. */
export const Grid = /* @__PURE__ */ forwardRef<HTMLDivElement, GridProps>(
  function Grid(props, ref) {
    const { widgetName, hand, label, size, equipment = [], columns, hotkeys, ...others } = props;
    const { renderCell, renderDetails, className, style, ...rest } = others;
    if (typeof columns === "number" && !(columns >= 1 && Math.floor(columns) === columns))
      throw new RangeError(
        `${widgetName}'s columns must be a whole number from 1, and not ${columns}.`,
      );
    const grid = useRef<HTMLDivElement>(null);
    useImperativeHandle(ref, () => grid.current!, []);
    useHotkeys(grid, hotkeys ? hand : undefined);
    const skinStyle = useSkinStyle(style);
    const rows = rowsOf(size, equipment, columns ?? columnsFor(size));
    const [lastFocused, setLastFocused] = useState<string>();
    const tabStop = rows.flat().find((slot) => `${slot}` === lastFocused) ?? rows[0]?.[0];

    // A list that gets shorter may remove the focused cell, or move it to another row.
    const focusedCell = useRef<Element>(null);
    useLayoutEffect(() => {
      if (focusedCell.current?.isConnected !== false) return;
      focusedCell.current = null;
      if (focusIn(pageOf(grid.current).document)) return;
      const cells = cellsIn(grid.current!);
      (cells.find(({ dataset }) => dataset.slot === lastFocused) ?? cells.at(-1))?.focus();
    });

    function moveFocus(move: FocusMove): boolean {
      const cell = activeElementNear(grid.current!)?.closest<HTMLElement>(".ink-slot");
      const next = cell && cellToward(grid.current!, cell, move);
      if (next) focusStop(next);
      return !!next;
    }
    // At an edge, a pad goes on to the next widget.
    useControls(
      grid,
      ({ control }) => DIRECTIONS.includes(control) && moveFocus(control as FocusMove),
    );

    const cellOf = (slot: Slot): ReactNode =>
      renderCell({ slot, role: "gridcell", tabIndex: slot === tabStop ? 0 : -1 });

    return (
      <WithOverlays widget={grid} hand={hand} renderDetails={renderDetails}>
        {/* eslint-disable-next-line jsx-a11y/interactive-supports-focus -- its cells take the focus */}
        <div
          role="grid"
          aria-label={label}
          data-hotkeys={hotkeys || undefined}
          hidden={rows.length === 0}
          {...rest}
          {...shieldPointer(rest)}
          ref={grid}
          className={classNames("ink-slots", className)}
          style={skinStyle}
          onFocus={(event) => {
            rest.onFocus?.(event);
            focusedCell.current = event.target;
            setLastFocused(event.target.closest<HTMLElement>(".ink-slot")?.dataset.slot);
          }}
          onBlur={(event) => {
            rest.onBlur?.(event);
            focusedCell.current = null;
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
  },
);
