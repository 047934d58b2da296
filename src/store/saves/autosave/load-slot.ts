import type { GameStore } from "../../create-store.js";
import { messageOf, refuse, type Refusal } from "../../values/result.js";
import type { LoadResult } from "../load.js";
import {
  createWriterId,
  textOf,
  wholeSave,
  type ChunkedStorage,
  type StoredSave,
} from "../storages/chunked-storage.js";
import { runUnlessFull } from "../storages/errors.js";
import { NOT_UTF_8 } from "../storages/storage.js";

/**
 * What a load found: no save (`new`), a good save (`loaded`), or a damaged save whose backup was
 * loaded in its place (`recovered`).
 */
export type LoadOutcome = "new" | "loaded" | "recovered";

interface SlotLoad {
  readonly store: Pick<GameStore, "load">;
  /** It throws if autosave has been stopped meanwhile, so that the store is then left alone. */
  readonly read: ChunkedStorage["read"];
  readonly commit: ChunkedStorage["commit"];
  readonly key: string;
}

/** Whether this is a complete save in another encoding, and not UTF-8 cut off within a letter. */
const isMisencoded = (text: string): boolean =>
  text.startsWith(NOT_UTF_8) && text.includes("inkpost-save") && text.trimEnd().endsWith("}");

/** A throw comes from the game's own code. Neither a retry nor the backup would help. */
function loadText({ store, key }: SlotLoad, text: string): LoadResult {
  try {
    return store.load(text);
  } catch (error) {
    return refuse("LOAD_FAILED", `The save "${key}" could not be loaded: ${messageOf(error)}`, {
      key,
    });
  }
}

/** A save that has been deleted may have left its backup, which the new world would soon overwrite. */
async function setBackupAside({ read, commit, key }: SlotLoad): Promise<void> {
  const backup = await read(`${key}.previous`);
  if (!backup) return;
  const asideKey = `${key}.orphaned`;
  const [expected, text] = [await read(asideKey), textOf(backup)];
  if (text === "" || (expected && textOf(expected) === text)) return;
  const next = wholeSave(createWriterId(), text);
  const backupKey = `${asideKey}.previous`;
  // Without room for the copy, the game has still asked for a new world.
  await runUnlessFull(() =>
    commit({ key: asideKey, expected, next, changed: next.chunks, backupKey }),
  );
}

/** Loads `stored` into the store, or its backup if it is damaged. A failure of the storage is thrown. */
export async function loadSlot(
  slot: SlotLoad,
  stored: StoredSave | null,
): Promise<LoadResult<LoadOutcome>> {
  const { read, key } = slot;
  if (!stored) {
    await setBackupAside(slot);
    return { ok: true, value: "new" };
  }
  const text = textOf(stored);
  // Falling back to the backup would hide that this save is easy to repair.
  if (isMisencoded(text)) return misencoded(key);
  const result = loadText(slot, text);
  if (result.ok) return { ...result, value: "loaded" };
  if (result.reason !== "DAMAGED_SAVE") return result;
  const backup = await read(`${key}.previous`);
  const recovery = backup ? loadText(slot, textOf(backup)) : result;
  return recovery.ok ? { ...recovery, value: "recovered" } : result;
}

const misencoded = (key: string): Refusal =>
  refuse(
    "DAMAGED_SAVE",
    `The file of the save "${key}" is in another encoding. Open it in an editor, and save it as UTF-8.`,
    { kind: "encoding", key },
  );
