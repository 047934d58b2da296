// A sheet is an image whose frames are given as a grid or as rectangles, with no packer's file.

import { AtlasError } from "./atlas-error.js";
import { withForwardSlashes, type PackedFrame } from "./description.js";
import { MAX_CELLS } from "./limits.js";
import type { Size } from "./slice-layout.js";

/**
 * Equal cells, numbered from 0, row by row. All lengths are the image's pixels. Cell `i` starts at
 * x = `margin + (i % columns) * (width + spacing)`.
 */
export interface SheetGrid {
  /** The width of one cell. */
  readonly width: number;
  /** The height of one cell. */
  readonly height: number;
  /**
   * The space before the first column and above the first row.
   * @default 0
   */
  readonly margin?: number;
  /**
   * The space between two cells.
   * @default 0
   */
  readonly spacing?: number;
  /**
   * The number of cells in a row.
   * @default as many as fit the image
   */
  readonly columns?: number;
}

/** A rectangle of an image, in the image's pixels. */
export interface SheetFrame {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** A frame that is neither rotated nor trimmed. */
export const plainFrame = (name: string, { x, y, width, height }: SheetFrame): PackedFrame => ({
  name,
  x,
  y,
  width,
  height,
  rotated: false,
  offsetX: 0,
  offsetY: 0,
  sourceWidth: width,
  sourceHeight: height,
});

/** Checks that each field named in `minimums` is a whole number, and at least its minimum. */
function assertWholeNumbers(
  fields: object,
  minimums: Readonly<Record<string, number>>,
  { file, label }: { file: string; label: string },
): void {
  for (const [key, minimum] of Object.entries(minimums)) {
    const value = (fields as Record<string, unknown> | null)?.[key];
    if (Number.isInteger(value) && (value as number) >= minimum) continue;
    // A widget's props pass through JSON, where NaN becomes null, so neither is quoted.
    const given = value === undefined || value === null ? "" : `, not ${JSON.stringify(value)}`;
    throw new AtlasError(
      file,
      `${label} needs a whole number from ${minimum} up for "${key}"${Number.isNaN(value) ? "" : given}.`,
    );
  }
}

/**
 * The cells of a grid in an image of the given size. Their names are "0", "1" and so on.
 * A cell that the image's edge cuts is left out.
 * @throws {AtlasError} if a number is not valid, or the grid does not fit the image.
 */
export function gridFrames(
  grid: SheetGrid,
  image: Size,
  { file = "atlas" }: { file?: string } = {},
): PackedFrame[] {
  const { width, height, margin = 0, spacing = 0, columns: givenColumns } = grid;
  assertWholeNumbers(
    { width, height, margin, spacing, columns: givenColumns },
    {
      width: 1,
      height: 1,
      margin: 0,
      spacing: 0,
      ...(givenColumns !== undefined && { columns: 1 }),
    },
    { file, label: "The grid" },
  );
  // As in Tiled, the last column and the last row need no margin after them.
  const countIn = (length: number, cell: number): number =>
    Math.floor((length - margin + spacing) / (cell + spacing));
  const [fitting, rows] = [countIn(image.width, width), countIn(image.height, height)];
  const columns = givenColumns ?? fitting;
  const inImage = `its ${image.width}x${image.height} image`;
  const cells = `${width}x${height} cells, with the margin ${margin} and the spacing ${spacing},`;
  if (!(fitting >= 1 && rows >= 1))
    throw new AtlasError(file, `The grid's ${cells} do not fit ${inImage}.`);
  if (columns > fitting)
    throw new AtlasError(file, `${columns} columns of ${cells} do not fit ${inImage}.`);
  if (columns * rows > MAX_CELLS)
    throw new AtlasError(file, `The grid has more than ${MAX_CELLS} cells in ${inImage}.`);
  return Array.from({ length: columns * rows }, (_, cell) =>
    plainFrame(`${cell}`, {
      x: margin + (cell % columns) * (width + spacing),
      y: margin + Math.floor(cell / columns) * (height + spacing),
      width,
      height,
    }),
  );
}

/** Frames from rectangles by name. `locateFrame` checks that each lies inside the image. */
export function rectangleFrames(
  rectangles: Readonly<Record<string, SheetFrame>>,
  { file }: { file: string },
): PackedFrame[] {
  return Object.entries(rectangles).map(([name, rectangle]) => {
    const label = `The frame "${name}"`;
    assertWholeNumbers(rectangle, { x: 0, y: 0, width: 1, height: 1 }, { file, label });
    return plainFrame(withForwardSlashes(name), rectangle);
  });
}
