import type { StateStorage } from "zustand/middleware";
import { runUnlessFull } from "./errors.js";

/** A compare-and-swap request: replace the text under `key`, but only if it is still `expected`. */
export interface Replacement {
  readonly key: string;
  readonly expected: string | null;
  readonly text: string;
  /** The key under which to keep the replaced text, as a backup. */
  readonly backupKey: string;
  /**
   * The page may be unloading, so write at once: a write that first waits for something may never
   * happen. Autosave's `stop` sets this too.
   */
  readonly isLeaving?: boolean;
  /**
   * An earlier write found the storage full. If there is no room for both texts, the backup may be
   * dropped.
   */
  readonly mayDropBackup?: boolean;
}

/** A key-value storage for saves, with an atomic compare-and-swap. */
export interface SaveStorage {
  /** The text under `key`, or `null` if there is none. */
  readonly read: (key: string) => Promise<string | null>;
  /**
   * Atomic compare-and-swap. Gives `false`, and writes nothing, if the stored text is not
   * `expected`.
   */
  readonly replace: (replacement: Replacement) => Promise<boolean>;
}

/** A {@link SaveStorage}, or anything with Zustand's `StateStorage` shape, such as `localStorage`. */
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
