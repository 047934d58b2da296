import type { GameStore } from "../../create-store.js";
import { OK, refuse, type Refusal, type Result } from "../../values/result.js";
import type { LoadResult } from "../load.js";
import { saveInChunks, type ChunkedSave } from "../save-in-chunks.js";
import {
  createWriterId,
  textOf,
  type SaveCommit,
  type StoredChunk,
  type StoredSave,
} from "../storages/chunked-storage.js";
import { describeStorageError, isStorageFull } from "../storages/errors.js";
import { splitText } from "../storages/split-text.js";
import { startTimeSlicing } from "../storages/time-slicing.js";
import { loadSlot, type LoadOutcome } from "./load-slot.js";
import type { SlotStorage } from "./slot-storage.js";

export interface SaveOptions {
  readonly overwrite?: boolean;
  readonly isLeaving?: boolean;
}

/** A save, and the state of the store that it was made from. */
interface Write extends StoredSave {
  readonly state: unknown;
}

type Store = Pick<GameStore, "save" | "load" | "getState">;

/** How often one save tries its compare-and-swap, when earlier writes of its own keep arriving late. */
const MAX_SWAP_ATTEMPTS = 5;
/** How many unconfirmed writes an unloading page sends a save on top of. */
const MAX_UNCONFIRMED = 3;

export const stoppedBeforeLoad = (): Refusal =>
  refuse("STOPPED", "Autosave was stopped before the save was read.");

const hasSameText = (
  a: StoredSave | null | undefined,
  b: StoredSave | null | undefined,
): boolean => (a && b ? textOf(a) === textOf(b) : a === b);

/**
 * Loads and saves one key of a storage, with optimistic concurrency control: each write is a
 * compare-and-swap against the revision that was last read or written.
 *
 * A write that fails or times out is unconfirmed: the storage may have applied it, or may do so later.
 * Every revision starts with its writer's id, so finding such a write stored is not a conflict.
 */
export class SaveSlot {
  /** `undefined` until a load succeeds, because a save that could not be read must not be overwritten. */
  #stored: StoredSave | null | undefined;
  /** The stored save is damaged or another writer's, so it must not replace the good backup. */
  #isStoredRejected = false;
  #savedState: unknown;
  /** The writes sent since the stored save was last known: the first, and the latest. */
  #unconfirmed: Write[] = [];
  /** Whether any write has ever gone without a reply. */
  #hasLostTrack = false;
  #stateSentOnUnload: unknown;
  #hasBeenFull = false;
  /** An unloading page's save is queued, so the saves ahead of it must not yield. */
  #skipsYields = false;
  #endYield: (() => void) | undefined;
  #writeCount = 0;
  readonly #writerId = createWriterId();
  readonly #store: Store;
  readonly #storage: SlotStorage;
  readonly #key: string;

  constructor(store: Store, storage: SlotStorage, key: string) {
    this.#store = store;
    this.#storage = storage;
    this.#key = key;
  }

  /** Whether an old write may still overwrite the save. If so, `save` checks even an unchanged one. */
  get mayBeOverwritten(): boolean {
    return this.#hasLostTrack && this.#storage.mayReorderWrites;
  }

  async load(isWanted: () => boolean): Promise<LoadResult<LoadOutcome>> {
    if (!isWanted()) return stoppedBeforeLoad();
    const [store, key] = [this.#store, this.#key];
    const read: SlotStorage["read"] = async (key) => {
      const found = await this.#storage.read(key);
      if (!isWanted()) throw new Error("Stopped");
      return found;
    };
    this.#unconfirmed = [];
    try {
      const stored = await read(key);
      this.#stored = undefined;
      const loading = loadSlot({ store, read, commit: this.#storage.commit, key }, stored);
      // A good save is in the store by now, and the game may change that before `loading` resolves.
      const loadedState = store.getState();
      const result = await loading;
      if (!result.ok) return result;
      this.#setStored(stored, result.value === "loaded" ? loadedState : undefined);
      this.#isStoredRejected = result.value === "recovered";
      return result;
    } catch (error) {
      if (!isWanted()) return stoppedBeforeLoad();
      const cause = describeStorageError(error);
      return refuse("STORAGE_FAILED", `The save "${key}" could not be loaded: ${cause}`, {
        kind: "read",
        key,
      });
    }
  }

  async save({ overwrite = false, isLeaving = false }: SaveOptions): Promise<Result> {
    const key = this.#key;
    if (isLeaving) this.#skipsYields = false;
    try {
      if (overwrite) await this.#adoptStored({ evenIfForeign: true });
      if (this.#stored === undefined)
        return refuse(
          "NOT_LOADED",
          `The save "${key}" was not loaded, so it is not written over.`,
          { key },
        );
      const isSaved = (): boolean => this.#store.getState() === this.#savedState;
      if (isSaved() && this.mayBeOverwritten) await this.#adoptStored();
      if (isSaved()) return OK;

      for (let attempt = 0; attempt < MAX_SWAP_ATTEMPTS; attempt++) {
        const sliced = isLeaving ? undefined : await this.#serializeInSlices();
        const write = sliced ?? this.#serializeNow();
        if (await this.#commit(write, !sliced)) return OK;
        if (!this.#hasLostTrack || !(await this.#adoptStored())) {
          this.#unconfirmed = [];
          const advice = "Load it, or overwrite it.";
          return refuse(
            "SAVE_CONFLICT",
            `Another tab or process has changed the save "${key}". ${advice}`,
            { key },
          );
        }
        // An unconfirmed write has stored this very text. Writing it again would overwrite the backup.
        if (!hasSameText(this.#stored, write)) continue;
        this.#savedState = write.state;
        return OK;
      }
      throw new Error("The storage keeps refusing to replace the text that it holds.");
    } catch (error) {
      this.#hasBeenFull ||= isStorageFull(error);
      const reason = isStorageFull(error) ? "STORAGE_FULL" : "STORAGE_FAILED";
      return refuse(
        reason,
        `The save "${key}" could not be written: ${describeStorageError(error)}`,
        { kind: "write", key },
      );
    }
  }

  /** Makes saves serialize without yielding, until the next save with `isLeaving` starts. */
  skipYields(): void {
    this.#skipsYields = true;
    this.#endYield?.();
  }

  /**
   * An unloading page cannot wait to learn whether its last writes were applied. So this sends one
   * compare-and-swap for each save that may be stored, and the one that matches succeeds. A later
   * `save` reports the outcome.
   */
  flushOnUnload(): void {
    if (this.#stored === undefined || this.#unconfirmed.length === 0) return;
    if (this.#store.getState() === this.#stateSentOnUnload) return;
    try {
      const write = this.#serializeNow();
      const candidates = [this.#stored, ...this.#unconfirmed];
      this.#hasLostTrack = true;
      this.#track(write, true);
      for (const expected of candidates)
        if (!hasSameText(expected, write))
          this.#storage.commitUnqueued(this.#toCommit(expected, write, true)).catch(() => {});
    } catch {
      // The `save` that follows gets the same error, and reports it.
    }
  }

  #serializeNow(): Write {
    return this.#toWrite(this.#store.getState(), saveInChunks(this.#store));
  }

  /** Serializes while play goes on. It gives up if the page begins to unload. */
  async #serializeInSlices(): Promise<Write | undefined> {
    const [state, save] = [this.#store.getState(), saveInChunks(this.#store)];
    const yieldIfDue = startTimeSlicing();
    // The last chunk only closes the brackets, and a world of one chunk never yields.
    for (const chunk of save.chunks.slice(0, -2)) {
      chunk.getText();
      const yielding = yieldIfDue();
      if (!yielding) continue;
      if (!this.#skipsYields)
        await new Promise<void>((resume) => void yielding.then((this.#endYield = resume)));
      // The page may have time for only one write, and that should be of the newest state.
      if (this.#skipsYields) return undefined;
    }
    return this.#toWrite(state, save);
  }

  /** Gives the write its revision. A chunk keeps its id if a save that may be stored has its text. */
  #toWrite(state: unknown, { head, chunks }: ChunkedSave): Write {
    const revision = `${this.#writerId}-${++this.#writeCount}`;
    // Chunks differ in how they start. Whole texts make slow keys, since V8 hashes them by length.
    const startOf = (text: string): string => text.slice(0, 64);
    const known = new Map<string, StoredChunk>();
    for (const save of [...this.#unconfirmed, this.#stored])
      for (const chunk of save?.chunks ?? []) known.set(startOf(chunk.text), chunk);
    const toStored = (text: string, index: number): StoredChunk => {
      const chunk = known.get(startOf(text));
      // Parts of a long text may be equal, and each id is used once.
      known.delete(startOf(text));
      return { id: chunk?.text === text ? chunk.id : `${revision}-${index}`, text };
    };
    const texts = [head, ...chunks.map(({ getText }) => getText())];
    // A long chunk is split, so that a huge entity is not stored again when a neighbour changes.
    const parts = texts.flatMap((text) => [...splitText(text)]);
    return { state, revision, chunks: parts.map(toStored) };
  }

  #toCommit(expected: StoredSave | null, next: StoredSave, isLeaving: boolean): SaveCommit {
    const key = this.#key;
    const isRejected = this.#isStoredRejected && expected === this.#stored;
    const storedIds = new Set(expected?.chunks.map(({ id }) => id));
    return {
      key,
      expected,
      next,
      changed: next.chunks.filter(({ id }) => !storedIds.has(id)),
      backupKey: `${key}.${isRejected ? "rejected" : "previous"}`,
      isLeaving,
      // The backup of a rejected save is its only copy, so it is never dropped.
      ...(this.#hasBeenFull && !isRejected && { mayDropBackup: true }),
    };
  }

  async #commit(write: Write, isLeaving: boolean): Promise<boolean> {
    this.#track(write, isLeaving);
    try {
      const isSwapped = await this.#storage.commit(this.#toCommit(this.#stored!, write, isLeaving));
      if (isSwapped) this.#setStored(write, write.state);
      return isSwapped;
    } catch (error) {
      this.#hasLostTrack = true;
      this.#stateSentOnUnload = undefined;
      throw error;
    }
  }

  /** The first write stays listed, since in an outage that is the one that may have got through. */
  #track(write: Write, isLeaving: boolean): void {
    if (this.#unconfirmed.push(write) > MAX_UNCONFIRMED) this.#unconfirmed.splice(1, 1);
    if (isLeaving) this.#stateSentOnUnload = write.state;
  }

  /** Reads the stored save, and writes on top of it from now on. It gives `false` for another writer's. */
  async #adoptStored({ evenIfForeign = false } = {}): Promise<boolean> {
    const found = await this.#storage.read(this.#key);
    const isOwn = !!found?.revision.startsWith(this.#writerId);
    const isUnchanged = hasSameText(found, this.#stored);
    if (!isOwn && !isUnchanged && !evenIfForeign) return false;
    const isRejected = isUnchanged ? this.#isStoredRejected : !isOwn;
    this.#setStored(found, isUnchanged && !evenIfForeign ? this.#savedState : undefined);
    this.#isStoredRejected = isRejected;
    return true;
  }

  #setStored(stored: StoredSave | null, state: unknown): void {
    this.#stored = stored;
    this.#savedState = state;
    this.#isStoredRejected = false;
    this.#unconfirmed = [];
    this.#stateSentOnUnload = undefined;
  }
}
