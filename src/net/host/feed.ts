import type { Commit, EntityId, SaveData, State, Viewer } from "../../store/net-seam.js";
import type { Snapshot } from "../protocol.js";
import type { Session } from "./sessions.js";
import type { Views } from "./views.js";

interface FeedOptions {
  readonly state: State;
  readonly firstOwnId: EntityId | undefined;
  readonly isBare: boolean;
  readonly views: Views;
  readonly timeoutMs: number;
  readonly updateIntervalMs: number;
  readonly deliver: (patchesFor: (viewer: Viewer) => string) => void;
}

/** Turns a store's commits into snapshots and updates. */
export class Feed {
  /** The number of loads. An id may mean something else after each. */
  epoch = 0;
  /** Entities from this id on were made since the world was loaded, so no other host knew them. */
  #firstOwnId: EntityId;
  #latest: State;
  #sent: State;
  #isFlushDue = false;
  #changed = new Set<EntityId>();
  readonly #options: FeedOptions;

  constructor(options: FeedOptions) {
    this.#options = options;
    this.#latest = this.#sent = options.state;
    this.#firstOwnId = options.firstOwnId ?? options.state.nextId;
  }

  /** Takes a commit in, and says whether it has replaced the world. */
  note({ state, changed, actions }: Commit): { isLoad: boolean } {
    const before = this.epoch;
    this.#latest = state as State;
    for (const action of actions) {
      if (action.type !== "store/Load") continue;
      this.epoch++;
      this.#firstOwnId = (action as typeof action & { save: SaveData }).save.nextId;
    }
    for (const id of changed) this.#changed.add(id);
    if (changed.length > 0) this.flushSoon();
    return { isLoad: this.epoch !== before };
  }

  flush(): void {
    const { views, deliver } = this.#options;
    const patchesFor = views.differ(this.#sent.entities, this.#latest.entities, this.#changed);
    this.#isFlushDue = false;
    this.#sent = this.#latest;
    this.#changed = new Set();
    deliver(patchesFor);
  }

  flushSoon(): void {
    if (this.#isFlushDue) return;
    this.#isFlushDue = true;
    const { updateIntervalMs } = this.#options;
    if (updateIntervalMs > 0) setTimeout(() => this.flush(), updateIntervalMs);
    else queueMicrotask(() => this.flush());
  }

  takeSnapshot(viewer: Viewer, session: Session): Omit<Snapshot, "serial"> {
    const { views, timeoutMs, isBare } = this.#options;
    const patches = views.snapshot(this.#sent.entities, viewer);
    return {
      schema: views.schema,
      player: viewer.player,
      time: this.#sent.time,
      timeoutMs,
      patches,
      epoch: this.epoch,
      isBare: isBare || undefined,
      isResumed: session.isResumed,
      // Of those shown, since the counter itself would tell how many entities are hidden.
      lastInherited: session.knewAnotherHost
        ? patches.reduce((last, [id]) => (id < this.#firstOwnId ? Math.max(last, id) : last), 0)
        : undefined,
    };
  }
}
