import type { NodeModules } from "./node.js";

/** File systems allow 255 characters, and temporary files and locks add a suffix to the name. */
const MAX_FILE_NAME_LENGTH = 200;
const REFUSED_BY_WINDOWS = /\*|^(con|prn|aux|nul|(com|lpt)(\d|%C2%B[239]))(\.|$)/i;
const LONE_SURROGATE = /\p{Surrogate}/u;

export const plainName = (key: string): string | undefined =>
  LONE_SURROGATE.test(key) ? undefined : `${encodeURIComponent(key)}.json`;

export const isPortable = (name: string | undefined): name is string =>
  name !== undefined && name.length <= MAX_FILE_NAME_LENGTH && !REFUSED_BY_WINDOWS.test(name);

/** The `+` keeps this apart from every plain name, in which `encodeURIComponent` escapes it. */
export function hashedName({ crypto }: NodeModules, key: string): string {
  const hash = crypto.createHash("sha256").update(key, "utf16le").digest("hex");
  return `${key.slice(0, 40).replace(/[^\w-]/g, "_")}+${hash.slice(0, 24)}.json`;
}

/**
 * The base name of a key's lock file and temporary files. Keys that differ only by case could claim
 * the same file, so they share a lock.
 */
export function lockName(node: NodeModules, key: string): string {
  const folded = key.replace(/[A-Z]/g, (letter) => letter.toLowerCase());
  const plain = plainName(folded);
  return isPortable(plain) ? plain : hashedName(node, folded);
}
