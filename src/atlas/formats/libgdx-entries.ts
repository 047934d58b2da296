import { FormatProblem } from "./fields.js";

/** A name in a `.atlas` file, with the `key: values` lines under it. */
export interface LibgdxEntry {
  readonly name: string;
  readonly line: number;
  readonly followsBlankLine: boolean;
  readonly fields: Map<string, string>;
}

const REGION_KEYS = ["bounds", "xy", "offsets", "offset", "orig", "rotate", "split", "pad"];
const IMAGE_NAME = /\.(png|jpe?g|webp|avif|gif|bmp)$/i;

export const isLibgdxAtlas = (text: string): boolean =>
  /^[^\S\r\n]*(bounds|xy|size|filter)[^\S\r\n]*:/m.test(text);

/**
 * A page follows a blank line, but editors add and drop those, so the name and fields count too.
 */
export const isPage = ({ name, followsBlankLine, fields }: LibgdxEntry): boolean =>
  (followsBlankLine || IMAGE_NAME.test(name)) && !REGION_KEYS.some((key) => fields.has(key));

export const describeEntry = (entry: LibgdxEntry): string =>
  `The ${isPage(entry) ? "page" : "region"} "${entry.name}" (line ${entry.line})`;

export function splitEntries(text: string): LibgdxEntry[] {
  const entries: LibgdxEntry[] = [];
  let followsBlankLine = true;
  for (const [at, untrimmed] of text.split(/\r\n?|\n/).entries()) {
    const line = untrimmed.trim();
    const colon = line.indexOf(":");
    const entry = entries.at(-1);
    // A line with `C:\art\ui.png` or a URL is a name, although it has a colon.
    const isName = colon < 0 || /^\w+:[\\/]/.test(line);
    if (line && isName)
      entries.push({ name: line, line: at + 1, followsBlankLine, fields: new Map() });
    else if (line && entry) {
      const key = line.slice(0, colon).trim();
      if (entry.fields.has(key) && REGION_KEYS.includes(key)) {
        throw new FormatProblem(
          `${describeEntry(entry)} has a second "${key}" on line ${at + 1}. A name is missing before it, or has a colon.`,
        );
      }
      entry.fields.set(key, line.slice(colon + 1).trim());
    }
    followsBlankLine = !line || entries.length === 0;
  }
  // A title or a comment above the first page would pass for a page of its own.
  const first = entries.findIndex(({ name }) => IMAGE_NAME.test(name));
  const hasPreamble =
    first > 0 &&
    isPage(entries[first]!) &&
    entries.slice(0, first).every(({ fields }) => fields.size === 0);
  return hasPreamble ? entries.slice(first) : entries;
}

interface Tuples {
  1: [number];
  2: [number, number];
  4: [number, number, number, number];
}

/** A field's whole numbers, if the entry has that field. */
export function integersIn<Count extends keyof Tuples>(
  entry: LibgdxEntry,
  key: string,
  count: Count,
): Tuples[Count] | undefined {
  const text = entry.fields.get(key);
  if (text === undefined) return undefined;
  const values = text.split(",");
  if (values.length === count && values.every((value) => /^[+-]?\d{1,9}$/.test(value.trim())))
    return values.map(Number) as Tuples[Count];
  const wanted = count === 1 ? "a whole number" : `${count} whole numbers`;
  throw new FormatProblem(`${describeEntry(entry)} needs ${wanted} for "${key}", not "${text}".`);
}

export function flagIn(entry: LibgdxEntry, key: string): boolean {
  const text = entry.fields.get(key) ?? "false";
  if (/^(true|false)$/i.test(text)) return /true/i.test(text);
  throw new FormatProblem(
    `${describeEntry(entry)} needs true or false for "${key}", not "${text}".`,
  );
}
