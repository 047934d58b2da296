import type { StateStorage } from "zustand/middleware";
import { runUnlessFull } from "./errors.js";

/** A compare-and-swap request: replace the text under `key`, but only if it is still `expected`. */
export interface Replacement {
  readonly key: string;
  /** The text that must be stored now. `null` expects that there is none. */
  readonly expected: string | null;
  /** The new text. */
  readonly text: string;
  /** The key under which to keep the replaced text, as a backup. */
  readonly backupKey: string;
  /**
   * The page may be unloading, so write at once: a write that first waits for something may never
   * happen. Autosave's `stop` sets this too.
   * @default false
   */
  readonly isLeaving?: boolean;
  /**
   * An earlier write found the storage full. If there is no room for both texts, the save under
   * `backupKey` may be deleted.
   * @default false
   */
  readonly mayDropBackup?: boolean;
}

/**
 * A key-value storage for saves, with an atomic compare-and-swap. Let its failures throw: autosave
 * does the retries and timeouts. When it has no room, throw a `StorageFullError`.
 */
export interface SaveStorage {
  /** The text under `key`, or `null` if there is none. */
  readonly read: (key: string) => Promise<string | null>;
  /**
   * Atomic compare-and-swap. Gives `false`, and writes nothing, if the stored text is not
   * `expected`.
   */
  readonly replace: (replacement: Replacement) => Promise<boolean>;
}

/**
 * A {@link SaveStorage}, or anything with Zustand's `StateStorage` shape, such as `localStorage`.
 *
 * A `StateStorage` has no compare-and-swap. Tabs guard an asynchronous one with Web Locks, where
 * the browser allows them. A failed write may land late and overwrite a newer one, so autosave
 * reads the save back and corrects it: for some minutes, and on each `save` and `stop`.
 */
export type AnyStorage = SaveStorage | Pick<StateStorage, "getItem" | "setItem">;

/**
 * The prefix for the text of a file that could not be decoded. It makes the text invalid JSON, so
 * that the save never loads with garbled letters.
 */
export const NOT_UTF_8 = "Not UTF-8: ";

/** Writes the backup and then the new text, for a storage without transactions. */
export async function writeWithBackup(
  { expected, mayDropBackup }: Replacement,
  { backUp, write, dropBackup }: Record<"backUp" | "write" | "dropBackup", () => unknown>,
): Promise<void> {
  if (expected === null || !mayDropBackup) {
    if (expected !== null) await backUp();
    await write();
    return;
  }
  await runUnlessFull(backUp);
  if (await runUnlessFull(write)) return;
  await dropBackup();
  try {
    await write();
  } catch (error) {
    // Dropping the backup did not help, so restore it.
    await runUnlessFull(backUp);
    throw error;
  }
}
