import type { GameStore } from "../../create-store.js";
import { OK, refuse, type Refusal, type Result } from "../../values/result.js";
import type { Connection } from "./connection.js";
import { fingerprint } from "../storages/fingerprint.js";
import type { LoadResult } from "../load.js";
import { finish, SaveTexts } from "./save-text.js";
import { piecesOf, type PiecedText } from "../storages/pieces.js";
import { startSlices } from "../storages/slices.js";
import { causeOf, isFull, NOT_UTF_8, type Replacement } from "../storages/storage.js";

/** What a load found: no save, the save, or a damaged save and a good one before it. */
export type LoadOutcome = "new" | "loaded" | "recovered";

export interface SaveManner {
  readonly overwrite?: boolean;
  readonly isLeaving?: boolean;
}

interface Snapshot extends PiecedText {
  readonly state: unknown;
}

/** Texts of ours are cut alike, so their pieces tell without a copy of the whole. */
const isSameText = (a: PiecedText, b: PiecedText): boolean =>
  a.pieces && b.pieces
    ? a.text.length === b.text.length &&
      a.pieces.every(({ text }, n) => text === b.pieces![n]?.text)
    : a.text === b.text;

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
  #seenPieces: PiecedText["pieces"];
  /** It is damaged or someone else's, and must not displace the previous good save. */
  #seenIsRejected = false;
  #savedState: unknown;
  /** The fingerprints of writes that may have landed or may yet. To find one is no conflict. */
  readonly #doubts = new Set<string>();
  /** The latest texts that were sent since the storage last told what it holds. */
  #unanswered: PiecedText[] = [];
  /** The state that is on its way in a write fit for a closing page. */
  #leftState: unknown;
  #hasBeenFull = false;
  /** A closing page's save is waiting, so those ahead of it must not pause. */
  #isHurried = false;
  #endPause: (() => void) | undefined;
  readonly #texts = new SaveTexts();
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
    if (isLeaving) this.#isHurried = false;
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

  /** Makes every save finish its text at once, up to the next that `isLeaving`. */
  hurry(): void {
    this.#isHurried = true;
    this.#endPause?.();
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
      const next = this.#snapshot();
      this.#leftState = next.state;
      this.#doubt(next.text);
      const overtaken = this.#unanswered.filter(({ text }) => text !== seen);
      // Where nothing compares, the overtaken write may be the last to land.
      for (const { text } of overtaken) this.#doubt(text);
      for (const expected of [this.#expected, ...overtaken]) {
        if (expected?.text !== next.text)
          this.#storage.replaceAtOnce(this.#replacement(expected, next, true)).catch(() => {});
      }
      this.#noteSent(next);
    } catch {
      // That `save` meets the same error, and reports it.
    }
  }

  get #expected(): PiecedText | null {
    return typeof this.#seen === "string" ? { text: this.#seen, pieces: this.#seenPieces } : null;
  }

  #snapshot(): Snapshot {
    return { state: this.#store.getState(), ...finish(this.#texts.make(() => this.#store.save())) };
  }

  #replacement(old: PiecedText | null, next: PiecedText, isLeaving: boolean): Replacement {
    const [key, expected] = [this.#key, old?.text ?? null];
    const isRejected = this.#seenIsRejected && expected === this.#seen;
    const backupKey = `${key}.${isRejected ? "rejected" : "previous"}`;
    // A rejected text has no other copy.
    const room = this.#hasBeenFull && !isRejected && { mayDropBackup: true };
    const change = { key, expected, text: next.text, backupKey, isLeaving, ...room };
    piecesOf.set(change, { text: next.pieces, expected: old?.pieces });
    return change;
  }

  /** Makes the text in slices while play goes on, and sends it. */
  async #write(isLeaving: boolean): Promise<boolean> {
    const state = this.#store.getState();
    const steps = this.#texts.make(() => this.#store.save());
    const pauseIfDue = startSlices();
    for (let step = steps.next(); ; step = steps.next()) {
      if (step.done) return this.#send({ state, ...step.value }, isLeaving);
      const pause = isLeaving ? undefined : pauseIfDue();
      if (!pause) continue;
      if (!this.#isHurried)
        await new Promise<void>((resume) => void pause.then((this.#endPause = resume)));
      // There may be time for one write only, so it has the newest state.
      if (this.#isHurried) return this.#send(this.#snapshot(), true);
    }
  }

  async #send(next: Snapshot, isLeaving: boolean): Promise<boolean> {
    const { state, text } = next;
    const expected = this.#expected;
    // Writing it a second time would make it its own backup.
    const hasLanded =
      this.mayBeOvertaken && !!expected && isSameText(next, expected) && this.#isOwn(text);
    if (hasLanded && (await this.#storage.read(this.#key)) !== text) return false;
    if (!hasLanded) {
      this.#noteSent(next);
      if (isLeaving) this.#leftState = state;
      try {
        if (!(await this.#storage.replace(this.#replacement(expected, next, isLeaving))))
          return false;
      } catch (error) {
        this.#doubt(text);
        this.#leftState = undefined;
        throw error;
      }
    }
    this.#see(text, state);
    this.#seenPieces = next.pieces;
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
    [this.#unanswered, this.#leftState, this.#seenPieces] = [[], undefined, undefined];
  }

  #noteSent(sent: PiecedText): void {
    if (!this.#unanswered.some((other) => isSameText(other, sent)))
      this.#unanswered = [...this.#unanswered, sent].slice(-MAX_UNANSWERED);
  }

  #doubt(text: string): void {
    const doubts = this.#doubts.add(fingerprint(text));
    if (doubts.size > MAX_DOUBTS) doubts.delete(doubts.values().next().value!);
  }

  #isOwn(text: string | null): boolean {
    return text !== null && this.mayBeOvertaken && this.#doubts.has(fingerprint(text));
  }
}
