// Turns the default skin's drawings into CSS.
import type { SkinPart } from "inkpost";
import { SKIN_SIZES } from "../src/widgets/skin/sizes.js";
import { BOXES, type Box } from "./boxes.js";
import { PALETTES, type Palette } from "./pen.js";
import { PARTS } from "./skin.js";

type Draw = (palette: Palette) => string;

const WAYS = ["horizontal", "vertical"] as const;
const PIECES = ["start", "filler", "end"] as const;
const parts = Object.keys(PARTS) as SkinPart[];

const toUrl = (svg: string): string =>
  `url("data:image/svg+xml,${svg.replace(/[#<>]/g, encodeURIComponent)}")`;

function toImage(
  part: SkinPart,
  way: (typeof WAYS)[number],
  piece: (typeof PIECES)[number],
  palette: Palette,
): string {
  const [capLength, fillerLength, thickness] = SKIN_SIZES[part];
  const { cap, filler } = PARTS[part](palette);
  const length = piece === "filler" ? fillerLength : capLength;
  const turn = way === "vertical" ? "matrix(0 1 1 0 0 0)" : "";
  const mirror = piece === "end" ? `matrix(-1 0 0 1 ${length} 0)` : "";
  const box = way === "vertical" ? `${thickness} ${length}` : `${length} ${thickness}`;
  const svg =
    `<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 ${box}' preserveAspectRatio='none'>` +
    `<g fill='none' stroke-linecap='round' stroke-linejoin='round' transform='${turn}${mirror}'>` +
    `${piece === "filler" ? filler : cap}</g></svg>`;
  return toUrl(svg);
}

const toBoxImage = ({ size, draw }: Box, palette: Palette): string =>
  toUrl(
    `<svg xmlns='http://www.w3.org/2000/svg' width='${size}' height='${size}' viewBox='0 0 ${size} ${size}' ` +
      `fill='none' stroke-linecap='round' stroke-linejoin='round'>${draw(palette)}</svg>`,
  );

const rule = (selector: string, declarations: string[]): string =>
  `${selector} {\n${declarations.map((each) => `  ${each};\n`).join("")}}\n`;

/** Declares one variable for each image. */
const imageRule = (selector: string, declare: (name: string, draw: Draw) => string): string =>
  rule(`:where(${selector})`, [
    ...parts.flatMap((part) =>
      WAYS.flatMap((way) =>
        PIECES.map((piece) =>
          declare(`${part}-${way}-${piece}`, (palette) => toImage(part, way, piece, palette)),
        ),
      ),
    ),
    ...Object.entries(BOXES).map(([part, box]) =>
      declare(part, (palette) => toBoxImage(box, palette)),
    ),
  ]);

const themed = (theme: string): string =>
  `[data-ink-theme="${theme}"], :host([data-ink-theme="${theme}"])`;

const partRules = parts.flatMap((part) =>
  WAYS.map((way) =>
    rule(`.ink-slice[data-part="${part}"][data-orientation="${way}"]`, [
      ...PIECES.map(
        (piece) =>
          `--ink-${piece}: var(--ink-art-${part}-${way}-${piece}, var(--ink-light-${part}-${way}-${piece}))`,
      ),
      ...PIECES.map(
        (piece) => `--ink-${piece}-size: ${SKIN_SIZES[part][piece === "filler" ? 1 : 0]}px`,
      ),
      `--ink-thickness: ${SKIN_SIZES[part][2]}px`,
    ]),
  ),
);

const boxRules = Object.entries(BOXES).flatMap(([part, { inset, padding }]) => {
  const selector = `.ink-slice[data-part="${part}"][data-form="nine"]:not([data-images])`;
  const image = `var(--ink-art-${part}, var(--ink-light-${part}))`;
  return [
    rule(selector, [`border-image: ${image} ${inset} fill / ${inset}px`]),
    ...(padding ? [rule(`:where(${selector}) > .ink-slice-middle`, [`margin: ${padding}`])] : []),
  ];
});

export const stylesheet = [
  "/* Made from art/skin.ts by `npm run art`. */\n",
  // In a shadow root the light images are only a fallback, so that what it inherits wins.
  imageRule(":root, :host", (name, draw) => `--ink-light-${name}: ${draw(PALETTES.light)}`),
  imageRule(`:root, ${themed("light")}`, (name) => `--ink-art-${name}: var(--ink-light-${name})`),
  imageRule(themed("dark"), (name, draw) => `--ink-art-${name}: ${draw(PALETTES.dark)}`),
  ...partRules,
  ...boxRules,
].join("\n");
