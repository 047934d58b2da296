import { setValueUntracked } from "./change-value.js";

// A pad cannot operate the browser's own colour picker.
const PALETTE = [
  ...["#ff0000", "#ff8000", "#ffff00", "#80ff00", "#00c000", "#00ff80", "#00ffff", "#0080ff"],
  ...["#0000ff", "#8000ff", "#ff00ff", "#ff0080", "#804000", "#000000", "#808080", "#ffffff"],
];

const channelsOf = (color: string): number[] =>
  [1, 3, 5].map((at) => Number.parseInt(color.slice(at, at + 2), 16));

function distance(one: string, other: string): number {
  const from = channelsOf(one);
  return Math.hypot(...channelsOf(other).map((channel, at) => channel - from[at]!));
}

/**
 * Cycles through the colours of the input's `list`, or of the palette. Any other colour first snaps
 * to the nearest.
 */
export function stepColor(input: HTMLInputElement, by: number): void {
  const listed = Array.from(input.list?.options ?? [], ({ value }) => value.toLowerCase());
  const own = listed.filter((value) => /^#[\da-f]{6}$/.test(value));
  const colors = own.length > 0 ? [...new Set(own)] : PALETTE;
  const distances = colors.map((color) => distance(color, input.value));
  const nearest = Math.max(0, distances.indexOf(Math.min(...distances)));
  const step = distances[nearest] === 0 ? by : 0;
  setValueUntracked(input, colors.at((nearest + step) % colors.length)!);
}
