import type { GameStore } from "../../create-store.js";
import { OK, refuse, type Refusal, type Result } from "../../values/result.js";
import type { StorageAdapter } from "./storage-adapter.js";
import { fingerprint } from "../storages/fingerprint.js";
import type { LoadResult } from "../load.js";
import { runToEnd, SaveSerializer } from "./save-serializer.js";
import { chunksByReplacement, type ChunkedText } from "../storages/chunks.js";
import { startTimeSlicing } from "../storages/time-slicing.js";
import {
  describeStorageError,
  isStorageFull,
  NOT_UTF_8,
  type Replacement,
} from "../storages/storage.js";

/**
 * What a load found: no save (`new`), a good save (`loaded`), or a damaged save whose backup was
 * loaded in its place (`recovered`).
 */
export type LoadOutcome = "new" | "loaded" | "recovered";

export interface SaveOptions {
  readonly overwrite?: boolean;
  readonly isLeaving?: boolean;
}

interface SerializedState extends ChunkedText {
  readonly state: unknown;
}

/** Equal saves are split into equal chunks, and comparing chunks avoids flattening the texts. */
const isSameText = (a: ChunkedText, b: ChunkedText): boolean =>
  a.chunks && b.chunks
    ? a.text.length === b.text.length &&
      a.chunks.every(({ text }, n) => text === b.chunks![n]?.text)
    : a.text === b.text;

/** How many fingerprints of unconfirmed writes are remembered. */
const MAX_UNCONFIRMED_WRITES = 10_000;
/** How many sent texts are kept whole, for an unloading page to use as the expected text. */
const MAX_RECENT_WRITES = 2;
/**
 * How often one save tries its compare-and-swap, when earlier writes of its own keep arriving late.
 */
const MAX_SWAP_ATTEMPTS = 5;

export const stoppedBeforeLoad = (): Refusal =>
  refuse("STOPPED", "Autosave was stopped before the save was read.");

/** Whether this is a complete save in another encoding, and not UTF-8 cut off within a letter. */
const isMisencoded = (text: string): boolean =>
  text.startsWith(NOT_UTF_8) && text.includes("inkpost-save") && text.trimEnd().endsWith("}");

/**
 * Loads and saves one key of a storage, with optimistic concurrency control: each write is a
 * compare-and-swap against the text that was last read or written.
 *
 * A write that fails or times out is unconfirmed: the storage may have applied it, or may do so
 * later. Finding the text of such a write in the storage is not a conflict.
 */
export class SaveSlot {
  /**
   * The text last known to be stored, or `null` for none. It is `undefined` until a load succeeds,
   * because a save that could not be read must not be overwritten.
   */
  #storedText: string | null | undefined;
  #storedChunks: ChunkedText["chunks"];
  /** The stored text is damaged or another writer's, so it must not replace the good backup. */
  #isStoredRejected = false;
  #savedState: unknown;
  /** The fingerprints of the unconfirmed writes. */
  readonly #unconfirmedWrites = new Set<string>();
  /** The latest texts that were sent since the stored text was last known. */
  #recentWrites: ChunkedText[] = [];
  /** The state that is in flight in a write with `isLeaving`. */
  #stateSentOnUnload: unknown;
  #hasBeenFull = false;
  /** An unloading page's save is queued, so the saves ahead of it must not yield. */
  #skipsYields = false;
  #endYield: (() => void) | undefined;
  readonly #serializer = new SaveSerializer();
  readonly #store: Pick<GameStore, "save" | "load" | "getState">;
  readonly #storage: StorageAdapter;
  readonly #key: string;

  constructor(
    store: Pick<GameStore, "save" | "load" | "getState">,
    storage: StorageAdapter,
    key: string,
  ) {
    this.#store = store;
    this.#storage = storage;
    this.#key = key;
  }

  /**
   * Whether an old write may still overwrite the save. If so, `save` checks even an unchanged one.
   */
  get hasUnconfirmedWrites(): boolean {
    return this.#unconfirmedWrites.size > 0;
  }

  async load(isWanted: () => boolean): Promise<LoadResult<LoadOutcome>> {
    if (!isWanted()) return stoppedBeforeLoad();
    const key = this.#key;
    this.#recentWrites = [];
    try {
      const text = await this.#storage.read(key);
      if (!isWanted()) return stoppedBeforeLoad();
      this.#storedText = undefined;
      // Do not fall back to the backup: that would hide that this save is easy to repair.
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
        if (!isWanted()) return stoppedBeforeLoad();
        const recovery = previous === null ? result : this.#store.load(previous);
        if (!recovery.ok) return result;
        [result, outcome] = [recovery, "recovered"];
      }
      const state = outcome === "loaded" ? this.#store.getState() : undefined;
      this.#setStored(text, state, outcome === "recovered");
      return { ...result, value: outcome };
    } catch (error) {
      if (!isWanted()) return stoppedBeforeLoad();
      return refuse(
        "STORAGE_FAILED",
        `The save "${key}" could not be loaded: ${describeStorageError(error)}`,
      );
    }
  }

  async save({ overwrite = false, isLeaving = false }: SaveOptions): Promise<Result> {
    const key = this.#key;
    if (isLeaving) this.#skipsYields = false;
    try {
      if (overwrite) {
        const stored = await this.#storage.read(key);
        const isRejected =
          stored === this.#storedText ? this.#isStoredRejected : !this.#isOwnWrite(stored);
        this.#setStored(stored, undefined, isRejected);
      }
      if (this.#storedText === undefined) {
        return refuse("NOT_LOADED", `The save "${key}" was not loaded, so it is not written over.`);
      }
      const isSaved = (): boolean => this.#store.getState() === this.#savedState;
      // Read before writing, so that `#recentWrites` does not overflow during an outage. An
      // unloading page has no time to read.
      if (this.hasUnconfirmedWrites && (isSaved() || (this.#recentWrites.length > 0 && !isLeaving)))
        await this.#resync();
      if (isSaved()) return OK;
      for (let attempt = 0; attempt < MAX_SWAP_ATTEMPTS; attempt++) {
        if (await this.#write(isLeaving)) return OK;
        if (this.hasUnconfirmedWrites && (await this.#resync())) continue;
        this.#recentWrites = [];
        return refuse(
          "SAVE_CONFLICT",
          `Another tab or process has changed the save "${key}". Load it, or overwrite it.`,
        );
      }
      throw new Error("The storage keeps refusing to replace the text that it holds.");
    } catch (error) {
      this.#hasBeenFull ||= isStorageFull(error);
      const reason = isStorageFull(error) ? "STORAGE_FULL" : "STORAGE_FAILED";
      return refuse(
        reason,
        `The save "${key}" could not be written: ${describeStorageError(error)}`,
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
   * compare-and-swap for each text that may be stored, and the one that matches succeeds. A later
   * `save` reports the outcome.
   */
  flushOnUnload(): void {
    const stored = this.#storedText;
    if (stored === undefined || this.#recentWrites.length === 0) return;
    if (this.#store.getState() === this.#stateSentOnUnload) return;
    try {
      const next = this.#snapshot();
      this.#stateSentOnUnload = next.state;
      this.#markUnconfirmed(next.text);
      const inFlight = this.#recentWrites.filter(({ text }) => text !== stored);
      // A storage without an atomic compare-and-swap may apply these earlier writes last.
      for (const { text } of inFlight) this.#markUnconfirmed(text);
      for (const expected of [this.#expected, ...inFlight]) {
        if (expected?.text !== next.text)
          this.#storage.replaceUnqueued(this.#replacement(expected, next, true)).catch(() => {});
      }
      this.#noteSent(next);
    } catch {
      // The `save` that follows gets the same error, and reports it.
    }
  }

  get #expected(): ChunkedText | null {
    return typeof this.#storedText === "string"
      ? { text: this.#storedText, chunks: this.#storedChunks }
      : null;
  }

  #snapshot(): SerializedState {
    return {
      state: this.#store.getState(),
      ...runToEnd(this.#serializer.serialize(() => this.#store.save())),
    };
  }

  #replacement(old: ChunkedText | null, next: ChunkedText, isLeaving: boolean): Replacement {
    const [key, expected] = [this.#key, old?.text ?? null];
    const isRejected = this.#isStoredRejected && expected === this.#storedText;
    const backupKey = `${key}.${isRejected ? "rejected" : "previous"}`;
    // The backup of a rejected text is its only copy, so it is never dropped.
    const backupPolicy = this.#hasBeenFull && !isRejected && { mayDropBackup: true };
    const change = { key, expected, text: next.text, backupKey, isLeaving, ...backupPolicy };
    chunksByReplacement.set(change, { text: next.chunks, expected: old?.chunks });
    return change;
  }

  /** Serializes the state in time slices while play goes on, and sends it. */
  async #write(isLeaving: boolean): Promise<boolean> {
    const state = this.#store.getState();
    const steps = this.#serializer.serialize(() => this.#store.save());
    const yieldIfDue = startTimeSlicing();
    for (let step = steps.next(); ; step = steps.next()) {
      if (step.done) return this.#send({ state, ...step.value }, isLeaving);
      const yielding = isLeaving ? undefined : yieldIfDue();
      if (!yielding) continue;
      if (!this.#skipsYields)
        await new Promise<void>((resume) => void yielding.then((this.#endYield = resume)));
      // The page may have time for only one write, so send the newest state.
      if (this.#skipsYields) return this.#send(this.#snapshot(), true);
    }
  }

  async #send(next: SerializedState, isLeaving: boolean): Promise<boolean> {
    const { state, text } = next;
    const expected = this.#expected;
    // If an unconfirmed write stored this very text, writing it again would overwrite the backup.
    const isAlreadyStored =
      this.hasUnconfirmedWrites &&
      !!expected &&
      isSameText(next, expected) &&
      this.#isOwnWrite(text);
    if (isAlreadyStored && (await this.#storage.read(this.#key)) !== text) return false;
    if (!isAlreadyStored) {
      this.#noteSent(next);
      if (isLeaving) this.#stateSentOnUnload = state;
      try {
        if (!(await this.#storage.replace(this.#replacement(expected, next, isLeaving))))
          return false;
      } catch (error) {
        this.#markUnconfirmed(text);
        this.#stateSentOnUnload = undefined;
        throw error;
      }
    }
    this.#setStored(text, state);
    this.#storedChunks = next.chunks;
    return true;
  }

  /** Reads the stored text, and adopts it if this slot wrote it. Gives `false` for a conflict. */
  async #resync(): Promise<boolean> {
    const stored = await this.#storage.read(this.#key);
    if (stored === this.#storedText) return true;
    if (!this.#isOwnWrite(stored)) return false;
    this.#setStored(stored, undefined);
    return true;
  }

  #setStored(text: string | null, state: unknown, isRejected = false): void {
    this.#storedText = text;
    this.#storedChunks = undefined;
    this.#isStoredRejected = isRejected;
    this.#savedState = state;
    this.#recentWrites = [];
    this.#stateSentOnUnload = undefined;
  }

  #noteSent(sent: ChunkedText): void {
    if (!this.#recentWrites.some((other) => isSameText(other, sent)))
      this.#recentWrites = [...this.#recentWrites, sent].slice(-MAX_RECENT_WRITES);
  }

  #markUnconfirmed(text: string): void {
    const writes = this.#unconfirmedWrites.add(fingerprint(text));
    if (writes.size > MAX_UNCONFIRMED_WRITES) writes.delete(writes.values().next().value!);
  }

  #isOwnWrite(text: string | null): boolean {
    return (
      text !== null && this.hasUnconfirmedWrites && this.#unconfirmedWrites.has(fingerprint(text))
    );
  }
}
