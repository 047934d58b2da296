import type { SaveStorage } from "./storage.js";

type FileSystem = typeof import("node:fs/promises");

/** A lock this old was left by a writer that died, even if its process id is in use again. */
const STALE_LOCK_MS = 10_000;
const LOCK_RETRY_MS = 20;

const codeOf = (error: unknown): unknown => (error as { code?: unknown } | null)?.code;

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0); // Signal 0 only asks.
  } catch (error) {
    return codeOf(error) === "EPERM";
  }
}

async function readText(fs: FileSystem, path: string): Promise<string | null> {
  try {
    const bytes = await fs.readFile(path);
    // Windows editors and shells may have saved it again as UTF-16.
    const encoding = bytes[0] === 0xff ? "utf-16le" : bytes[0] === 0xfe ? "utf-16be" : "utf-8";
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch (error) {
    if (codeOf(error) === "ENOENT") return null;
    if (codeOf(error) !== "ERR_ENCODING_INVALID_ENCODED_DATA") throw error;
    // Marked so that it is refused as damaged, where it would load with its letters garbled.
    return `Not UTF-8: ${await fs.readFile(path, "latin1")}`;
  }
}

/** A crash leaves the old file or the new one, never a part. */
async function writeWhole(fs: FileSystem, path: string, text: string): Promise<void> {
  const draft = `${path}.tmp`;
  try {
    await fs.writeFile(draft, text, { flush: true });
    await fs.rename(draft, path);
  } finally {
    await fs.rm(draft, { force: true });
  }
}

async function takeLock(fs: FileSystem, path: string): Promise<void> {
  for (;;) {
    try {
      return await fs.writeFile(path, String(process.pid), { flag: "wx" });
    } catch (error) {
      if (codeOf(error) !== "EEXIST") throw error;
    }
    const [pid, stats] = await Promise.all([readText(fs, path), fs.stat(path).catch(() => null)]);
    const isStale =
      (pid && !isRunning(Number(pid))) ||
      (stats && Math.abs(Date.now() - stats.mtimeMs) > STALE_LOCK_MS);
    if (isStale) await fs.rm(path, { force: true });
    else await new Promise((retry) => setTimeout(retry, LOCK_RETRY_MS));
  }
}

/** Keeps each save as `<key>.json` in `directory`, replaced atomically. For Node. */
export function createFileStorage(directory: string): SaveStorage {
  // Asked for at run time, so that a browser's bundler never sees the module.
  const fs = (globalThis.process as typeof process | undefined)?.getBuiltinModule?.(
    "node:fs/promises",
  );
  if (!fs)
    throw new TypeError("createFileStorage needs Node. In a browser, use createIndexedDbStorage.");
  const pathOf = (key: string): string => `${directory}/${encodeURIComponent(key)}.json`;

  return {
    read: (key) => readText(fs, pathOf(key)),
    async replace({ key, expected, text, backupKey }) {
      const [path, lock] = [pathOf(key), `${pathOf(key)}.lock`];
      await fs.mkdir(directory, { recursive: true });
      await takeLock(fs, lock);
      try {
        if ((await readText(fs, path)) !== expected) return false;
        if (expected !== null) await writeWhole(fs, pathOf(backupKey), expected);
        await writeWhole(fs, path, text);
        return true;
      } finally {
        await fs.rm(lock, { force: true });
      }
    },
  };
}
