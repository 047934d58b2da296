// Writes the skin's stylesheet. With --check it only says whether the checked-in one is current.
import { readFileSync, writeFileSync } from "node:fs";
import type { SkinPart } from "inkpost";
import { SKIN_SIZES } from "../src/widgets/skin/sizes.js";
import { PALETTES, PARTS, type Palette } from "./skin.js";

type Draw = (palette: Palette) => string;

const OUTPUT = "src/widgets/skin/art.css";
const WAYS = ["horizontal", "vertical"] as const;
const PIECES = ["start", "filler", "end"] as const;
const parts = Object.keys(PARTS) as SkinPart[];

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
  return `url("data:image/svg+xml,${svg.replace(/[#<>]/g, encodeURIComponent)}")`;
}

const rule = (selector: string, declarations: string[]): string =>
  `${selector} {\n${declarations.map((each) => `  ${each};\n`).join("")}}\n`;

/** Declares one variable for each image. */
const imageRule = (selector: string, declare: (name: string, draw: Draw) => string): string =>
  rule(
    `:where(${selector})`,
    parts.flatMap((part) =>
      WAYS.flatMap((way) =>
        PIECES.map((piece) =>
          declare(`${part}-${way}-${piece}`, (palette) => toImage(part, way, piece, palette)),
        ),
      ),
    ),
  );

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

const css = [
  "/* Made from art/skin.ts by `npm run art`. */\n",
  // In a shadow root the light images are only a fallback, so that what it inherits wins.
  imageRule(":root, :host", (name, draw) => `--ink-light-${name}: ${draw(PALETTES.light)}`),
  imageRule(`:root, ${themed("light")}`, (name) => `--ink-art-${name}: var(--ink-light-${name})`),
  imageRule(themed("dark"), (name, draw) => `--ink-art-${name}: ${draw(PALETTES.dark)}`),
  ...partRules,
].join("\n");

if (!process.argv.includes("--check")) {
  writeFileSync(OUTPUT, css);
} else if (readFileSync(OUTPUT, "utf8") !== css) {
  console.error(`${OUTPUT} is out of date. Run: npm run art`);
  process.exitCode = 1;
}
