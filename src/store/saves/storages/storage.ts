import type { StateStorage } from "zustand/middleware";

/** A request to replace the text under `key`, but only if it is still `expected`. */
export interface Replacement {
  readonly key: string;
  readonly expected: string | null;
  readonly text: string;
  /** Where the replaced text is to be kept. */
  readonly backupKey: string;
  /** The page may be closing, so a write that waits for anything may never happen. `stop` sets it too. */
  readonly isLeaving?: boolean;
  /** The storage has been full. If there is no room for both texts, the backup may be given up. */
  readonly mayDropBackup?: boolean;
}

/** Somewhere to keep saves. */
export interface SaveStorage {
  /** The text under `key`, or `null` if there is none. */
  readonly read: (key: string) => Promise<string | null>;
  /** Replaces a text whole or not at all. It gives `false` if someone else has written meanwhile. */
  readonly replace: (replacement: Replacement) => Promise<boolean>;
}

/** A {@link SaveStorage}, or anything with Zustand's `StateStorage` shape, such as `localStorage`. */
export type AnyStorage = SaveStorage | Pick<StateStorage, "getItem" | "setItem">;

/** Starts the text of a file that was not decoded, so that it never loads with garbled letters. */
export const NOT_UTF_8 = "Not UTF-8: ";

/** An error in words. Browsers leave some messages empty, and databases reject with plain objects. */
export function causeOf(error: unknown): string {
  if (typeof error !== "object" || error === null) return String(error ?? "No reason was given.");
  const { name, code, message } = error as Record<string, unknown>;
  const text = typeof message === "string" ? message : "";
  const labels = [name, code].filter(
    (label) => typeof label === "string" && label !== "Error" && !text.includes(label),
  );
  return [...labels, text].filter(Boolean).join(": ") || "No reason was given.";
}

export const isFull = (error: unknown): boolean =>
  /quota|ENOSPC|EDQUOT|SQLITE_FULL/i.test(causeOf(error));

/** Whether `step` found room. Any other failure is thrown. */
export async function fits(step: () => unknown): Promise<boolean> {
  try {
    await step();
    return true;
  } catch (error) {
    if (isFull(error)) return false;
    throw error;
  }
}

/** The steps of a replacement in a storage that writes one text at a time. */
export async function writeWithBackup(
  { expected, mayDropBackup }: Replacement,
  { backUp, write, dropBackup }: Record<"backUp" | "write" | "dropBackup", () => unknown>,
): Promise<void> {
  if (expected === null || !mayDropBackup) {
    if (expected !== null) await backUp();
    await write();
    return;
  }
  await fits(backUp);
  if (await fits(write)) return;
  await dropBackup();
  try {
    await write();
  } catch (error) {
    // The room was of no use, so the backup gets it again.
    await fits(backUp);
    throw error;
  }
}
