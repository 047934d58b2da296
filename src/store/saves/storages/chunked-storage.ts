import type { AnyStorage, Replacement, SaveStorage } from "./storage.js";

/** A part of a save's text. An id always stands for the same text. */
export interface StoredChunk {
  readonly id: string;
  readonly text: string;
}

/** One version of a save. Its text is that of its chunks, in order. */
export interface StoredSave {
  /** The id of the write that made it. After a lost reply, autosave reads this back. */
  readonly revision: string;
  readonly chunks: readonly StoredChunk[];
}

/** A compare-and-swap request: store `next` under `key`, but only if that is still at `expected`. */
export interface SaveCommit extends Omit<Replacement, "expected" | "text"> {
  /** The object that `read` gave, or an earlier commit's `next`. `null` expects that there is no save. */
  readonly expected: StoredSave | null;
  /** The save to store. */
  readonly next: StoredSave;
  /** The chunks of `next` that `expected` lacks. Only these need writing. */
  readonly changed: readonly StoredChunk[];
}

/**
 * A database that holds each save as chunks, and a manifest of its revision and its chunks' ids.
 * Pass one to `defineChunkedStorage`.
 */
export interface ChunkedStorage {
  /**
   * The save under `key`, read in one transaction, or `null` if there is none. Give a lost chunk
   * the text `"\0"`: the save then counts as damaged, and the previous one is loaded.
   */
  readonly read: (key: string) => Promise<StoredSave | null>;
  /**
   * In one transaction: moves the manifest under `key` to `backupKey`, writes the new manifest and the
   * changed chunks, and removes the chunks that no manifest refers to. If the stored revision is not the
   * expected one, it writes nothing and gives `false`.
   */
  readonly commit: (commit: SaveCommit) => Promise<boolean>;
}

/** Uses `+`, which leaves it to whoever reads the text to copy it. `join` would copy at once. */
export const textOf = ({ chunks }: StoredSave): string =>
  chunks.reduce((whole, { text }) => whole + text, "");

/** A save in a single chunk. */
export const wholeSave = (revision: string, text: string): StoredSave => ({
  revision,
  chunks: [{ id: revision, text }],
});

/** An id that no other writer has. Some JavaScript engines on phones lack `crypto`. */
export function createWriterId(): string {
  const fallback = (): number[] => [Math.random(), Math.random()].map((share) => share * 2 ** 32);
  const words = globalThis.crypto?.getRandomValues(new Uint32Array(2)) ?? fallback();
  return Array.from(words, (word) => Math.floor(word).toString(36).padStart(7, "0")).join("");
}

/** A chunked storage, seen as one that holds whole texts. */
class WholeTextView implements SaveStorage {
  /** The latest saves read or sent. An unloading page has no time to read the one that it expects. */
  #recent: { key: string; save: StoredSave }[] = [];
  readonly #storage: ChunkedStorage;

  constructor(storage: ChunkedStorage) {
    this.#storage = storage;
  }

  readonly #read = async (key: string): Promise<string | null> => {
    const save = await this.#storage.read(key);
    if (save) this.#remember(key, save);
    return save && textOf(save);
  };

  readonly #replace = async ({ expected, text, ...options }: Replacement): Promise<boolean> => {
    const { key } = options;
    const next = wholeSave(createWriterId(), text);
    const commit = (base: StoredSave | null): Promise<boolean> =>
      this.#storage.commit({ ...options, expected: base, next, changed: next.chunks });
    const known = this.#recent.findLast(
      (each) => each.key === key && textOf(each.save) === expected,
    );
    this.#remember(key, next);
    if (expected === null) return commit(null);
    if (known && (await commit(known.save))) return true;
    const stored = await this.#storage.read(key);
    return !!stored && textOf(stored) === expected && commit(stored);
  };

  readonly read = this.#read;
  readonly replace = this.#replace;

  /**
   * Autosave uses this in place of the two methods, unless a game has wrapped them, say to encrypt the
   * text. A getter is not copied by a spread, so such a wrapper lacks it.
   */
  get chunked(): ChunkedStorage | undefined {
    return this.read === this.#read && this.replace === this.#replace ? this.#storage : undefined;
  }

  #remember(key: string, save: StoredSave): void {
    this.#recent = [...this.#recent.slice(-1), { key, save }];
  }
}

/**
 * Makes a storage for `startAutosave` or a room, which then write only the chunks that have
 * changed. Its `read` exports a world as JSON text, and its `replace` imports one. The first save
 * after an import writes the whole world.
 */
export function defineChunkedStorage(storage: ChunkedStorage): SaveStorage {
  return new WholeTextView(storage);
}

export function chunkedStorageOf(storage: AnyStorage): ChunkedStorage | undefined {
  return (storage as { chunked?: ChunkedStorage }).chunked;
}
