/**
 * What a storage throws when it has no room. Autosave then reports `STORAGE_FULL`, as it does for
 * `QuotaExceededError`, `ENOSPC`, `EDQUOT` and `SQLITE_FULL`. The last save still loads. Retries
 * may leave `<key>.previous` stale or remove it, but never remove `<key>.rejected`.
 */
export class StorageFullError extends Error {
  override readonly name = "StorageFullError";
}

/** Our own name for a full storage, and those of browsers, file systems and SQLite. */
const FULL = /\b(StorageFullError|QuotaExceededError|ENOSPC|EDQUOT|SQLITE_FULL)\b/;

/**
 * Describes any thrown value. Browsers leave some messages empty, and databases reject with plain
 * objects.
 */
export function describeStorageError(error: unknown): string {
  if (typeof error !== "object" || error === null) return String(error ?? "No reason was given.");
  const { name, code, message } = error as Record<string, unknown>;
  const text = typeof message === "string" ? message : "";
  const labels = [name, code].filter(
    (label) => typeof label === "string" && label !== "Error" && !text.includes(label),
  );
  return [...labels, text].filter(Boolean).join(": ") || "No reason was given.";
}

/** Goes by an error's name or code, which a wrapper may have moved into the message. */
export const isStorageFull = (error: unknown): boolean => FULL.test(describeStorageError(error));

/** Runs `step`. Gives `false` if the storage is full, and throws any other failure. */
export async function runUnlessFull(step: () => unknown): Promise<boolean> {
  try {
    await step();
    return true;
  } catch (error) {
    if (isStorageFull(error)) return false;
    throw error;
  }
}
