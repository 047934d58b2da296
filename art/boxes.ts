// The default skin's nine-slices. Each is drawn whole, in a square.

import { inked, line, type Palette } from "./pen.js";

/** A square whose sides bow like a pen's line, and are straight within `corner` of each corner. */
function square(size: number, margin: number, corner: number, bow: number): string {
  const [near, far, middle, end] = [margin, size - margin, size / 2, size - corner];
  const round = (x: number, y: number): string => `Q${x} ${y} `;
  return (
    `M${corner} ${near}Q${middle} ${near + bow} ${end} ${near}H${far - 3}${round(far, near)}${far} ${near + 3}` +
    `V${corner}Q${far - bow} ${middle} ${far} ${end}V${far - 3}${round(far, far)}${far - 3} ${far}` +
    `H${end}Q${middle} ${far - bow} ${corner} ${far}H${near + 3}${round(near, far)}${near} ${far - 3}` +
    `V${end}Q${near + bow} ${middle} ${near} ${corner}V${near + 3}${round(near, near)}${near + 3} ${near}z`
  );
}

/** Repeats what is drawn at the top left in the other three corners. */
const inCorners = (size: number, drawing: string): string =>
  ["1 0 0 1 0 0", `-1 0 0 1 ${size} 0`, `1 0 0 -1 0 ${size}`, `-1 0 0 -1 ${size} ${size}`]
    .map((matrix) => `<g transform='matrix(${matrix})'>${drawing}</g>`)
    .join("");

export interface Box {
  readonly size: number;
  readonly inset: number;
  /** The room around the content, as CSS, where no widget sets its own. */
  readonly padding?: string;
  readonly draw: (palette: Palette) => string;
}

export const BOXES: Readonly<Record<string, Box>> = {
  // Parchment in a wooden frame with brass corners.
  panel: {
    size: 160,
    inset: 32,
    draw: (p) =>
      inked(square(160, 3, 32, 1.5), p.wood, p.ink) +
      line("M8 6.5H152M6.5 8V152", p.sheen, 1.6) +
      line(
        "M44 9.5h26M92 10h22M52 151h34M98 152.5h18M10 58v30M151.5 48v24M150.5 90v24",
        p.grain,
        1.1,
      ) +
      inked(square(160, 13, 32, -1), p.sheet, p.ink, 1.8) +
      line(square(160, 16.5, 32, -1), p.stain, 4, 0.4) +
      inCorners(
        160,
        inked(
          "M4 1.5H29L25 8 29 14.5H19Q14.5 14.5 14.5 19V29L8 25 1.5 29V4z",
          p.brass,
          p.ink,
          1.8,
        ) +
          line("M5 21V5H21", "#fff", 1.2, 0.45) +
          line("M9 9h.01", p.ink, 4.5),
      ),
  },
  // These two are corners alone. They lie over a box that the game can colour with CSS variables.
  log: {
    size: 48,
    inset: 16,
    draw: (p) => inCorners(48, inked("M3 1H15L11 5H7L5 7V11L1 15V3z", p.brass, p.ink, 1.5)),
  },
  dropdown: {
    size: 48,
    inset: 12,
    draw: (p) => inCorners(48, inked("M2.5 1H10L1 10V2.5z", p.brass, p.ink, 1.5)),
  },
  // A hollow in a block of wood.
  slot: {
    size: 56,
    inset: 12,
    padding: "8px",
    draw: (p) =>
      inked(square(56, 1.5, 12, 0.8), p.wood, p.ink) +
      line("M6 4.2H50", p.sheen, 1.4) +
      inked(square(56, 7, 12, 0), p.sheet, p.ink, 1.4) +
      line("M9.5 46V9.5H46", p.stain, 3, 0.6),
  },
  // A label with clipped corners.
  tooltip: {
    size: 64,
    inset: 10,
    padding: "8px 14px",
    draw: (p) =>
      inked("M6 1H58L63 6V58L58 63H6L1 58V6z", p.paper, p.edge, 1.8) +
      line("M7.5 4.5H56.5L59.5 7.5V56.5L56.5 59.5H7.5L4.5 56.5V7.5z", p.stain, 1, 0.8),
  },
  // A groove in a wooden rail, and what runs in it.
  sliderTrack: {
    size: 18,
    inset: 8,
    draw: (p) =>
      inked("M7 2H11Q17 2 17 8V10Q17 16 11 16H7Q1 16 1 10V8Q1 2 7 2z", p.wood, p.ink, 1.8) +
      line("M8 9h2", p.hollow, 7),
  },
  sliderFill: {
    size: 18,
    inset: 8,
    draw: (p) => line("M8 9h2", p.liquid, 6) + line("M8 7.5h2", p.foam, 1.2, 0.8),
  },
  // A brass grip. With no insets, the whole picture stretches to the thumb's size.
  sliderThumb: {
    size: 30,
    inset: 0,
    draw: (p) =>
      inked("M8 2H22L27.5 6V24L22 28H8L2.5 24V6z", p.brass, p.ink, 2) +
      line("M6 22V7.5L9.5 5H20", "#fff", 1.2, 0.5) +
      line("M12 11v8M18 11v8", p.ink, 1.6, 0.7),
  },
  // A scrap of paper, and a tick in ink.
  checkbox: {
    size: 30,
    inset: 0,
    draw: (p) =>
      inked(square(30, 2.5, 8, 0.8), p.paper, p.edge, 2) + line("M6 23V6H23", p.stain, 1.6, 0.6),
  },
  checkboxMark: {
    size: 30,
    inset: 0,
    draw: (p) =>
      inked("M6.5 15.5L9.5 13 13 18Q19 7.5 27 2L28.5 4Q20 12 13.5 24.5z", p.liquid, p.liquid, 1.2),
  },
  // Wooden tabs. The selected one is taller, and edged with brass.
  tab: {
    size: 48,
    inset: 18,
    padding: "10px 12px 4px",
    draw: (p) =>
      inked("M1.5 49V14L8 7.5H40L46.5 14V49", p.grain, p.ink) + line("M9.5 11H38.5", p.wood, 2),
  },
  tabSelected: {
    size: 48,
    inset: 18,
    padding: "5px 12px 9px",
    draw: (p) =>
      inked("M1.5 49V10L9 2.5H39L46.5 10V49", p.wood, p.ink) +
      line("M4.5 49V11.3L10.3 5.5H37.7L43.5 11.3V49", p.brass, 1.8),
  },
};
