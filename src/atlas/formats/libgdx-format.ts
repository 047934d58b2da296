import { withForwardSlashes, type AtlasDescription, type PackedFrame } from "../description.js";
import { mapSides, type Insets, type StretchMetrics } from "../insets.js";
import { FormatProblem, scaleIn } from "./fields.js";
import {
  flagIn,
  integersIn,
  isPage,
  describeEntry,
  splitEntries,
  type LibgdxEntry,
} from "./libgdx-entries.js";

// libGDX and Spine share this format. Its old syntax has `xy`, `size`, `offset` and `orig`, where
// the new one has `bounds` and `offsets`.

interface Region {
  readonly frame: PackedFrame;
  /** The region's number among the regions of the same name, or -1. */
  readonly index: number;
}

function readRotation(entry: LibgdxEntry): Pick<PackedFrame, "rotated" | "upsideDown"> {
  const text = entry.fields.get("rotate") ?? "false";
  const counterClockwise = Number(text.replace(/^true$/i, "90").replace(/^false$/i, "0") || NaN);
  if (counterClockwise % 90 !== 0) {
    throw new FormatProblem(
      `${describeEntry(entry)} needs true, false or a multiple of 90 for "rotate", not "${text}".`,
    );
  }
  const clockwise = (360 - (counterClockwise % 360)) % 360;
  return { rotated: clockwise % 180 === 90, ...(clockwise >= 180 && { upsideDown: true }) };
}

function sidesIn(entry: LibgdxEntry, key: string): Insets | undefined {
  const sides = integersIn(entry, key, 4);
  return sides && { left: sides[0], right: sides[1], top: sides[2], bottom: sides[3] };
}

function readStretch(entry: LibgdxEntry, width: number, height: number): StretchMetrics {
  const [split, pad] = [sidesIn(entry, "split"), sidesIn(entry, "pad")];
  // The packer writes an axis that has no guide as 0 and its whole size, or at times a pixel more.
  // libGDX stretches all of such an axis.
  const insets = split && {
    ...split,
    ...(split.left === 0 && split.right >= width && { right: 0 }),
    ...(split.top === 0 && split.bottom >= height && { bottom: 0 }),
  };
  const padding = pad && mapSides((side) => (pad[side] === -1 ? (insets?.[side] ?? 0) : pad[side]));
  return { ...(insets && { insets }), ...(padding && { padding }) };
}

function readRegion(entry: LibgdxEntry): Region {
  const [bounds, offsets] = [integersIn(entry, "bounds", 4), integersIn(entry, "offsets", 4)];
  const [x, y] = bounds ?? integersIn(entry, "xy", 2) ?? [];
  const [width, height] = bounds?.slice(2) ?? integersIn(entry, "size", 2) ?? [];
  if (x === undefined || y === undefined || width === undefined || height === undefined)
    throw new FormatProblem(`${describeEntry(entry)} needs "bounds", or "xy" and "size".`);
  const [offsetX, fromBottom] = offsets ?? integersIn(entry, "offset", 2) ?? [0, 0];
  const original = offsets?.slice(2) ?? integersIn(entry, "orig", 2) ?? [];
  const [sourceWidth, sourceHeight] = [original[0] || width, original[1] || height];
  const frame = {
    name: withForwardSlashes(entry.name),
    x,
    y,
    width,
    height,
    ...readRotation(entry),
    offsetX,
    offsetY: sourceHeight - height - fromBottom,
    sourceWidth,
    sourceHeight,
    ...readStretch(entry, sourceWidth, sourceHeight),
  };
  return { frame, index: integersIn(entry, "index", 1)?.[0] ?? -1 };
}

/**
 * The packer turns `walk_2.png` into the name `walk` and the index 2. Such a region gets its file's
 * name back, and the bare name goes to the lowest index on any page.
 */
function createNamer(regions: readonly Region[]): (region: Region) => PackedFrame[] {
  const lowest = new Map<string, Region>();
  for (const region of regions) {
    const lowestSoFar = lowest.get(region.frame.name);
    if (!lowestSoFar || region.index < lowestSoFar.index) lowest.set(region.frame.name, region);
  }
  return (region) => {
    const { frame, index } = region;
    const numbered = `${frame.name}_${index}`;
    return [
      ...(lowest.get(frame.name) === region ? [frame] : []),
      ...(index >= 0 && !lowest.has(numbered) ? [{ ...frame, name: numbered }] : []),
    ];
  };
}

export function readLibgdxAtlas(text: string): AtlasDescription {
  const pages: { entry: LibgdxEntry; regions: Region[] }[] = [];
  for (const entry of splitEntries(text)) {
    const page = pages.at(-1);
    if (isPage(entry)) pages.push({ entry, regions: [] });
    else if (page) page.regions.push(readRegion(entry));
    else
      throw new FormatProblem(`${describeEntry(entry)} comes before the name of any page's image.`);
  }
  if (pages.length === 0) throw new FormatProblem("It has fields, but names no page's image.");
  const framesOf = createNamer(pages.flatMap(({ regions }) => regions));
  return {
    format: "libgdx",
    pages: pages.map(({ entry, regions }) => ({
      image: withForwardSlashes(entry.name),
      scale: scaleIn({ scale: entry.fields.get("scale") }, describeEntry(entry)),
      ...(flagIn(entry, "pma") && { premultiplied: true }),
      frames: regions.flatMap(framesOf),
    })),
    linkedFiles: [],
  };
}
