import type { NodeModules } from "./node.js";

/** Disks allow 255, and drafts and locks add to a name. */
const LONGEST_NAME = 200;
const REFUSED_BY_WINDOWS = /\*|^(con|prn|aux|nul|(com|lpt)(\d|%C2%B[239]))(\.|$)/i;
const LONE_SURROGATE = /\p{Surrogate}/u;

const plainName = (key: string): string | undefined =>
  LONE_SURROGATE.test(key) ? undefined : `${encodeURIComponent(key)}.json`;

const isPortable = (name: string | undefined): name is string =>
  name !== undefined && name.length <= LONGEST_NAME && !REFUSED_BY_WINDOWS.test(name);

/** No plain name has a `+`, which `encodeURIComponent` escapes. */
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

/** What locks and drafts are named after. Keys that could claim the same file name share it. */
export function familyName(node: NodeModules, key: string): string {
  const folded = key.replace(/[A-Z]/g, (letter) => letter.toLowerCase());
  const plain = plainName(folded);
  return isPortable(plain) ? plain : hashedName(node, folded);
}
