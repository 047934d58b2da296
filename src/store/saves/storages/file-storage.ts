import { withFileLock } from "./disk/lock.js";
import { lockName, fileName } from "./disk/names.js";
import { findNodeModules, nullIfAbsent, retryWhileBusy } from "./disk/node.js";
import { startTimeSlicing } from "./time-slicing.js";
import { NOT_UTF_8, writeWithBackup, type SaveStorage } from "./storage.js";

/**
 * Windows editors and shells may have saved the file as UTF-16, with or without a byte order mark.
 */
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

/** The most characters that are encoded in one step. */
const SLICE_LENGTH = 2 ** 17;

/** Splits a text into slices, never within a surrogate pair. */
function* slicesOf(text: string): Generator<string> {
  for (let start = 0, end; start < text.length; start = end) {
    end = start + SLICE_LENGTH;
    if (text.codePointAt(end - 1)! > 0xffff) end--;
    yield text.slice(start, end);
  }
}

/** Whether `bytes` are this text in UTF-8. Unlike decoding them, it does not block for long. */
async function bytesMatch(bytes: Buffer, text: string): Promise<boolean> {
  const yieldIfDue = startTimeSlicing();
  let end = 0;
  for (const slice of slicesOf(text)) {
    const part = Buffer.from(slice);
    if (!part.equals(bytes.subarray(end, (end += part.length)))) return false;
    await yieldIfDue();
  }
  return end === bytes.length;
}

/**
 * Keeps each save as `<key>.json` in `directory`. A write is a compare-and-swap under a lock file,
 * and replaces the file atomically. For Node.
 */
export function createFileStorage(directory: string): SaveStorage {
  const node = findNodeModules();
  if (!node)
    throw new TypeError("createFileStorage needs Node. In a browser, use createIndexedDbStorage.");
  const { fs, crypto } = node;
  const pathOf = (name: string): string => `${directory}/${name}`;
  const list = async (): Promise<string[]> =>
    (await fs.readdir(pathOf("")).catch(nullIfAbsent)) ?? [];
  const remove = (name: string): Promise<void> =>
    retryWhileBusy(() => fs.rm(pathOf(name), { force: true }));

  // On a disk that ignores case, only the directory listing tells `Alice.json` from `alice.json`.
  const readBytes = async (name: string, names: string[]): Promise<Buffer | null> =>
    names.includes(name)
      ? retryWhileBusy(() => fs.readFile(pathOf(name))).catch(nullIfAbsent)
      : null;

  return {
    async read(key) {
      // A listing may miss a file that is being replaced, so list again before giving up.
      let names = await list();
      if (!names.includes(fileName(node, key, names))) names = await list();
      return decode(await readBytes(fileName(node, key, names), names));
    },
    async replace(change) {
      const baseName = lockName(node, change.key);
      await fs.mkdir(directory, { recursive: true });
      return withFileLock(node, pathOf(`${baseName}.lock`), async (assertLockHeld) => {
        const names = await list();
        // Remove the temporary files of writers that died or lost the lock. A writer that lost the
        // lock then has no file to rename over the save.
        for (const name of names)
          if (name.startsWith(`${baseName}+`) && name.endsWith(".tmp")) await remove(name);
        const file = fileName(node, change.key, names);
        const backup = fileName(node, change.backupKey, names);
        const stored = await readBytes(file, names);
        const { expected } = change;
        const matchesBytes = stored && expected && (await bytesMatch(stored, expected));
        if (!matchesBytes && decode(stored) !== expected) return false;

        /** Writes a temporary file and renames it, so a crash never leaves a partial file. */
        async function writeAtomically(
          name: string,
          contents: Iterable<string> | Buffer,
        ): Promise<void> {
          const tempFile = `${baseName}+${crypto.randomUUID()}.tmp`;
          try {
            await fs.writeFile(pathOf(tempFile), contents, { flush: true });
            await retryWhileBusy(() =>
              assertLockHeld().then(() => fs.rename(pathOf(tempFile), pathOf(name))),
            );
          } catch (error) {
            await remove(tempFile).catch(() => {});
            throw error;
          }
        }

        await writeWithBackup(change, {
          backUp: () => writeAtomically(backup, stored!),
          write: () => writeAtomically(file, slicesOf(change.text)),
          dropBackup: () => remove(backup),
        });
        return true;
      });
    },
  };
}
