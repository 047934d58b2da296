import type { GameStore } from "../../create-store.js";
import type { Refusal, Result } from "../../values/result.js";
import { adaptStorage } from "./slot-storage.js";
import type { LoadResult } from "../load.js";
import type { LoadOutcome } from "./load-slot.js";
import { SaveSlot, stoppedBeforeLoad, type SaveOptions } from "./save-slot.js";
import type { AnyStorage } from "../storages/storage.js";
import { startTimer, sleep, StorageTimeout } from "../storages/timeout.js";

// `beforeunload` fires first, and IndexedDB needs that time. Phones fire only the other two.
const UNLOAD_EVENTS = ["beforeunload", "pagehide", "visibilitychange"];

/** The pauses between the tries of a load. None is made once twice `timeoutMs` has passed. */
const LOAD_RETRY_DELAYS_MS = [100, 300, 900];
/** A failed write is retried after `delayMs`, kept within 0.1 to 1 s, and then twice as late each time. */
const MAX_BACKOFF_MS = 30_000;
/**
 * How many retries keep a Node process alive. With no limit, a dead storage would block its exit.
 */
const KEEP_ALIVE_RETRIES = 3;
/** How often the save is read back after a failed write, which may yet overwrite it. */
const MAX_READ_BACKS = 15;

const isRetryable = (result: Result): boolean =>
  !result.ok && (result.reason === "STORAGE_FAILED" || result.reason === "STORAGE_FULL");

/** What `startAutosave` takes. */
export interface AutosaveOptions {
  /** Where the save is kept. */
  readonly storage: AnyStorage;
  /**
   * The save's name in the storage. Backups add `.previous`, `.rejected` or `.orphaned` to it.
   * @default "world"
   */
  readonly key?: string;
  /**
   * How long after a change the save starts. Further changes in that time join the same save.
   * @default 1000
   */
  readonly delayMs?: number;
  /**
   * How long a read or a write may take before it counts as failed.
   * @default 15000
   */
  readonly timeoutMs?: number;
  /**
   * Called when an automatic save fails. Play goes on, and so does saving if this throws. A call of
   * `save` or `stop` returns its failure instead.
   * @default console.error
   */
  readonly onError?: (refusal: Refusal) => void;
}

/** Controls a running autosave. Made by `startAutosave`. */
export interface Autosave {
  /**
   * The first load. Nothing is written before it ends, nor after it has failed. A storage that
   * cannot be read gives `STORAGE_FAILED` after a few tries.
   */
  readonly loaded: Promise<LoadResult<LoadOutcome>>;
  /**
   * Saves now. `overwrite` replaces a save that conflicts or would not load, and keeps that one
   * under `<key>.rejected`.
   */
  readonly save: (options?: { overwrite?: boolean }) => Promise<Result>;
  /** Loads the stored save again. This resolves a conflict in favour of the stored save. */
  readonly load: () => Promise<LoadResult<LoadOutcome>>;
  /**
   * Saves what has changed, and stops. Within twice `timeoutMs` it says whether that was stored,
   * and it leaves no timer. Without it, only the first few retries keep a Node process alive.
   */
  readonly stop: () => Promise<Result>;
}

/**
 * Loads the store from a storage, and from then on saves it there whenever it has changed. Each
 * write is a compare-and-swap, so another tab's save is reported as `SAVE_CONFLICT` and not
 * overwritten. A write that fails is retried with exponential backoff, and one whose reply was lost
 * is no conflict.
 *
 * It stores `JSON.stringify(store.save())`, and keeps one copy of that text in memory. Changed
 * chunks are serialized in time slices while play goes on. A load, `stop`, an unloading page and a
 * failed write block the thread for longer. So does wrapping the store's `save`, or the storage's
 * `read` or `replace`, which makes the save a single chunk.
 */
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
  const timeout = new StorageTimeout(timeoutMs, () => slot.mayBeOverwritten && markDirty());
  const slot: SaveSlot = new SaveSlot(store, adaptStorage(storage, timeout), key);
  let queue: Promise<unknown> = Promise.resolve();
  let timer: ReturnType<typeof setTimeout> | undefined;
  let isStopped = false;
  let hasLoaded = false;
  /** The storage may be out of date, and no save has started since. */
  let isDirty = false;
  let isSaving = false;
  let failures = 0;
  let readBacks = 0;

  function enqueue<Value>(job: () => Promise<Value>): Promise<Value> {
    return (queue = queue.then(job)) as Promise<Value>;
  }

  function report(result: Result): void {
    if (result.ok) return;
    // The async wrapper catches both a throw and a rejection from `onError`.
    (async () => onError(result))().catch((error: unknown) => console.error(result.message, error));
  }

  function saveAfter(ms: number, keepsProcessAlive: boolean): void {
    clearTimeout(timer);
    if (isStopped) return;
    timer = startTimer(ms, () => void save().then(report));
    if (!keepsProcessAlive) timer.unref?.();
  }

  const backoffMs = (step: number): number =>
    Math.min(Math.min(Math.max(delayMs, 100), 1000) * 2 ** step, MAX_BACKOFF_MS);

  function scheduleFollowUp(result: Result): void {
    if (isRetryable(result)) {
      [isDirty, readBacks] = [true, 0];
      saveAfter(backoffMs(failures), ++failures <= KEEP_ALIVE_RETRIES);
      return;
    }
    failures = 0;
    if (result.ok && !isDirty && slot.mayBeOverwritten && readBacks < MAX_READ_BACKS)
      saveAfter(backoffMs(readBacks++), false);
  }

  const save = (saveOptions: SaveOptions = {}): Promise<Result> =>
    enqueue(async () => {
      clearTimeout(timer);
      [isDirty, isSaving] = [false, true];
      let result = await slot.save(saveOptions);
      // An unloading page cannot retry later, so retry now. The retry also finds out whether the
      // write succeeded and only its reply was lost.
      if (saveOptions.isLeaving && isRetryable(result)) result = await slot.save(saveOptions);
      isSaving = false;
      scheduleFollowUp(result);
      return result;
    });

  function onUnload(): void {
    if (!isDirty && !isSaving) return;
    slot.skipYields();
    slot.flushOnUnload();
    if (!isStopped) void save({ isLeaving: true }).then(report);
  }

  function markDirty(): void {
    if (isDirty) return;
    isDirty = true;
    saveAfter(delayMs, true);
  }

  const load: Autosave["load"] = () =>
    enqueue(async () => {
      const giveUpAt = Date.now() + 2 * timeoutMs;
      let result = await slot.load(() => !isStopped);
      for (const ms of LOAD_RETRY_DELAYS_MS) {
        if (result.ok || !isRetryable(result) || Date.now() >= giveUpAt) break;
        await sleep(ms);
        result = await slot.load(() => !isStopped);
      }
      if (result.ok && result.value !== "loaded") markDirty();
      return result;
    });
  const loaded = load().then((result) => ((hasLoaded = true), result));

  // A tick that only moves the clock is not worth a write.
  const unsubscribe = store.onCommit(({ changed }) => changed.length > 0 && markDirty());
  for (const type of UNLOAD_EVENTS) globalThis.addEventListener?.(type, onUnload);

  return {
    loaded,
    load,
    save,
    async stop() {
      isStopped = true;
      slot.skipYields();
      unsubscribe();
      clearTimeout(timer);
      try {
        if (hasLoaded) return await timeout.finishWithin(2 * timeoutMs, save({ isLeaving: true }));
        timeout.abandonPending();
        return stoppedBeforeLoad();
      } finally {
        // Removed last, because the page may unload while the final save is still queued.
        for (const type of UNLOAD_EVENTS) globalThis.removeEventListener?.(type, onUnload);
      }
    },
  };
}
