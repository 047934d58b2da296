import { isWithin, type Point } from "../values/point.js";

interface GridEntry<Key> {
  readonly key: Key;
  x: number;
  y: number;
  cell: number;
  indexInCell: number;
}

/** Columns and rows wrap at this, so that a pair of them is a small integer. Far-apart cells may share a list. */
const WRAP = 1 << 15;

const cellOf = (column: number, row: number): number =>
  (column & (WRAP - 1)) * WRAP + (row & (WRAP - 1));

/** A spatial hash of points by key. A search visits only the square cells that its circle touches. */
export class Grid<Key> {
  readonly #entries = new Map<Key, GridEntry<Key>>();
  readonly #cells = new Map<number, GridEntry<Key>[]>();
  readonly #size: number;

  constructor(cellSize: number) {
    this.#size = cellSize;
  }

  set(key: Key, point: Point | undefined): void {
    const known = this.#entries.get(key);
    const cell =
      point && cellOf(Math.floor(point.x / this.#size), Math.floor(point.y / this.#size));
    if (point && known && known.cell === cell) {
      known.x = point.x;
      known.y = point.y;
      return;
    }
    if (known) this.#remove(known);
    if (!point || cell === undefined) return;
    const list = this.#cells.get(cell) ?? [];
    const entry = { key, x: point.x, y: point.y, cell, indexInCell: list.length };
    if (list.push(entry) === 1) this.#cells.set(cell, list);
    this.#entries.set(key, entry);
  }

  forEachWithin(centre: Point, radius: number, visit: (key: Key, position: Point) => void): void {
    const { x, y } = centre;
    const size = this.#size;
    const scan = (list: readonly GridEntry<Key>[] | undefined): void => {
      if (!list) return;
      for (const entry of list) if (isWithin(entry, centre, radius)) visit(entry.key, entry);
    };
    // A little further, since a distance may round down to the radius.
    const reach = radius + (radius + size) * 1e-9;
    const [left, top] = [Math.floor((x - reach) / size), Math.floor((y - reach) / size)];
    const columns = Math.floor((x + reach) / size) - left + 1;
    const rows = Math.floor((y + reach) / size) - top + 1;
    if (!(columns * rows <= this.#cells.size)) return this.#cells.forEach(scan);
    // Wrapped first, since adding 1 to a huge number leaves it as it was.
    const [firstColumn, firstRow] = [left % WRAP, top % WRAP];
    for (let column = 0; column < columns; column++)
      for (let row = 0; row < rows; row++)
        scan(this.#cells.get(cellOf(firstColumn + column, firstRow + row)));
  }

  #remove({ key, cell, indexInCell }: GridEntry<Key>): void {
    const list = this.#cells.get(cell)!;
    const last = list.pop()!;
    if (last.key !== key) {
      last.indexInCell = indexInCell;
      list[indexInCell] = last;
    }
    if (list.length === 0) this.#cells.delete(cell);
    this.#entries.delete(key);
  }
}
