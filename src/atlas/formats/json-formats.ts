import {
  withForwardSlashes,
  type AtlasDescription,
  type AtlasPage,
  type PackedFrame,
} from "../description.js";
import { mapSides, type Insets } from "../insets.js";
import type { Size } from "../slice-layout.js";
import {
  fieldsAt,
  FormatProblem,
  isFields,
  numberIn,
  pathIn,
  scaleIn,
  type RawFields,
} from "./fields.js";

// TexturePacker, Phaser and Aseprite write a frame the same way.

/** The insets around a centre rectangle, which is measured from the corner of the whole frame. */
function insetsAround(center: unknown, whole: Size, label: string): Insets {
  const number = (key: string): number => numberIn(fieldsAt(center, label), key, label);
  const [left, top] = [number("x"), number("y")];
  return {
    left,
    right: whole.width - left - number("w"),
    top,
    bottom: whole.height - top - number("h"),
  };
}

/** Phaser's exporter writes the centre, and PixiJS's the insets themselves. */
function readInsets(
  { scale9Borders, borders }: RawFields,
  whole: Size,
  label: string,
): Insets | undefined {
  if (scale9Borders) return insetsAround(scale9Borders, whole, `${label}'s "scale9Borders"`);
  if (!borders) return undefined;
  const within = `${label}'s "borders"`;
  return mapSides((side) => numberIn(fieldsAt(borders, within), side, within));
}

function readFrame(name: string, entry: unknown): PackedFrame {
  const label = `The frame "${name}"`;
  const fields = fieldsAt(entry, label);
  const { frame, rotated, trimmed, spriteSourceSize, sourceSize } = fields;
  const packed = fieldsAt(frame, `${label}'s "frame"`);
  const [width, height] = [numberIn(packed, "w", label), numberIn(packed, "h", label)];
  const isTrimmed = trimmed !== false && isFields(spriteSourceSize) && isFields(sourceSize);
  const [offset, source] = isTrimmed ? [spriteSourceSize, sourceSize] : [{}, {}];
  const whole = {
    width: numberIn(source, "w", label, width),
    height: numberIn(source, "h", label, height),
  };
  const insets = readInsets(fields, whole, label);
  return {
    name: withForwardSlashes(name),
    x: numberIn(packed, "x", label),
    y: numberIn(packed, "y", label),
    width,
    height,
    rotated: rotated === true,
    offsetX: numberIn(offset, "x", label, 0),
    offsetY: numberIn(offset, "y", label, 0),
    sourceWidth: whole.width,
    sourceHeight: whole.height,
    ...(insets && { insets }),
  };
}

function readFrames(frames: unknown): PackedFrame[] {
  if (!Array.isArray(frames)) {
    return Object.entries(fieldsAt(frames, '"frames"')).map(([name, entry]) =>
      readFrame(name, entry),
    );
  }
  return frames.map((entry: unknown, at) => {
    const { filename = at } = fieldsAt(entry, `Frame ${at}`);
    return readFrame(
      typeof filename === "string" || typeof filename === "number" ? `${filename}` : `${at}`,
      entry,
    );
  });
}

/** An Aseprite slice is a rectangle of the sprite. It is read from the frame of its first key. */
function readSlice(entry: unknown, frames: readonly PackedFrame[]): PackedFrame[] {
  const slice = fieldsAt(entry, "A slice");
  const name = pathIn(slice, "name", "A slice");
  const label = `The slice "${name}"`;
  if (!Array.isArray(slice.keys) || slice.keys.length === 0) return [];
  const key = fieldsAt(slice.keys[0], `${label}'s key`);
  const bounds = fieldsAt(key.bounds, `${label}'s "bounds"`);
  // An export of only some frames still lists every slice.
  const frame = frames[numberIn(key, "frame", label, 0)];
  if (!frame) return [];
  const [x, y, sourceWidth, sourceHeight] = ["x", "y", "w", "h"].map((field) =>
    numberIn(bounds, field, label),
  ) as [number, number, number, number];
  const whole = { width: sourceWidth, height: sourceHeight };
  return [
    {
      ...frame,
      name,
      offsetX: frame.offsetX - x,
      offsetY: frame.offsetY - y,
      sourceWidth,
      sourceHeight,
      ...(key.center ? { insets: insetsAround(key.center, whole, `${label}'s "center"`) } : {}),
    },
  ];
}

/** Of all that share a name, the first is used. So a slice with insets takes the place of one without. */
function withSlices(frames: readonly PackedFrame[], slices: readonly PackedFrame[]): PackedFrame[] {
  const all = [...frames];
  for (const slice of slices) {
    const at = slice.insets ? all.findIndex(({ name }) => name === slice.name) : -1;
    if (at >= 0 && !all[at]!.insets) all[at] = slice;
    else all.push(slice);
  }
  return all;
}

const toAtlasPage = (meta: RawFields, frames: readonly PackedFrame[]): AtlasPage => ({
  image: pathIn(meta, "image", "A page", ""),
  scale: scaleIn(meta, "A page"),
  frames,
});

const listAt = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);

export function readJsonAtlas(root: unknown): AtlasDescription {
  if (isFields(root) && Array.isArray(root.textures)) {
    const textures = root.textures.map((texture: unknown, at) =>
      fieldsAt(texture, `Texture ${at}`),
    );
    return {
      format: "phaser",
      pages: textures.map((texture) => toAtlasPage(texture, readFrames(texture.frames))),
      linkedFiles: [],
    };
  }
  if (!isFields(root) || !root.frames) {
    throw new FormatProblem(
      'It is JSON, but has neither "frames" nor "textures". For a libGDX skin or a Spine skeleton, give the .atlas beside it.',
    );
  }

  const meta = isFields(root.meta) ? root.meta : {};
  const frames = readFrames(root.frames);
  const slices = listAt(meta.slices).flatMap((slice) => readSlice(slice, frames));
  return {
    format:
      typeof meta.app === "string" && /aseprite|libresprite/i.test(meta.app)
        ? "aseprite"
        : "texturepacker",
    pages: [toAtlasPage(meta, withSlices(frames, slices))],
    linkedFiles: listAt(meta.related_multi_packs).map((path) =>
      pathIn({ path }, "path", "A related pack"),
    ),
  };
}
