import type { Key } from "./keys.js";

type Rows = readonly (readonly Key[])[];

/** Where each key's middle is, as a share of its row. */
function middlesOf(row: readonly Key[]): number[] {
  const total = row.reduce((sum, { width = 1 }) => sum + width, 0);
  let end = 0;
  return row.map(({ width = 1 }) => ((end += width) - width / 2) / total);
}

/** The key one step from `from`. The edges wrap. */
export function stepFrom(rows: Rows, from: Key, direction: "up" | "down" | "left" | "right"): Key {
  const y = rows.findIndex((keys) => keys.includes(from));
  const row = rows[y] ?? [from];
  const x = row.indexOf(from);
  const step = direction === "left" || direction === "up" ? -1 : 1;
  if (direction === "left" || direction === "right") return row.at((x + step) % row.length) ?? from;

  const target = rows.at((y + step) % rows.length) ?? row;
  const distances = middlesOf(target).map((middle) => Math.abs(middle - (middlesOf(row)[x] ?? 0)));
  return target[distances.indexOf(Math.min(...distances))] ?? from;
}
