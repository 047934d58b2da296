import type { AtlasDescription } from "../description.js";
import { FormatProblem } from "./fields.js";
import type { TilesetDescription } from "./tiled-format.js";

/** What a decoder puts in place of bytes that it cannot read. */
export const REPLACEMENT_CHARACTER = "\uFFFD";

export const CODE_PAGE_ADVICE =
  "It seems to be in a legacy code page, such as Shift-JIS or Windows-1252. Save the file as UTF-8.";

export function withoutLeadingComments(xml: string): string {
  let rest = xml.trimStart();
  while (rest.startsWith("<!--") && rest.includes("-->"))
    rest = rest.slice(rest.indexOf("-->") + 3).trimStart();
  return rest;
}

/** Decodes a description by its byte order mark or XML declaration, and otherwise as UTF-8. */
export function decodeText(bytes: Uint8Array): string {
  // A description starts with an ASCII character, so a zero byte gives away UTF-16 without a BOM.
  const [first, second] = bytes;
  if (first === 0xff || second === 0) return new TextDecoder("utf-16le").decode(bytes);
  if (first === 0xfe || first === 0) return new TextDecoder("utf-16be").decode(bytes);

  // Try UTF-8 before the declared encoding: editors convert a file and leave its old declaration.
  const text = new TextDecoder().decode(bytes);
  const declared = /^<\?xml[^>]*encoding\s*=\s*["'](?!utf)([\w-]+)/i.exec(
    withoutLeadingComments(text),
  )?.[1];
  if (!declared || !text.includes(REPLACEMENT_CHARACTER)) return text;
  try {
    return new TextDecoder(declared).decode(bytes);
  } catch {
    return text;
  }
}

/**
 * Refuses names that could not be decoded, since an undeclared code page cannot be guessed.
 * Undecodable bytes outside names do no harm.
 */
export function assertNamesDecoded(description: AtlasDescription | TilesetDescription): void {
  const linkedFiles =
    description.format === "tiled"
      ? description.externalTilesets.map(({ path }) => path)
      : description.linkedFiles;
  const garbled = description.pages
    .flatMap(({ image, frames }) => [image, ...frames.map(({ name }) => name)])
    .concat(linkedFiles)
    .find((name) => name.includes(REPLACEMENT_CHARACTER));
  if (garbled) throw new FormatProblem(`The name "${garbled}" is not UTF-8. ${CODE_PAGE_ADVICE}`);
}
