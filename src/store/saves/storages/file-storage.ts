import { withFileLock } from "./disk/lock.js";
import { familyName, fileName } from "./disk/names.js";
import { findNodeModules, nullIfAbsent, whenNotBusy } from "./disk/node.js";
import { cut, piecesOf, type Piece } from "./pieces.js";
import { startSlices } from "./slices.js";
import { NOT_UTF_8, writeWithBackup, type SaveStorage } from "./storage.js";

/** Windows editors and shells may have saved it again as UTF-16, with or without a mark. */
function encodingOf([first, second]: Buffer): string {
  if (first === 0xff || (first && second === 0)) return "utf-16le";
  return first === 0xfe || (first === 0 && second) ? "utf-16be" : "utf-8";
}

function decode(bytes: Buffer | null): string | null {
  if (!bytes) return null;
  try {
    return new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes);
  } catch {
    return NOT_UTF_8 + bytes.toString("latin1");
  }
}

/** Whether `bytes` are these pieces in UTF-8. */
async function spell(bytes: Buffer, pieces: readonly Piece[]): Promise<boolean> {
  const pauseIfDue = startSlices();
  let end = 0;
  for (const { text } of pieces) {
    const part = Buffer.from(text);
    if (!part.equals(bytes.subarray(end, (end += part.length)))) return false;
    await pauseIfDue();
  }
  return end === bytes.length;
}

/** Keeps each save as `<key>.json` in `directory`, replaced atomically. For Node. */
export function createFileStorage(directory: string): SaveStorage {
  const node = findNodeModules();
  if (!node)
    throw new TypeError("createFileStorage needs Node. In a browser, use createIndexedDbStorage.");
  const { fs, crypto } = node;
  const pathOf = (name: string): string => `${directory}/${name}`;
  const list = async (): Promise<string[]> =>
    (await fs.readdir(pathOf("")).catch(nullIfAbsent)) ?? [];
  const remove = (name: string): Promise<void> =>
    whenNotBusy(() => fs.rm(pathOf(name), { force: true }));

  // Only the listing tells `Alice.json` from `alice.json` on a disk that ignores case.
  const readBytes = async (name: string, names: string[]): Promise<Buffer | null> =>
    names.includes(name) ? whenNotBusy(() => fs.readFile(pathOf(name))).catch(nullIfAbsent) : null;

  return {
    async read(key) {
      // A listing may miss a file that is being replaced.
      let names = await list();
      if (!names.includes(fileName(node, key, names))) names = await list();
      return decode(await readBytes(fileName(node, key, names), names));
    },
    async replace(change) {
      const family = familyName(node, change.key);
      await fs.mkdir(directory, { recursive: true });
      return withFileLock(node, pathOf(`${family}.lock`), async (checkHeld) => {
        const names = await list();
        // These are of writers that died or lost the lock, and the latter can then rename nothing.
        for (const name of names)
          if (name.startsWith(`${family}+`) && name.endsWith(".tmp")) await remove(name);
        const file = fileName(node, change.key, names);
        const backup = fileName(node, change.backupKey, names);
        const stored = await readBytes(file, names);
        const { expected } = change;
        const pieces = piecesOf.get(change);
        const isAsWritten =
          pieces && stored && expected && (await spell(stored, pieces.expected ?? cut(expected)));
        if (!isAsWritten && decode(stored) !== expected) return false;

        /** A crash leaves the old file or the new one, never a part. */
        async function writeWhole(
          name: string,
          contents: string | string[] | Buffer,
        ): Promise<void> {
          const draft = `${family}+${crypto.randomUUID()}.tmp`;
          try {
            await fs.writeFile(pathOf(draft), contents, { flush: true });
            await whenNotBusy(() => checkHeld().then(() => fs.rename(pathOf(draft), pathOf(name))));
          } catch (error) {
            await remove(draft).catch(() => {});
            throw error;
          }
        }

        await writeWithBackup(change, {
          backUp: () => writeWhole(backup, stored!),
          write: () => writeWhole(file, pieces?.text?.map(({ text }) => text) ?? change.text),
          dropBackup: () => remove(backup),
        });
        return true;
      });
    },
  };
}
