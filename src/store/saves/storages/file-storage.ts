import { makeFolder, syncFolder, writeNewFile, type Permissions } from "./disk/durability.js";
import { SaveFolder, type SaveFile } from "./disk/folder.js";
import { withFileLock } from "./disk/lock.js";
import { lockName } from "./disk/names.js";
import { findNodeModules, nullIfAbsent, retryWhileBusy } from "./disk/node.js";
import { splitText } from "./split-text.js";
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

/** Whether `bytes` are this text in UTF-8. Unlike decoding them, it does not block for long. */
async function bytesMatch(bytes: Buffer, text: string): Promise<boolean> {
  const yieldIfDue = startTimeSlicing();
  let end = 0;
  for (const slice of splitText(text)) {
    const part = Buffer.from(slice);
    if (!part.equals(bytes.subarray(end, (end += part.length)))) return false;
    await yieldIfDue();
  }
  return end === bytes.length;
}

/**
 * Keeps each save as `<key>.json` in `directory`. For Node. A write is a compare-and-swap, replaces
 * the file atomically, and is synced to the disk where the platform allows.
 *
 * - The key is percent-encoded. If the name is over 200 characters, is forbidden by Windows or
 *   differs only by case from another, a new file is named `<start of key>+<hash>.json`.
 * - Writers take the lock file `<key>.json.lock`. Machines that share it need clocks that agree
 *   within a few seconds. A dead process's lock is taken over within a minute.
 * - A save keeps its file's mode, and its owner if permitted. Its backups are no more readable.
 * - A file that is not UTF-8 or UTF-16 gives `DAMAGED_SAVE`, and no backup is loaded instead.
 */
export function createFileStorage(directory: string): SaveStorage {
  const node = findNodeModules();
  if (!node)
    throw new TypeError("createFileStorage needs Node. In a browser, use createIndexedDbStorage.");
  const { fs, crypto } = node;
  const folder = new SaveFolder(node, directory);
  const remove = (name: string): Promise<void> =>
    retryWhileBusy(() => fs.rm(folder.pathOf(name), { force: true }));
  const readBytes = async (file: SaveFile | null): Promise<Buffer | null> =>
    file && retryWhileBusy(() => fs.readFile(folder.pathOf(file.name))).catch(nullIfAbsent);

  let hasSyncFailed = false;
  async function sync(): Promise<void> {
    try {
      await syncFolder(node!, directory);
      hasSyncFailed = false;
    } catch (error) {
      hasSyncFailed = true;
      throw error;
    }
  }

  return {
    async read(key) {
      // Autosave takes a failed write for done if it reads that text back, so the text must be on the disk.
      if (hasSyncFailed) await sync();
      return decode(await readBytes(await folder.find(key)));
    },
    async replace(change) {
      const { key, backupKey, expected } = change;
      const baseName = lockName(node, key);
      await makeFolder(node, directory);
      const lockPath = folder.pathOf(`${baseName}.lock`);
      return withFileLock(node, lockPath, async ({ assertLockHeld, isTakeover }) => {
        // Remove the temporary files of the writer that died or lost the lock. A writer that lost the
        // lock then has no file to rename over the save.
        for (const name of isTakeover ? await folder.list() : [])
          if (name.startsWith(`${baseName}+`) && name.endsWith(".tmp")) await remove(name);
        const file = await folder.find(key);
        const stored = await readBytes(file);
        const matchesBytes = stored && expected && (await bytesMatch(stored, expected));
        if (!matchesBytes && decode(stored) !== expected) return false;

        /** Writes a temporary file and renames it, so a crash never leaves a partial file. */
        async function writeAtomically(
          name: string,
          contents: Iterable<string> | Buffer,
          permissions: Permissions | null,
        ): Promise<void> {
          const tempFile = `${baseName}+${crypto.randomUUID()}.tmp`;
          const [from, to] = [folder.pathOf(tempFile), folder.pathOf(name)];
          try {
            await writeNewFile(node!, from, contents, permissions);
            await retryWhileBusy(() => assertLockHeld().then(() => fs.rename(from, to)));
          } catch (error) {
            await remove(tempFile).catch(() => {});
            throw error;
          }
        }

        // Where a save was deleted, the new one and the copy of the old backup are as private as that backup.
        const model = file ?? (await folder.find(`${key.replace(/\.orphaned$/, "")}.previous`));
        const name = file?.name ?? (await folder.chooseName(key));
        const backup = await folder.find(backupKey);
        const backupName = backup?.name ?? (await folder.chooseName(backupKey));
        await writeWithBackup(change, {
          backUp() {
            const { mode, uid, gid } = file!.stats;
            const permissions = { mode: mode & (backup?.stats.mode ?? mode), uid, gid };
            return writeAtomically(backupName, stored!, permissions);
          },
          write: () => writeAtomically(name, splitText(change.text), model && model.stats),
          dropBackup: () => remove(backupName),
        });
        await sync();
        return true;
      });
    },
  };
}
