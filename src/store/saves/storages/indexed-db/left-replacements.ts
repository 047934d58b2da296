import { fingerprint } from "../fingerprint.js";
import { isList, isSame, type Kept, type PieceList } from "./kept-text.js";

/** A replacement that a closing page left. It has the text that it expects, or a fingerprint of it. */
export interface LeftReplacement {
  readonly text: Kept;
  readonly backupKey: string;
  readonly expected?: Kept | null;
  readonly expectedPrint?: string;
}

/** A key's text once the replacements left for it are made, and what they have replaced. */
export interface Contents {
  text: Kept | null;
  readonly backups: Map<string, Kept>;
  isChanged: boolean;
  /** The keys of what was left, and of the one among them that holds `text`. */
  readonly places: IDBValidKey[];
  source?: IDBValidKey | undefined;
}

/** Orders this program's replacements within one millisecond. */
let serial = 0;

/** A new key for a replacement that is left for `key`. */
export const placeToLeave = (key: string): IDBValidKey => [
  key,
  Date.now(),
  serial++,
  Math.random(),
];

/** The keys of the replacements that closing pages have left for `key`, oldest first. */
export const leftFor = (key: string): IDBKeyRange => IDBKeyRange.bound([key], [key, Infinity]);

/** Makes a replacement in memory, unless it conflicts. */
export function apply(contents: Contents, change: LeftReplacement): boolean {
  const { text } = contents;
  const isExpected = change.expectedPrint
    ? typeof text === "string" && fingerprint(text) === change.expectedPrint
    : isSame(text, change.expected);
  if (!isExpected) return false;
  if (text !== null) contents.backups.set(change.backupKey, text);
  contents.text = change.text;
  return (contents.isChanged = true);
}

/** `stored` is a text, or the key of the left replacement that holds it. */
export function gather(
  stored: IDBValidKey | PieceList | undefined,
  places: IDBValidKey[],
  left: LeftReplacement[],
): Contents {
  const at = Array.isArray(stored)
    ? places.findIndex((place) => !indexedDB.cmp(place, stored))
    : -1;
  const text = typeof stored === "string" || isList(stored) ? stored : (left[at]?.text ?? null);
  const contents = { text, backups: new Map(), isChanged: false, places, source: places[at] };
  for (const [n, change] of left.entries())
    if (n !== at && apply(contents, change)) contents.source = places[n];
  return contents;
}
