import type { GameStore } from "../../create-store.js";
import { OK, refuse, type Refusal, type Result } from "../../values/result.js";
import type { Connection } from "./connection.js";
import { fingerprint } from "../storages/fingerprint.js";
import type { LoadResult } from "../load.js";
import { causeOf, isFull, NOT_UTF_8, type Replacement } from "../storages/storage.js";

/** What a load found: no save, the save, or a damaged save and a good one before it. */
export type LoadOutcome = "new" | "loaded" | "recovered";

export interface SaveManner {
  readonly overwrite?: boolean;
  readonly isLeaving?: boolean;
}

/** How many writes of unknown outcome are known again by their fingerprints. */
const MAX_DOUBTS = 10_000;
/** How many of them are kept whole, for a closing page to write on top of. */
const MAX_UNANSWERED = 2;
/** How often one save starts again because an earlier write has landed meanwhile. */
const MAX_ROUNDS = 5;

export const stopped = (): Refusal =>
  refuse("STOPPED", "Autosave was stopped before the save was read.");

/** A whole save in another encoding, as opposed to one that was cut off within a letter. */
const isMisencoded = (text: string): boolean =>
  text.startsWith(NOT_UTF_8) && text.includes("inkpost-save") && text.trimEnd().endsWith("}");

/** One key of a storage, and what this store last saw under it. */
export class SaveSlot {
  /** `undefined` until a load has succeeded: a save that could not be read must not be written over. */
  #seen: string | null | undefined;
  /** It is damaged or someone else's, and must not displace the previous good save. */
  #seenIsRejected = false;
  #savedState: unknown;
  /** The fingerprints of writes that may have landed or may yet. To find one is no conflict. */
  readonly #doubts = new Set<string>();
  /** The latest texts that were sent since the storage last told what it holds. */
  #unanswered: string[] = [];
  /** The state that is on its way in a write fit for a closing page. */
  #leftState: unknown;
  #hasBeenFull = false;
  readonly #store: Pick<GameStore, "save" | "load" | "getState">;
  readonly #storage: Connection;
  readonly #key: string;

  constructor(
    store: Pick<GameStore, "save" | "load" | "getState">,
    storage: Connection,
    key: string,
  ) {
    this.#store = store;
    this.#storage = storage;
    this.#key = key;
  }

  /** Whether an old write may still land on top of the save. If so, an idle `save` reads it back. */
  get mayBeOvertaken(): boolean {
    return this.#doubts.size > 0;
  }

  async load(isWanted: () => boolean): Promise<LoadResult<LoadOutcome>> {
    if (!isWanted()) return stopped();
    const key = this.#key;
    this.#unanswered = [];
    try {
      const text = await this.#storage.read(key);
      if (!isWanted()) return stopped();
      this.#seen = undefined;
      // The previous save would hide that this one is easily mended.
      if (text !== null && isMisencoded(text)) {
        return refuse(
          "DAMAGED_SAVE",
          `The file of the save "${key}" is in another encoding. Open it in an editor, and save it as UTF-8.`,
        );
      }
      let result: LoadResult = text === null ? OK : this.#store.load(text);
      let outcome: LoadOutcome = text === null ? "new" : "loaded";
      if (!result.ok) {
        if (result.reason !== "DAMAGED_SAVE") return result;
        const previous = await this.#storage.read(`${key}.previous`);
        if (!isWanted()) return stopped();
        const recovery = previous === null ? result : this.#store.load(previous);
        if (!recovery.ok) return result;
        [result, outcome] = [recovery, "recovered"];
      }
      const state = outcome === "loaded" ? this.#store.getState() : undefined;
      this.#see(text, state, outcome === "recovered");
      return { ...result, value: outcome };
    } catch (error) {
      if (!isWanted()) return stopped();
      return refuse("STORAGE_FAILED", `The save "${key}" could not be loaded: ${causeOf(error)}`);
    }
  }

  async save({ overwrite = false, isLeaving = false }: SaveManner): Promise<Result> {
    const key = this.#key;
    try {
      if (overwrite) {
        const stored = await this.#storage.read(key);
        const isRejected = stored === this.#seen ? this.#seenIsRejected : !this.#isOwn(stored);
        this.#see(stored, undefined, isRejected);
      }
      if (this.#seen === undefined) {
        return refuse("NOT_LOADED", `The save "${key}" was not loaded, so it is not written over.`);
      }
      const isSaved = (): boolean => this.#store.getState() === this.#savedState;
      // Asking first keeps the unanswered few through an outage. A closing page has no time to ask.
      if (this.mayBeOvertaken && (isSaved() || (this.#unanswered.length > 0 && !isLeaving)))
        await this.#catchUp();
      if (isSaved()) return OK;
      for (let round = 0; round < MAX_ROUNDS; round++) {
        if (await this.#write(isLeaving)) return OK;
        if (this.mayBeOvertaken && (await this.#catchUp())) continue;
        this.#unanswered = [];
        return refuse(
          "SAVE_CONFLICT",
          `Another tab or process has changed the save "${key}". Load it, or overwrite it.`,
        );
      }
      throw new Error("The storage keeps refusing to replace the text that it holds.");
    } catch (error) {
      this.#hasBeenFull ||= isFull(error);
      const reason = isFull(error) ? "STORAGE_FULL" : "STORAGE_FAILED";
      return refuse(reason, `The save "${key}" could not be written: ${causeOf(error)}`);
    }
  }

  /**
   * A closing page cannot wait to learn whether its last writes have landed. This sends the state
   * on top of each text that may be stored, and one of them fits. A later `save` tells what came of it.
   */
  rush(): void {
    const seen = this.#seen;
    if (seen === undefined || this.#unanswered.length === 0) return;
    if (this.#store.getState() === this.#leftState) return;
    try {
      const { state, text } = this.#serialise();
      this.#leftState = state;
      this.#doubt(text);
      for (const expected of new Set([seen, ...this.#unanswered])) {
        // Where nothing compares, the overtaken write may be the last to land.
        if (expected !== seen) this.#doubt(expected!);
        if (expected !== text)
          this.#storage.replaceAtOnce(this.#replacement(expected, text, true)).catch(() => {});
      }
      this.#noteSent(text);
    } catch {
      // That `save` meets the same error, and reports it.
    }
  }

  #serialise(): { state: unknown; text: string } {
    return { state: this.#store.getState(), text: JSON.stringify(this.#store.save()) };
  }

  #replacement(expected: string | null, text: string, isLeaving: boolean): Replacement {
    const key = this.#key;
    const isRejected = expected === this.#seen && this.#seenIsRejected;
    const backupKey = `${key}.${isRejected ? "rejected" : "previous"}`;
    // A rejected text has no other copy.
    const room = this.#hasBeenFull && !isRejected && { mayDropBackup: true };
    return { key, expected, text, backupKey, isLeaving, ...room };
  }

  async #write(isLeaving: boolean): Promise<boolean> {
    const { state, text } = this.#serialise();
    const expected = this.#seen ?? null;
    // Writing it a second time would make it its own backup.
    const hasLanded = text === expected && this.#isOwn(text);
    if (hasLanded && (await this.#storage.read(this.#key)) !== text) return false;
    if (!hasLanded) {
      this.#noteSent(text);
      if (isLeaving) this.#leftState = state;
      try {
        if (!(await this.#storage.replace(this.#replacement(expected, text, isLeaving))))
          return false;
      } catch (error) {
        this.#doubt(text);
        this.#leftState = undefined;
        throw error;
      }
    }
    this.#see(text, state);
    return true;
  }

  /** Reads the save, and goes on from it if this store wrote it. */
  async #catchUp(): Promise<boolean> {
    const stored = await this.#storage.read(this.#key);
    if (stored === this.#seen) return true;
    if (!this.#isOwn(stored)) return false;
    this.#see(stored, undefined);
    return true;
  }

  #see(text: string | null, state: unknown, isRejected = false): void {
    [this.#seen, this.#savedState, this.#seenIsRejected] = [text, state, isRejected];
    [this.#unanswered, this.#leftState] = [[], undefined];
  }

  #noteSent(text: string): void {
    if (!this.#unanswered.includes(text))
      this.#unanswered = [...this.#unanswered, text].slice(-MAX_UNANSWERED);
  }

  #doubt(text: string): void {
    const doubts = this.#doubts.add(fingerprint(text));
    if (doubts.size > MAX_DOUBTS) doubts.delete(doubts.values().next().value!);
  }

  #isOwn(text: string | null): boolean {
    return text !== null && this.mayBeOvertaken && this.#doubts.has(fingerprint(text));
  }
}
