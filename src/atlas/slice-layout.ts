import type { Insets } from "./insets.js";

/** An image's size in CSS pixels. */
export interface Size {
  readonly width: number;
  readonly height: number;
}

/** Three images, and either a size to fill or a number of fillers. */
export interface SliceLayoutOptions {
  /** The start cap's size. */
  readonly cap: Size;
  /** The natural size of one filler. */
  readonly filler: Size;
  /**
   * The end cap's size.
   * @default `cap`
   */
  readonly endCap?: Size;
  /** @default "horizontal" */
  readonly orientation?: "horizontal" | "vertical";
  /**
   * The length to fill, if the slice is horizontal.
   * @default 0
   */
  readonly width?: number;
  /**
   * The length to fill, if the slice is vertical.
   * @default 0
   */
  readonly height?: number;
  /** A fixed number of fillers at their natural size. It overrides `width` or `height`. */
  readonly fillers?: number;
}

/** The sizes of a three-slice's parts along its main axis. */
export interface SliceLayout {
  readonly startCapSize: number;
  readonly endCapSize: number;
  /** The natural length of a filler. */
  readonly fillerSize: number;
  /** How many fillers are drawn. */
  readonly fillers: number;
  /** The length of each filler as it is drawn, or 0 when there are none. */
  readonly tile: number;
  /** The whole length, which is never less than both caps. */
  readonly length: number;
}

// A tolerance for floating-point error: a length of 0.1 + 0.2 must need no more fillers than 0.3.
const EPSILON = 1e-9;

export function countFillers(room: number, fillerSize: number): number {
  return fillerSize > 0 ? Math.max(0, Math.ceil(room / fillerSize - EPSILON)) : 0;
}

/**
 * Works out how many fillers a three-slice has, and how far they shrink to fill it exactly. Use it
 * to draw a strip in an engine.
 */
export function layoutThreeSlice(options: SliceLayoutOptions): SliceLayout {
  const { cap, filler, endCap = cap, fillers: fixed } = options;
  if (fixed !== undefined && !(Number.isInteger(fixed) && fixed >= 0)) {
    throw new RangeError(`\`fillers\` must be a whole number from 0 up, not ${fixed}.`);
  }
  const along = options.orientation === "vertical" ? "height" : "width";
  const [startCapSize, fillerSize, endCapSize] = [cap[along], filler[along], endCap[along]];
  const spare = (options[along] ?? 0) - startCapSize - endCapSize;
  const room = fixed !== undefined ? fixed * fillerSize : spare > 0 ? spare : 0;
  const fillers = fixed ?? countFillers(room, fillerSize);
  const tile = fillers > 0 ? room / fillers : 0;
  return {
    startCapSize,
    endCapSize,
    fillerSize,
    fillers,
    tile,
    length: startCapSize + room + endCapSize,
  };
}

/** All four sides, from one number or from some of them. */
export function sidesOf(given: number | Partial<Insets>): Insets;
export function sidesOf(given: number | Partial<Insets> | undefined): Insets | undefined;
export function sidesOf(given: number | Partial<Insets> | undefined): Insets | undefined {
  if (given === undefined) return undefined;
  if (typeof given !== "object") return { left: given, right: given, top: given, bottom: given };
  const { left, right, top, bottom } = given ?? {};
  return { left: left ?? 0, right: right ?? 0, top: top ?? 0, bottom: bottom ?? 0 };
}

/**
 * Adjusts the insets of one axis, in whole pixels, so that something is left to stretch between
 * them.
 */
export function ensureStretchableMiddle({
  start,
  end,
  size,
}: {
  start: number;
  end: number;
  size: number;
}): [start: number, end: number] {
  if (start + end < size) return [start, end];
  // This is how libGDX writes an axis that stretches whole.
  if (start === 0 || end === 0) return [0, 0];
  // The middle is empty, so stretch the one line of pixels where the two edges meet.
  return [start, Math.max(0, size - start - 1)];
}
