import { withForwardSlashes, type PackedFrame, type UvFrame } from "../description.js";
import { gridFrames, plainFrame, type SheetGrid } from "../sheet.js";
import type { Size } from "../slice-layout.js";
import { fieldsAt, FormatProblem, isFields, numberIn, pathIn, type RawFields } from "./fields.js";

// This reads the fields of Tiled's JSON. The XML reader gives its elements the same shape.

/** One image of a tileset, and the tiles in it. */
export interface TilesetPage {
  /** The image's path as the file gives it, with forward slashes. */
  readonly image: string;
  /** The tiles, named by their IDs. It is empty if the file does not give the size of a grid's image. */
  readonly frames: readonly (PackedFrame | UvFrame)[];
  /** The grid, unless the tileset is a collection of images. */
  readonly grid?: SheetGrid;
  /** The ID of the tileset's first tile: its `firstgid` in a map, and otherwise 0. */
  readonly firstId: number;
  /** The colour that is to be drawn as transparent, as 0xRRGGBB. */
  readonly transparentColor?: number;
}

/** What a Tiled tileset says, or a map about its tilesets. */
export interface TilesetDescription {
  readonly format: "tiled";
  /** One page for each image. */
  readonly pages: readonly TilesetPage[];
  /** The tilesets that a map keeps in other files. */
  readonly externalTilesets: readonly { readonly path: string; readonly firstId: number }[];
}

/** Where a tileset is read from. */
export interface TilesetOrigin {
  readonly file: string;
  /** The ID that a map gives to the tileset's first tile. */
  readonly firstId?: number;
}

export const isTiledJson = (root: unknown): root is RawFields =>
  isFields(root) &&
  !root.frames &&
  !root.textures &&
  (root.type === "tileset" || "tilewidth" in root);

/** The cells of a page's grid, named by their IDs. */
export const tilesOfGrid = (
  grid: SheetGrid,
  image: Size,
  { file, firstId = 0 }: TilesetOrigin,
): PackedFrame[] =>
  gridFrames(grid, image, { file }).map((cell, at) => ({ ...cell, name: `${firstId + at}` }));

function transparencyOf({ transparentcolor: color }: RawFields): { transparentColor?: number } {
  if (!color) return {};
  // Tiled writes "ff00ff" in XML and "#ff00ff" in JSON. An alpha may come first.
  const digits = typeof color === "string" && /^#?(?:[\da-f]{2})?([\da-f]{6})$/i.exec(color.trim());
  if (digits) return { transparentColor: Number.parseInt(digits[1]!, 16) };
  throw new FormatProblem(`Its transparent colour, ${JSON.stringify(color)}, is not #RRGGBB.`);
}

function readGridPage(tileset: RawFields, origin: Required<TilesetOrigin>): TilesetPage {
  const number = (key: string, fallback?: number): number =>
    numberIn(tileset, key, "The tileset", fallback);
  const [columns, count] = [number("columns", 0), number("tilecount", 0)];
  const grid = {
    width: number("tilewidth"),
    height: number("tileheight"),
    margin: number("margin", 0),
    spacing: number("spacing", 0),
    ...(columns !== 0 && { columns }),
  };
  const size = { width: number("imagewidth", 0), height: number("imageheight", 0) };
  const tiles = size.width && size.height ? tilesOfGrid(grid, size, origin) : [];
  return {
    image: pathIn(tileset, "image", "The tileset"),
    frames: count > 0 ? tiles.slice(0, count) : tiles,
    grid,
    firstId: origin.firstId,
    ...transparencyOf(tileset),
  };
}

/** A tile of a collection is its whole image, or since Tiled 1.9 a rectangle of it. */
function readCollectionTile(tile: RawFields, firstId: number): PackedFrame | UvFrame {
  const id = numberIn(tile, "id", "A tile");
  const name = `${firstId + id}`;
  if ((tile.x ?? tile.y ?? tile.width ?? tile.height) === undefined)
    return { name, u1: 0, u2: 1, v1: 0, v2: 1 };
  const sized = { width: tile.imagewidth, height: tile.imageheight, x: 0, y: 0, ...tile };
  const number = (key: string): number => numberIn(sized, key, `The tile ${id}`);
  return plainFrame(name, {
    x: number("x"),
    y: number("y"),
    width: number("width"),
    height: number("height"),
  });
}

function readCollectionPages({ tiles = [] }: RawFields, firstId: number): TilesetPage[] {
  const pages = new Map<string, TilesetPage & { frames: (PackedFrame | UvFrame)[] }>();
  // Before Tiled 1.2, JSON had an object of tiles by ID in place of a list.
  for (const [id, entry] of Object.entries(tiles ?? [])) {
    const tile: RawFields = { id, ...fieldsAt(entry, `Tile ${id}`) };
    if (typeof tile.image !== "string") continue;
    const image = withForwardSlashes(tile.image);
    if (!pages.has(image))
      pages.set(image, { image, frames: [], firstId, ...transparencyOf(tile) });
    pages.get(image)!.frames.push(readCollectionTile(tile, firstId));
  }
  return [...pages.values()];
}

const readPages = (tileset: RawFields, origin: Required<TilesetOrigin>): TilesetPage[] =>
  tileset.image ? [readGridPage(tileset, origin)] : readCollectionPages(tileset, origin.firstId);

/** Reads a tileset, whose tiles count from 0, or a map, whose tiles have their global IDs. */
export function readTiled(
  root: RawFields,
  { file, firstId = 0 }: TilesetOrigin,
): TilesetDescription {
  const isMap = Array.isArray(root.tilesets);
  const pages = isMap ? [] : readPages(root, { file, firstId });
  const externalTilesets = [];
  for (const entry of isMap ? (root.tilesets as unknown[]) : []) {
    const tileset = fieldsAt(entry, "A tileset");
    const firstId = numberIn(tileset, "firstgid", "A tileset");
    if (tileset.source)
      externalTilesets.push({ path: pathIn(tileset, "source", "A tileset"), firstId });
    else pages.push(...readPages(tileset, { file, firstId }));
  }
  if (pages.length + externalTilesets.length === 0)
    throw new FormatProblem(`It is a Tiled ${isMap ? "map" : "tileset"}, but names no image.`);
  return { format: "tiled", pages, externalTilesets };
}
