import { AtlasError } from "../atlas-error.js";
import type { PackedFrame } from "../description.js";
import type { Insets } from "../insets.js";
import type { DecodedImage } from "../ktex/decode-ktex.js";
import { plainFrame } from "../sheet.js";

/** Colour profiles, and browsers that guard against fingerprinting, shift a channel a little. */
const TOLERANCE = 32;

const isLow = (channel: number): boolean => channel <= TOLERANCE;
const isHigh = (channel: number): boolean => channel >= 255 - TOLERANCE;

/** The number of pixels before a guide's first black pixel, and after its last. */
type Margins = readonly [before: number, after: number];

function isMarked({ data, width }: DecodedImage, x: number, y: number, file: string): boolean {
  const at = (y * width + x) * 4;
  const [red = 0, green = 0, blue = 0, alpha = 0] = data.subarray(at, at + 4);
  if (isLow(alpha) || [red, green, blue].every(isHigh)) return false;
  // Red marks Android's optical bounds, which play no part here.
  if (isHigh(alpha) && isLow(green) && isLow(blue) && (isLow(red) || isHigh(red)))
    return isLow(red);
  throw new AtlasError(
    file,
    `Its guide pixel at ${x}, ${y} is neither solid black, white nor clear. If it has no guide border, take ".9" out of its name.`,
  );
}

function readGuide(image: DecodedImage, side: keyof Insets, file: string): Margins | undefined {
  const isRow = side === "top" || side === "bottom";
  const line = { left: 0, top: 0, right: image.width - 1, bottom: image.height - 1 }[side];
  const marks = Array.from({ length: (isRow ? image.width : image.height) - 2 }, (_, at) =>
    isRow ? isMarked(image, at + 1, line, file) : isMarked(image, line, at + 1, file),
  );
  if (!marks.includes(true)) return undefined;
  return [marks.indexOf(true), marks.length - 1 - marks.lastIndexOf(true)];
}

const toInsets = ([left, right]: Margins = [0, 0], [top, bottom]: Margins = [0, 0]): Insets => ({
  left,
  right,
  top,
  bottom,
});

/** The picture inside an Android nine-patch's guide border, with what the guides say. */
export function readNinePatch(
  image: DecodedImage,
  { name, file }: { name: string; file: string },
): PackedFrame {
  const [width, height] = [image.width - 2, image.height - 2];
  if (width < 1 || height < 1)
    throw new AtlasError(file, "A nine-patch needs at least 3x3 pixels, with its guide border.");
  const [top, left, bottom, right] = (["top", "left", "bottom", "right"] as const).map((side) =>
    readGuide(image, side, file),
  );
  return {
    ...plainFrame(name, { x: 1, y: 1, width, height }),
    ...((top ?? left) && { insets: toInsets(top, left) }),
    ...((bottom ?? right) && { padding: toInsets(bottom ?? top, right ?? left) }),
  };
}
