// The default skin, drawn in code. `npm run art` turns it into src/widgets/skin/art.css.
// Every part is drawn lying down with its start cap on the left; the other ways round follow.

import type { SkinPart } from "inkpost";
import { inked, line, nail, shape, type Palette } from "./pen.js";

export interface Drawing {
  cap: string;
  filler: string;
}

/** A strip whose edges waver like a pen's line, and are level where two tiles meet. */
function band(length: number, top: number, bottom: number, waver: number): string {
  const [a, b, c] = [length * 0.2, length * 0.45, length * 0.8].map(Math.round);
  const upper = `M-9 ${top}H0C${a} ${top} ${a} ${top - waver} ${b} ${top - waver / 2}S${c} ${top} ${length} ${top}h9`;
  return `${upper}V${bottom}h-9C${c} ${bottom} ${c} ${bottom - waver} ${b} ${bottom - waver / 2}S${a} ${bottom} 0 ${bottom}h-9z`;
}

export const PARTS: Record<SkinPart, (palette: Palette) => Drawing> = {
  bar: (p) => ({
    cap:
      inked("M30 3H9Q2 4 2 15T9 27H30", p.wood, p.ink) +
      line("M30 5.6H10", p.sheen, 1.4) +
      shape("M30 8H15Q12 9 12 15T15 22H30", p.hollow) +
      nail(7, 15, p),
    filler:
      inked(band(64, 3, 27, 1), p.wood, p.ink) +
      line("M-9 5.6H73", p.sheen, 1.4) +
      shape("M-9 8H73V22H-9", p.hollow) +
      line("M12 24.3h17M41 24.5h9", p.grain, 1),
  }),
  fill: (p) => ({
    cap: shape("M9 0H4Q0 1 0 7T4 14H9", p.liquid) + line("M9 3.5H4", p.foam, 2, 0.8),
    filler:
      shape("M-9 0H57V14H-9", p.liquid) +
      line("M-9 3.5H20M27 3.5h3M36 3.5H57", p.foam, 2, 0.8) +
      shape("M0 14q12-6 24-3t24 3", p.ink, 0.18),
  }),
  button: (p) => ({
    cap:
      inked("M30 3H7L2.5 6 3.5 15 6 17 3 19 2.5 37 7 41H30", p.wood, p.ink) +
      line("M30 6.500H8", p.sheen, 2) +
      line("M30 37.500H8", p.grain, 2.5) +
      line("M6 17l8 .6", p.ink, 1.2) +
      nail(10.5, 25, p),
    filler:
      inked(band(72, 3, 41, 1.4), p.wood, p.ink) +
      line("M-9 6.500H81", p.sheen, 2) +
      line("M-9 37.500H81", p.grain, 2.5) +
      line("M5 13q14-2 30 0M42 31q12 2 25-1M14 33h14M48 12.500h13", p.grain, 1.1, 0.8),
  }),
  field: (p) => ({
    cap:
      inked("M30 3H5L2 5 5 12 2.5 17 6 24 2.5 30 4.5 35 2 39 6 41H30", p.paper, p.edge, 1.8) +
      line("M30 38H9M9 8l1.5 4-2 5", p.stain, 1.4, 0.6),
    filler:
      inked(band(80, 3, 41, 1.6), p.paper, p.edge, 1.8) +
      line("M-9 38H24M33 37.500H60M68 38H89", p.stain, 1.4, 0.6),
  }),
  key: (p) => ({
    cap:
      inked("M20 2H5Q1.5 2 1.5 6V34Q1.5 38 5 38H20", p.wood, p.ink, 1.8) +
      line("M20 5H6", p.sheen, 1.6) +
      line("M20 35H6", p.grain, 2.2),
    filler:
      inked(band(48, 2, 38, 0.8), p.wood, p.ink, 1.8) +
      line("M-9 5H57", p.sheen, 1.6) +
      line("M-9 35H57", p.grain, 2.2),
  }),
  // A scroll. It mostly stands upright, so its roller is drawn along the thickness.
  panel: (p) => ({
    cap:
      inked("M50 16H20V384H50", p.sheet, p.ink) +
      shape("M24 17h8V383h-8", p.stain, 0.45) +
      inked("M11 8Q8 2 15 2T19 8V392Q22 398 15 398T11 392z", p.wood, p.ink, 2) +
      inked("M7 13Q15 10 24 13Q26 200 24 387Q15 390 7 387Q4 200 7 13z", p.sheet, p.ink) +
      line("M11 22Q9.5 200 11 378", p.paper, 2.5, 0.8) +
      line("M20.5 18V120M21 135V310M20.5 322V382", p.stain, 2),
    filler:
      inked(band(96, 16, 384, -3), p.sheet, p.ink) +
      line("M8 23H50M60 24H84M14 378H36M48 379H90", p.stain, 1.6, 0.8) +
      line("M38 18l2 7M72 384l-2-8", p.ink, 1.2),
  }),
};
