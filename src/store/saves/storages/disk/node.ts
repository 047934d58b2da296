import { sleep } from "../timeout.js";

/** The Node modules that the file storage needs. */
export interface NodeModules {
  readonly fs: typeof import("node:fs/promises");
  readonly os: typeof import("node:os");
  readonly path: typeof import("node:path");
  readonly crypto: typeof import("node:crypto");
}

const BUSY_CODES = ["EPERM", "EBUSY", "EACCES"];
const MAX_BUSY_BACKOFF_MS = 1280;

/** Loads the modules at run time, so that a bundler for browsers never sees an import of them. */
export function findNodeModules(): NodeModules | undefined {
  const node = globalThis.process as typeof process | undefined;
  const fs = node?.getBuiltinModule?.("node:fs/promises");
  if (!node || !fs) return undefined;
  return {
    fs,
    os: node.getBuiltinModule("node:os"),
    path: node.getBuiltinModule("node:path"),
    crypto: node.getBuiltinModule("node:crypto"),
  };
}

export const codeOf = (error: unknown): unknown => (error as { code?: unknown } | null)?.code;

export function nullIfAbsent(error: unknown): null {
  if (codeOf(error) === "ENOENT") return null;
  throw error;
}

/**
 * Retries `call` with exponential backoff. Windows refuses access to a file while a virus scanner,
 * an indexer or a reader has it open.
 */
export async function retryWhileBusy<Value>(call: () => Promise<Value>): Promise<Value> {
  for (let ms = 10; ; ms *= 2) {
    try {
      return await call();
    } catch (error) {
      if (ms > MAX_BUSY_BACKOFF_MS || !BUSY_CODES.includes(codeOf(error) as string)) throw error;
    }
    await sleep(ms);
  }
}
