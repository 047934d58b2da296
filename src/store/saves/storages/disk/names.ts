import type { NodeModules } from "./node.js";

/** File systems allow 255 characters, and temporary files and locks add a suffix to the name. */
const MAX_FILE_NAME_LENGTH = 200;
const REFUSED_BY_WINDOWS = /\*|^(con|prn|aux|nul|(com|lpt)(\d|%C2%B[239]))(\.|$)/i;
const LONE_SURROGATE = /\p{Surrogate}/u;

const plainName = (key: string): string | undefined =>
  LONE_SURROGATE.test(key) ? undefined : `${encodeURIComponent(key)}.json`;

const isPortable = (name: string | undefined): name is string =>
  name !== undefined && name.length <= MAX_FILE_NAME_LENGTH && !REFUSED_BY_WINDOWS.test(name);

/** The `+` keeps this apart from every plain name, in which `encodeURIComponent` escapes it. */
function hashedName({ crypto }: NodeModules, key: string): string {
  const hash = crypto.createHash("sha256").update(key, "utf16le").digest("hex");
  return `${key.slice(0, 40).replace(/[^\w-]/g, "_")}+${hash.slice(0, 24)}.json`;
}

/** The name of the file of `key`, in a folder that holds `names`. */
export function fileName(node: NodeModules, key: string, names: readonly string[]): string {
  const [plain, hashed] = [plainName(key), hashedName(node, key)];
  if (names.includes(hashed)) return hashed;
  if (plain !== undefined && names.includes(plain)) return plain;
  if (!isPortable(plain)) return hashed;
  const folded = plain.toLowerCase();
  return names.some((name) => name.toLowerCase() === folded) ? hashed : plain;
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
