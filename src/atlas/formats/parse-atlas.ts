import { AtlasError } from "../atlas-error.js";
import { assertLegible, decodeText } from "./decode-text.js";
import type { AtlasDescription } from "../description.js";
import { FormatProblem } from "./fields.js";
import { readJsonAtlas } from "./json-formats.js";
import { readXmlAtlas } from "./xml-formats.js";
import { MAX_DESCRIPTION_BYTES } from "../limits.js";

/** Whether `bytes` are a web page, which a development server sends in place of a missing file. */
export function isWebPage(bytes: Uint8Array): boolean {
  return /^\s*<(!doctype html|html)/i.test(decodeText(bytes.subarray(0, 64)));
}

/**
 * Reads a Klei, TexturePacker, Phaser, Aseprite or Starling atlas, telling which from the content.
 * @throws {AtlasError} naming `file` and what is wrong with it.
 */
export function parseAtlas(
  content: string | Uint8Array,
  { file = "atlas" }: { file?: string } = {},
): AtlasDescription {
  if (content.length > MAX_DESCRIPTION_BYTES)
    throw new AtlasError(file, "It is larger than 32 MB.");
  const text = (typeof content === "string" ? content : decodeText(content)).trim();
  const isXml = text.startsWith("<");
  if (!isXml && !/^[{[]/.test(text))
    throw new AtlasError(file, text ? "It is neither JSON nor XML." : "It is empty.");
  try {
    const description = isXml ? readXmlAtlas(text) : readJsonAtlas(JSON.parse(text));
    assertLegible(description);
    return description;
  } catch (error) {
    const [problem = ""] = (error as Error).message.slice(0, 300).split("\n");
    if (error instanceof FormatProblem) throw new AtlasError(file, problem);
    throw new AtlasError(file, `It is damaged ${isXml ? "XML" : "JSON"}. ${problem}`, {
      cause: error,
    });
  }
}
