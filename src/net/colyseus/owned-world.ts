import type { Room } from "@colyseus/core";
import {
  refuse,
  startAutosave,
  type Autosave,
  type GameStore,
  type Refusal,
  type Result,
} from "../../store/index.js";
import { messageOf } from "../../store/values/result.js";
import { Lease } from "./lease.js";
import { fenceStorage } from "./fenced-storage.js";
import { JoinError } from "./join-errors.js";
import type { RoomSettings } from "./options.js";
import { sleep, withTimeout } from "../timers.js";

const OPENING_MS = 60_000;
const RELEASE_MS = 1000;
const FIRST_RETRY_MS = 100;
const MAX_RETRY_MS = 2000;

interface Owner {
  readonly room: Pick<Room, "presence" | "roomName" | "roomId">;
  /** The world may be another room's by now, so this one must close. */
  readonly onLost: () => void;
}

/** A world's lease and its save. The lease is held from before the load until after the last write. */
export class OwnedWorld {
  readonly name: string;
  #stage: "opening" | "open" | "closing" | "closed" = "opening";
  #autosave: Autosave | undefined;
  #closing: Promise<void> | undefined;
  readonly #lease: Lease;
  readonly #settings: RoomSettings;
  readonly #onLost: () => void;

  constructor(name: string, settings: RoomSettings, { room, onLost }: Owner) {
    this.name = name;
    this.#settings = settings;
    this.#onLost = onLost;
    this.#lease = new Lease({
      presence: room.presence,
      key: `inkpost:owner:${room.roomName}:${name}`,
      holder: room.roomId,
      termMs: settings.claimMs,
      onLost: () => this.#stage === "open" && this.#lose(this.#describeExpiry()),
    });
  }

  get isOwned(): boolean {
    return this.#lease.isHeld;
  }

  get #maySave(): boolean {
    return this.#stage === "open" || this.#stage === "closing";
  }

  /** Acquires the lease, and loads or populates the world. If that fails, it leaves no trace. */
  async open(): Promise<GameStore> {
    try {
      if (!(await this.#lease.acquire()))
        throw new JoinError("WORLD_BUSY", "Another room has this world. Use joinOrCreate.");
      const store = await withTimeout(OPENING_MS, this.#load(), () => {
        throw new Error(`The world "${this.name}" did not open within ${OPENING_MS} ms.`);
      });
      if (!this.isOwned) throw new Error(this.#describeExpiry());
      this.#stage = "open";
      return store;
    } catch (error) {
      await this.abandon();
      throw error;
    }
  }

  /** Saves once, and gives the result. A conflict also closes the room. */
  readonly saveOnce: Autosave["save"] = async (options) => {
    const saved = await this.#autosave!.save(options);
    if (!saved.ok && saved.reason === "SAVE_CONFLICT" && this.#stage === "open") this.#onLost();
    return saved;
  };

  /** Retries the save, with backoff, until it succeeds or never can. It says whether it succeeded. */
  async save(isWanted: () => boolean = () => true): Promise<boolean> {
    for (let failures = 0; this.#maySave && isWanted(); failures++) {
      const saved = await this.#trySave();
      if (saved.ok) return true;
      this.#report(saved);
      if (saved.reason === "SAVE_CONFLICT") break;
      await sleep(Math.min(MAX_RETRY_MS, FIRST_RETRY_MS * 2 ** failures));
    }
    return false;
  }

  /** Makes the last save, and then releases the lease. */
  close(): Promise<void> {
    return (this.#closing ??= (async () => {
      if (this.#stage === "open") this.#stage = "closing";
      if (await this.save()) await this.#autosave?.stop();
      await this.abandon();
    })());
  }

  /** Releases the lease, and writes nothing more. */
  async abandon(): Promise<void> {
    if (this.#stage === "closed") return;
    this.#stage = "closed";
    void this.#autosave?.stop();
    // A lease that cannot be released expires by itself.
    await withTimeout(RELEASE_MS, this.#lease.release().catch(this.#settings.onError), () => {});
  }

  async #load(): Promise<GameStore> {
    const { createStore, populate, storage, saveDelayMs, onError } = this.#settings;
    const store = createStore({ world: this.name });
    this.#autosave = startAutosave(store, {
      // No write gets through without the lease, and none of the world before that is populated.
      storage: fenceStorage(storage, (key) => this.isOwned && (this.#maySave || key !== this.name)),
      key: this.name,
      delayMs: saveDelayMs,
      onError: (refusal) => this.#report(refusal),
    });
    const loaded = await this.#autosave.loaded;
    if (!loaded.ok) {
      if (["STORAGE_FAILED", "LOAD_FAILED"].includes(loaded.reason))
        throw new Error(loaded.message);
      onError(new Error(loaded.message));
      throw new JoinError("JOIN_REFUSED", `This world's save does not load (${loaded.reason}).`);
    }
    if (loaded.value === "recovered")
      onError(new Error(`The save "${this.name}" is damaged, so the previous one was loaded.`));
    if (loaded.value === "new") await populate?.({ world: this.name, store });
    return store;
  }

  async #trySave(): Promise<Result> {
    // After the lease has expired, the world can still be saved if the lease is free. If another room
    // has written meanwhile, the storage's compare-and-swap refuses this save.
    if (this.#stage === "closing" && !this.isOwned) {
      try {
        if (!(await this.#lease.acquire()))
          return refuse("SAVE_CONFLICT", `Another room took "${this.name}" before its last save.`, {
            key: this.name,
          });
        if (!this.#maySave) await this.#lease.release();
      } catch (error) {
        return refuse("STORAGE_FAILED", `"${this.name}" was not claimed: ${messageOf(error)}`, {
          key: this.name,
        });
      }
    }
    return this.#autosave!.save();
  }

  #report({ reason, message }: Refusal): void {
    if (!this.#maySave) return;
    if (reason === "SAVE_CONFLICT") this.#lose(message);
    else this.#settings.onError(new Error(message));
  }

  #lose(message: string): void {
    if (this.#stage === "open") this.#onLost();
    this.#settings.onError(new Error(message));
  }

  #describeExpiry(): string {
    return `The claim on "${this.name}" lapsed: the presence failed, or this process stalled for most of claimMs.`;
  }
}
