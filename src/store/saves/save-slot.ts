import type { GameStore } from "../create-store.js";
import { messageOf, OK, refuse, type Refusal, type Result } from "../result.js";
import type { SaveStorage } from "./storage.js";

/** What a load found: no save, the save, or a damaged save and a good one before it. */
export type LoadOutcome = "new" | "loaded" | "recovered";

export interface SaveManner {
  readonly overwrite?: boolean;
  readonly isLeaving?: boolean;
}

export const stopped = (): Refusal =>
  refuse("STOPPED", "Autosave was stopped before the save was read.");

/** One key of a storage, and what this store last saw under it. */
export class SaveSlot {
  /** `undefined` until a load has succeeded: a save that could not be read must not be written over. */
  #seen: string | null | undefined;
  #seenIsDamaged = false;
  #savedState: unknown;
  readonly #store: Pick<GameStore, "save" | "load" | "getState">;
  readonly #storage: SaveStorage;
  readonly #key: string;

  constructor(
    store: Pick<GameStore, "save" | "load" | "getState">,
    storage: SaveStorage,
    key: string,
  ) {
    this.#store = store;
    this.#storage = storage;
    this.#key = key;
  }

  async load(isWanted: () => boolean): Promise<Result<LoadOutcome>> {
    this.#seen = undefined;
    try {
      const text = await this.#storage.read(this.#key);
      if (!isWanted()) return stopped();
      const result = text === null ? OK : this.#store.load(text);
      let outcome: LoadOutcome = text === null ? "new" : "loaded";
      if (!result.ok) {
        if (result.reason !== "DAMAGED_SAVE") return result;
        const previous = await this.#storage.read(`${this.#key}.previous`);
        if (!isWanted()) return stopped();
        if (previous === null || !this.#store.load(previous).ok) return result;
        outcome = "recovered";
      }
      this.#seen = text;
      this.#seenIsDamaged = outcome === "recovered";
      this.#savedState = outcome === "loaded" ? this.#store.getState() : undefined;
      return { ok: true, value: outcome };
    } catch (error) {
      return refuse(
        "STORAGE_FAILED",
        `The save "${this.#key}" could not be loaded: ${messageOf(error)}`,
      );
    }
  }

  async save({ overwrite = false, isLeaving = false }: SaveManner): Promise<Result> {
    const key = this.#key;
    try {
      const expected = overwrite ? await this.#storage.read(key) : this.#seen;
      if (expected === undefined) {
        return refuse("NOT_LOADED", `The save "${key}" was not loaded, so it is not written over.`);
      }
      const state = this.#store.getState();
      if (state === this.#savedState && !overwrite) return OK;
      const text = JSON.stringify(this.#store.save());
      // The previous good save is never displaced by a text that this store did not load.
      const isGood = expected === this.#seen && !this.#seenIsDamaged;
      const backupKey = `${key}.${isGood ? "previous" : "rejected"}`;
      if (!(await this.#storage.replace({ key, expected, text, backupKey, isLeaving }))) {
        return refuse(
          "SAVE_CONFLICT",
          `Another tab or process has changed the save "${key}". Load it, or overwrite it.`,
        );
      }
      [this.#seen, this.#seenIsDamaged, this.#savedState] = [text, false, state];
      return OK;
    } catch (error) {
      const reason = /quota|ENOSPC|EDQUOT/i.test(String(error)) ? "STORAGE_FULL" : "STORAGE_FAILED";
      return refuse(reason, `The save "${key}" could not be written: ${messageOf(error)}`);
    }
  }
}
