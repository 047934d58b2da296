import type { GameStore } from "../create-store.js";
import type { Refusal, Result } from "../result.js";
import { SaveSlot, stopped, type LoadOutcome, type SaveManner } from "./save-slot.js";
import { toSaveStorage, type AnyStorage } from "./storage.js";

// `beforeunload` comes earliest, which a write to IndexedDB needs. Phones send only the others.
const LEAVING_EVENTS = ["beforeunload", "pagehide", "visibilitychange"];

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
   * Gets each failure of a save that nobody asked for by `save`. Play goes on.
   * @default console.error
   */
  readonly onError?: (refusal: Refusal) => void;
}

/** A store's tie to a storage. */
export interface Autosave {
  /** The first load. Nothing is written before it ends, nor after it has failed. */
  readonly loaded: Promise<Result<LoadOutcome>>;
  /** Saves now. `overwrite` replaces a save that conflicts or would not load, and keeps it aside. */
  readonly save: (options?: { overwrite?: boolean }) => Promise<Result>;
  /** Loads the stored save again, which is the other way out of a conflict. */
  readonly load: () => Promise<Result<LoadOutcome>>;
  /** Saves what has changed, and stops. */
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
    onError = ({ message }) => console.error(message),
  } = options;
  const slot = new SaveSlot(store, toSaveStorage(storage), key);
  let queue: Promise<unknown> = Promise.resolve();
  let timer: ReturnType<typeof setTimeout> | undefined;
  let isStopped = false;
  let hasLoaded = false;
  let isDue = false;

  function enqueue<Value>(job: () => Promise<Value>): Promise<Value> {
    return (queue = queue.then(job)) as Promise<Value>;
  }

  const save = (manner: SaveManner = {}): Promise<Result> =>
    enqueue(() => {
      clearTimeout(timer);
      isDue = false;
      return slot.save(manner);
    });

  function saveIfDue(leaving?: Event): void {
    if (isDue) void save({ isLeaving: !!leaving }).then((result) => result.ok || onError(result));
  }

  function noteChange(): void {
    if (isDue || isStopped) return;
    isDue = true;
    timer = setTimeout(() => saveIfDue(), delayMs);
  }

  const load: Autosave["load"] = () => enqueue(() => slot.load(() => !isStopped));
  const loaded = load().then((result) => {
    hasLoaded = true;
    if (result.ok && result.value !== "loaded") noteChange();
    return result;
  });

  // A tick that only moves the clock is not worth a write.
  const unsubscribe = store.onCommit(({ changed }) => changed.length > 0 && noteChange());
  for (const type of LEAVING_EVENTS) globalThis.addEventListener?.(type, saveIfDue);

  return {
    loaded,
    load,
    save,
    async stop() {
      isStopped = true;
      unsubscribe();
      clearTimeout(timer);
      for (const type of LEAVING_EVENTS) globalThis.removeEventListener?.(type, saveIfDue);
      return hasLoaded ? save({ isLeaving: true }) : stopped();
    },
  };
}
