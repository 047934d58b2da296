import { AtlasError } from "../atlas-error.js";
import {
  assertNamesDecoded,
  CODE_PAGE_ADVICE,
  decodeText,
  REPLACEMENT_CHARACTER,
} from "./decode-text.js";
import type { AtlasDescription } from "../description.js";
import { FormatProblem } from "./fields.js";
import { readJsonAtlas } from "./json-formats.js";
import { isLibgdxAtlas } from "./libgdx-entries.js";
import { readLibgdxAtlas } from "./libgdx-format.js";
import { describeForeignFile, isBrowserImage } from "./signatures.js";
import {
  isTiledJson,
  readTiled,
  type TilesetDescription,
  type TilesetOrigin,
} from "./tiled-format.js";
import { readXmlAtlas } from "./xml-formats.js";
import { MAX_DESCRIPTION_BYTES } from "../limits.js";

/** Whether `bytes` are a web page, which a development server sends in place of a missing file. */
export function isWebPage(bytes: Uint8Array): boolean {
  return /^\s*<(!doctype html|html)/i.test(decodeText(bytes.subarray(0, 64)));
}

function readDescription(
  text: string,
  origin: TilesetOrigin,
): AtlasDescription | TilesetDescription {
  const start = text.trimStart();
  if (start.startsWith("<")) return readXmlAtlas(start, origin);
  if (!start.startsWith("{") && isLibgdxAtlas(text)) return readLibgdxAtlas(text);
  if (/^[{[]/.test(start)) {
    const root: unknown = JSON.parse(start);
    return isTiledJson(root) ? readTiled(root, origin) : readJsonAtlas(root);
  }
  throw new FormatProblem(
    start ? "It is neither JSON nor XML, nor a libGDX or Spine .atlas." : "It is empty.",
  );
}

/** Reads an atlas or a tileset, telling which from the content. */
export function parseDescription(
  content: string | Uint8Array,
  origin: TilesetOrigin,
): AtlasDescription | TilesetDescription {
  const { file } = origin;
  const isText = typeof content === "string";
  const head = isText ? new TextEncoder().encode(content.slice(0, 16)) : content;
  const foreign = isBrowserImage(head)
    ? "It is an image. Give the file that describes its frames."
    : describeForeignFile(head);
  if (foreign) throw new AtlasError(file, foreign);
  if (content.length > MAX_DESCRIPTION_BYTES)
    throw new AtlasError(file, "It is larger than 32 MB.");
  const text = isText ? content : decodeText(content);
  // A byte order mark, or UTF-16, hides the signature of a text file until it is decoded.
  const foreignText = describeForeignFile(new TextEncoder().encode(text.trimStart().slice(0, 16)));
  if (foreignText) throw new AtlasError(file, foreignText);
  try {
    const description = readDescription(text.trimEnd(), origin);
    assertNamesDecoded(description);
    return description;
  } catch (error) {
    if (error instanceof AtlasError) throw error;
    const [problem = ""] = (error as Error).message.slice(0, 400).split("\n");
    if (error instanceof FormatProblem) throw new AtlasError(file, problem);
    const syntax = text.trimStart().startsWith("<") ? "XML" : "JSON";
    // Half of a Shift-JIS character can be a backslash, which breaks the syntax before a name is read.
    const advice = text.includes(REPLACEMENT_CHARACTER) ? `${CODE_PAGE_ADVICE} ` : "";
    throw new AtlasError(file, `It is damaged ${syntax}. ${advice}${problem}`, { cause: error });
  }
}

/**
 * Reads a Klei, TexturePacker, Phaser, Aseprite, Starling, libGDX or Spine atlas, telling which
 * from the content. A byte order mark, UTF-16, CRLF and backslashes in paths are accepted. Names in
 * a legacy code page are refused, unless the XML declares that encoding.
 * @throws {AtlasError} naming `file` and what is wrong with it.
 */
export function parseAtlas(
  content: string | Uint8Array,
  { file = "atlas" }: { file?: string } = {},
): AtlasDescription {
  const description = parseDescription(content, { file });
  if (description.format !== "tiled") return description;
  throw new AtlasError(file, "It is a Tiled tileset or map. Read it with parseTileset.");
}

/**
 * Reads a Tiled tileset, or the tilesets of a Tiled map, in XML or JSON. A tileset may be one image
 * or a collection of images, whose IDs may have gaps. Animations and tile offsets are ignored.
 * @throws {AtlasError} naming `file` and what is wrong with it.
 */
export function parseTileset(
  content: string | Uint8Array,
  { file = "tileset" }: { file?: string } = {},
): TilesetDescription {
  const description = parseDescription(content, { file });
  if (description.format === "tiled") return description;
  throw new AtlasError(file, "It is an atlas, and not from Tiled. Read it with parseAtlas.");
}
