import type { LogLine } from "../log-line.js";

/** A line of the log, and what the chat remembers about it. */
export interface Row {
  readonly line: LogLine;
  /** All that the line was made from, as JSON. A line that the chat has printed has none. */
  readonly source?: string;
  /** It was cleared, or said while its speaker was muted. */
  readonly isDropped?: boolean;
}

export const isPrinted = (row: Row): boolean => row.source === undefined;

/** The game's new rows, with each printed row of `old` in its place among them. */
export function withPrintedRows(given: readonly Row[], old: readonly Row[]): Row[] {
  const keys = new Set(given.map(({ line }) => line.key));
  const firstKept = old.find(({ line }) => keys.has(line.key));
  // What was printed before the first line that stays, and what was printed after each such line.
  const leading: Row[] = [];
  const following = new Map<LogLine["key"], Row[]>();
  let printed = leading;
  for (const row of old) {
    if (isPrinted(row)) printed.push(row);
    else if (keys.has(row.line.key)) following.set(row.line.key, (printed = []));
    // The game has trimmed its list, so what was printed before this line goes too.
    else if (firstKept && printed === leading) leading.length = 0;
  }
  const rows = given.flatMap((row) => [row, ...(following.get(row.line.key) ?? [])]);
  // History that the game has prepended stays above what was printed.
  const start = rows.findIndex(({ line }) => line.key === firstKept?.line.key);
  rows.splice(Math.max(0, start), 0, ...leading);
  return rows;
}
