import { stopToward } from "../../../input/focus/direction.js";
import { boxOf } from "../../../input/focus/tree.js";
import { pageOf } from "../../../input/page.js";

export type FocusMove = "up" | "down" | "left" | "right" | "rowStart" | "rowEnd" | "first" | "last";

export const cellsIn = (element: Element): HTMLElement[] =>
  Array.from(element.querySelectorAll<HTMLElement>(".ink-slot"));

/** The cell that a move leads to. At the grid's edge there is none. */
export function cellToward(
  grid: Element,
  cell: HTMLElement,
  move: FocusMove,
): HTMLElement | undefined {
  const row = cell.closest(".ink-slot-row")!;
  const inRow = cellsIn(row);
  const column = inRow.indexOf(cell);
  if (move === "first" || move === "last") return cellsIn(grid).at(move === "first" ? 0 : -1);
  if (move === "rowStart" || move === "rowEnd") return inRow.at(move === "rowStart" ? 0 : -1);
  if (move === "left" || move === "right") {
    const isMirrored = pageOf(grid).window.getComputedStyle(grid).direction === "rtl";
    return inRow[column + ((move === "right") === isMirrored ? -1 : 1)];
  }
  // On a narrow screen a row wraps, so go by position. Without a layout, as in jsdom, go by row.
  const from = boxOf(cell);
  if (from.width > 0)
    return stopToward(move, { from, stops: cellsIn(grid).filter((other) => other !== cell) });
  const next = move === "up" ? row.previousElementSibling : row.nextElementSibling;
  const inNext = next ? cellsIn(next) : [];
  return inNext[column] ?? inNext.at(-1);
}
