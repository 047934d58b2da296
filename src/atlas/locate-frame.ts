import { AtlasError } from "./atlas-error.js";
import type { PackedFrame, UvFrame } from "./description.js";
import { assertSaneSize } from "./limits.js";
import { plainFrame } from "./sheet.js";
import type { Size } from "./slice-layout.js";

/** Klei's tools inset a frame by half a texel, by 0.001 or not at all, so edges round outward. */
const TEXEL_TOLERANCE = 0.1;

function fromUv({ name, u1, u2, v1, v2 }: UvFrame, page: Size): PackedFrame {
  const x = Math.floor(u1 * page.width + TEXEL_TOLERANCE);
  const y = Math.floor((1 - v2) * page.height + TEXEL_TOLERANCE);
  const width = Math.ceil(u2 * page.width - TEXEL_TOLERANCE) - x;
  const height = Math.ceil((1 - v1) * page.height - TEXEL_TOLERANCE) - y;
  return plainFrame(name, { x, y, width, height });
}

function assertStretchFits(frame: PackedFrame, file: string): void {
  const { name, sourceWidth, sourceHeight } = frame;
  for (const kind of ["insets", "padding"] as const) {
    if (!frame[kind]) continue;
    const { left, right, top, bottom } = frame[kind];
    // Padding applies to the stretched frame, so it may exceed the frame's own size.
    const overlaps =
      kind === "insets" && (left + right > sourceWidth || top + bottom > sourceHeight);
    if (!overlaps && Math.min(left, right, top, bottom) >= 0) continue;
    throw new AtlasError(
      file,
      `The frame "${name}" (${sourceWidth}x${sourceHeight}) cannot have the ${kind} left ${left}, right ${right}, top ${top}, bottom ${bottom}.`,
    );
  }
}

/**
 * A frame's rectangle in an image of the given size. `file` is the name for error messages.
 * @throws {AtlasError} if they lie outside the image, its size is absurd, or its insets do not fit it.
 */
export function locateFrame(
  frame: PackedFrame | UvFrame,
  image: Size,
  { file = "atlas" }: { file?: string } = {},
): PackedFrame {
  const packed = "u1" in frame ? fromUv(frame, image) : frame;
  const { name, x, y, rotated } = packed;
  const [width, height] = rotated ? [packed.height, packed.width] : [packed.width, packed.height];
  if (Math.min(x, y, width, height) < 0 || x + width > image.width || y + height > image.height) {
    throw new AtlasError(
      file,
      `The frame "${name}" (${width}x${height} at ${x}, ${y}) lies outside its ${image.width}x${image.height} image.`,
    );
  }
  assertSaneSize(file, `The frame "${name}"`, packed.sourceWidth, packed.sourceHeight);
  assertStretchFits(packed, file);
  return packed;
}
