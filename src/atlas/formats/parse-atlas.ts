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
import { readXmlAtlas } from "./xml-formats.js";
import { MAX_DESCRIPTION_BYTES } from "../limits.js";

/** Whether `bytes` are a web page, which a development server sends in place of a missing file. */
export function isWebPage(bytes: Uint8Array): boolean {
  return /^\s*<(!doctype html|html)/i.test(decodeText(bytes.subarray(0, 64)));
}

function readDescription(text: string): AtlasDescription {
  const start = text.trimStart();
  if (start.startsWith("<")) return readXmlAtlas(start);
  if (!start.startsWith("{") && isLibgdxAtlas(text)) return readLibgdxAtlas(text);
  if (/^[{[]/.test(start)) return readJsonAtlas(JSON.parse(start));
  throw new FormatProblem(
    start ? "It is neither JSON nor XML, nor a libGDX or Spine .atlas." : "It is empty.",
  );
}

/**
 * Reads a Klei, TexturePacker, Phaser, Aseprite, Starling, libGDX or Spine atlas, telling which
 * from the content.
 * @throws {AtlasError} naming `file` and what is wrong with it.
 */
export function parseAtlas(
  content: string | Uint8Array,
  { file = "atlas" }: { file?: string } = {},
): AtlasDescription {
  const isText = typeof content === "string";
  const head = isText ? new TextEncoder().encode(content.slice(0, 16)) : content;
  const foreign = isBrowserImage(head)
    ? "It is an image. Give the file that describes its frames."
    : describeForeignFile(head);
  if (foreign) throw new AtlasError(file, foreign);
  if (content.length > MAX_DESCRIPTION_BYTES)
    throw new AtlasError(file, "It is larger than 32 MB.");
  const text = isText ? content : decodeText(content);
  try {
    const description = readDescription(text.trimEnd());
    assertNamesDecoded(description);
    return description;
  } catch (error) {
    const [problem = ""] = (error as Error).message.slice(0, 400).split("\n");
    if (error instanceof FormatProblem) throw new AtlasError(file, problem);
    const syntax = text.trimStart().startsWith("<") ? "XML" : "JSON";
    // Half of a Shift-JIS character can be a backslash, which breaks the syntax before a name is read.
    const advice = text.includes(REPLACEMENT_CHARACTER) ? `${CODE_PAGE_ADVICE} ` : "";
    throw new AtlasError(file, `It is damaged ${syntax}. ${advice}${problem}`, { cause: error });
  }
}
