import type { Room } from "@colyseus/core";
import {
  messageOf,
  refuse,
  startAutosave,
  type Autosave,
  type GameStore,
  type Refusal,
  type Result,
} from "../../store/net-seam.js";
import { Claim } from "./claim.js";
import { guardStorage } from "./guarded-storage.js";
import { JoinError } from "./join-errors.js";
import type { RoomSettings } from "./options.js";
import { sleep, within } from "./waiting.js";

const OPENING_MS = 60_000;
const RELEASE_MS = 1000;
const FIRST_RETRY_MS = 100;
const LONGEST_RETRY_MS = 2000;

interface Owner {
  readonly room: Pick<Room, "presence" | "roomName" | "roomId">;
  /** The world may be another room's by now, so this one must close. */
  readonly onLost: () => void;
}

/** A world's claim and its save. The claim is held from before the load until after the last write. */
export class OwnedWorld {
  readonly name: string;
  #stage: "opening" | "open" | "closing" | "closed" = "opening";
  #autosave: Autosave | undefined;
  #closing: Promise<void> | undefined;
  readonly #claim: Claim;
  readonly #settings: RoomSettings;
  readonly #onLost: () => void;

  constructor(name: string, settings: RoomSettings, { room, onLost }: Owner) {
    this.name = name;
    this.#settings = settings;
    this.#onLost = onLost;
    this.#claim = new Claim({
      presence: room.presence,
      key: `inkpost:owner:${room.roomName}:${name}`,
      holder: room.roomId,
      termMs: settings.claimMs,
      onLost: () => this.#stage === "open" && this.#lose(this.#describeLapse()),
    });
  }

  get isOwned(): boolean {
    return this.#claim.isHeld;
  }

  get #maySave(): boolean {
    return this.#stage === "open" || this.#stage === "closing";
  }

  /** Claims the world, and loads or populates it. If that fails, it leaves no trace. */
  async open(): Promise<GameStore> {
    try {
      if (!(await this.#claim.take()))
        throw new JoinError("WORLD_BUSY", "Another room has this world. Use joinOrCreate.");
      const store = await within(OPENING_MS, this.#load(), () => {
        throw new Error(`The world "${this.name}" did not open within ${OPENING_MS} ms.`);
      });
      if (!this.isOwned) throw new Error(this.#describeLapse());
      this.#stage = "open";
      return store;
    } catch (error) {
      await this.abandon();
      throw error;
    }
  }

  /** Saves until it has landed or never can, and says which. */
  async save(isWanted: () => boolean = () => true): Promise<boolean> {
    for (let failures = 0; this.#maySave && isWanted(); failures++) {
      const saved = await this.#trySave();
      if (saved.ok) return true;
      this.#report(saved);
      if (saved.reason === "SAVE_CONFLICT") break;
      await sleep(Math.min(LONGEST_RETRY_MS, FIRST_RETRY_MS * 2 ** failures));
    }
    return false;
  }

  /** Makes the last save, and then lets the world go. */
  close(): Promise<void> {
    return (this.#closing ??= (async () => {
      if (this.#stage === "open") this.#stage = "closing";
      if (await this.save()) await this.#autosave?.stop();
      await this.abandon();
    })());
  }

  /** Lets the world go, and writes nothing more. */
  async abandon(): Promise<void> {
    if (this.#stage === "closed") return;
    this.#stage = "closed";
    void this.#autosave?.stop();
    // A claim that cannot be released lapses.
    await within(RELEASE_MS, this.#claim.release().catch(this.#settings.onError), () => {});
  }

  async #load(): Promise<GameStore> {
    const { createStore, populate, storage, saveDelayMs, onError } = this.#settings;
    const store = createStore({ world: this.name });
    this.#autosave = startAutosave(store, {
      // No write gets through before the world is whole, or without the claim.
      storage: guardStorage(storage, () => this.#maySave && this.isOwned),
      key: this.name,
      delayMs: saveDelayMs,
      onError: (refusal) => this.#report(refusal),
    });
    const loaded = await this.#autosave.loaded;
    if (!loaded.ok) {
      if (loaded.reason.startsWith("STORAGE_")) throw new Error(loaded.message);
      onError(new Error(loaded.message));
      throw new JoinError("JOIN_REFUSED", `This world's save does not load (${loaded.reason}).`);
    }
    if (loaded.value === "new") await populate?.({ world: this.name, store });
    return store;
  }

  async #trySave(): Promise<Result> {
    // After a lapse the play can still be saved if nobody has the world. The storage itself
    // refuses if somebody has had it and written meanwhile.
    if (this.#stage === "closing" && !this.isOwned) {
      try {
        if (!(await this.#claim.take()))
          return refuse("SAVE_CONFLICT", `Another room took "${this.name}" before its last save.`);
        if (!this.#maySave) await this.#claim.release();
      } catch (error) {
        return refuse("STORAGE_FAILED", `"${this.name}" was not claimed: ${messageOf(error)}`);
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

  #describeLapse(): string {
    return `The claim on "${this.name}" lapsed: the presence failed, or this process stalled for most of claimMs.`;
  }
}
