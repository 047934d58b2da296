import type { GameStore } from "../../create-store.js";
import type { Refusal, Result } from "../../values/result.js";
import { connect } from "./connection.js";
import type { LoadResult } from "../load.js";
import { SaveSlot, stopped, type LoadOutcome, type SaveManner } from "./save-slot.js";
import type { AnyStorage } from "../storages/storage.js";
import { after, pause, TimeLimit } from "../storages/time-limit.js";

// `beforeunload` comes earliest, which a write to IndexedDB needs. Phones send only the others.
const LEAVING_EVENTS = ["beforeunload", "pagehide", "visibilitychange"];

const LOAD_PAUSES_MS = [100, 300, 900];
const LONGEST_BACK_OFF_MS = 30_000;
/** Later retries let a Node process end, or a storage that is gone would hold it for ever. */
const RETRIES_WORTH_STAYING_FOR = 3;
/** How often a save is read back after a write that failed, and so may still land on top of it. */
const LOOKS_AFTER_FAILURE = 15;

const mayPass = (result: Result): boolean =>
  !result.ok && (result.reason === "STORAGE_FAILED" || result.reason === "STORAGE_FULL");

/** What `startAutosave` takes. */
export interface AutosaveOptions {
  readonly storage: AnyStorage;
  /**
   * The save's name in the storage.
   * @default "world"
   */
  readonly key?: string;
  /**
   * How long after a change it is saved, together with all that follows meanwhile.
   * @default 1000
   */
  readonly delayMs?: number;
  /**
   * How long a read or a write may take before it counts as failed.
   * @default 15000
   */
  readonly timeoutMs?: number;
  /**
   * Gets each failure of a save that nobody asked for by `save`. Play goes on.
   * @default console.error
   */
  readonly onError?: (refusal: Refusal) => void;
}

/** A store's tie to a storage. */
export interface Autosave {
  /** The first load. Nothing is written before it ends, nor after it has failed. */
  readonly loaded: Promise<LoadResult<LoadOutcome>>;
  /** Saves now. `overwrite` replaces a save that conflicts or would not load, and keeps it aside. */
  readonly save: (options?: { overwrite?: boolean }) => Promise<Result>;
  /** Loads the stored save again, which is the other way out of a conflict. */
  readonly load: () => Promise<LoadResult<LoadOutcome>>;
  /** Saves what has changed, and stops. Within twice `timeoutMs` it says whether that was stored. */
  readonly stop: () => Promise<Result>;
}

/** Loads the store from a storage, and from then on saves it there whenever it has changed. */
export function startAutosave(
  store: Pick<GameStore, "save" | "load" | "getState" | "onCommit">,
  options: AutosaveOptions,
): Autosave {
  const {
    storage,
    key = "world",
    delayMs = 1000,
    timeoutMs = 15_000,
    onError = ({ message }) => console.error(message),
  } = options;
  if (!(timeoutMs > 0)) throw new RangeError(`timeoutMs must be above 0, and is ${timeoutMs}.`);
  const limit = new TimeLimit(timeoutMs, () => slot.mayBeOvertaken && noteChange());
  const slot: SaveSlot = new SaveSlot(store, connect(storage, limit), key);
  let queue: Promise<unknown> = Promise.resolve();
  let timer: ReturnType<typeof setTimeout> | undefined;
  let isStopped = false;
  let hasLoaded = false;
  /** The storage may lack something, and no save has set out with it yet. */
  let isDue = false;
  let isSaving = false;
  let failures = 0;
  let looks = 0;

  function enqueue<Value>(job: () => Promise<Value>): Promise<Value> {
    return (queue = queue.then(job)) as Promise<Value>;
  }

  function report(result: Result): void {
    if (result.ok) return;
    // An async handler may reject, too.
    (async () => onError(result))().catch((error: unknown) => console.error(result.message, error));
  }

  function saveAfter(ms: number, holdsProcess: boolean): void {
    clearTimeout(timer);
    if (isStopped) return;
    timer = after(ms, () => void save().then(report));
    if (!holdsProcess) timer.unref?.();
  }

  const backOff = (step: number): number =>
    Math.min(Math.min(Math.max(delayMs, 100), 1000) * 2 ** step, LONGEST_BACK_OFF_MS);

  function planNext(result: Result): void {
    if (mayPass(result)) {
      [isDue, looks] = [true, 0];
      saveAfter(backOff(failures), ++failures <= RETRIES_WORTH_STAYING_FOR);
      return;
    }
    failures = 0;
    if (result.ok && !isDue && slot.mayBeOvertaken && looks < LOOKS_AFTER_FAILURE)
      saveAfter(backOff(looks++), false);
  }

  const save = (manner: SaveManner = {}): Promise<Result> =>
    enqueue(async () => {
      clearTimeout(timer);
      [isDue, isSaving] = [false, true];
      let result = await slot.save(manner);
      // There may be no later. This also finds out whether only the reply was lost.
      if (manner.isLeaving && mayPass(result)) result = await slot.save(manner);
      isSaving = false;
      planNext(result);
      return result;
    });

  function leave(): void {
    if (!isDue && !isSaving) return;
    slot.hurry();
    slot.rush();
    if (!isStopped) void save({ isLeaving: true }).then(report);
  }

  function noteChange(): void {
    if (isDue) return;
    isDue = true;
    saveAfter(delayMs, true);
  }

  const load: Autosave["load"] = () =>
    enqueue(async () => {
      const giveUpAt = Date.now() + 2 * timeoutMs;
      let result = await slot.load(() => !isStopped);
      for (const ms of LOAD_PAUSES_MS) {
        if (result.ok || !mayPass(result) || Date.now() >= giveUpAt) break;
        await pause(ms);
        result = await slot.load(() => !isStopped);
      }
      if (result.ok && result.value !== "loaded") noteChange();
      return result;
    });
  const loaded = load().then((result) => ((hasLoaded = true), result));

  // A tick that only moves the clock is not worth a write.
  const unsubscribe = store.onCommit(({ changed }) => changed.length > 0 && noteChange());
  for (const type of LEAVING_EVENTS) globalThis.addEventListener?.(type, leave);

  return {
    loaded,
    load,
    save,
    async stop() {
      isStopped = true;
      slot.hurry();
      unsubscribe();
      clearTimeout(timer);
      try {
        if (hasLoaded) return await limit.finishWithin(2 * timeoutMs, save({ isLeaving: true }));
        limit.abandon();
        return stopped();
      } finally {
        // Not sooner, since the page may close while the last save waits for its turn.
        for (const type of LEAVING_EVENTS) globalThis.removeEventListener?.(type, leave);
      }
    },
  };
}
