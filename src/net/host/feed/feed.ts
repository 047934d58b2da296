import {
  readEntity,
  type Commit,
  type EntityId,
  type Kernel,
  type SaveData,
  type State,
} from "../../../store/net-seam.js";
import type { Snapshot } from "../../protocol.js";
import { Allowance } from "../allowance.js";
import { RemoteEvents, type Hearing } from "./events.js";
import { Onlookers } from "./onlookers.js";
import { Reminders } from "./reminders.js";
import { Round } from "./round.js";
import type { Filters, Scope } from "./scope.js";
import { Sight, type InterestOptions } from "./sight.js";
import { Views } from "./views.js";

/** In milliseconds: all downloads together get half of the host's time, in slices no longer than this. */
const DOWNLOAD_TIME = { burst: 5, perSecond: 500 };

interface FeedOptions {
  readonly kernel: Kernel;
  readonly isBare: boolean;
  readonly interest: InterestOptions | undefined;
  readonly precision: number | undefined;
  readonly timeoutMs: number;
  readonly updateIntervalMs: number;
  readonly onError: (error: unknown) => void;
  /** Has each connection send what is ready for it. */
  readonly deliver: () => void;
}

/** One who follows the feed. It must not change the store, or throw. */
export interface Follower {
  /** Called first in a round, before the changes are handed out. */
  readonly prepare: () => void;
  readonly take: (round: Round) => void;
  /** Called as events are committed, since what hides them may have changed by the round. */
  readonly hear: (hearing: Hearing) => void;
}

/** Gathers a store's commits into rounds, and hands each change to the replicas that it may concern. */
export class Feed {
  /** The number of loads. An id may mean something else after each. */
  epoch = 0;
  /** Entities from this id on were made since the world was loaded, so no other host knew them. */
  firstOwnId: EntityId;
  /** The state that the last round ended at. */
  sent: State;
  readonly filters: Filters;
  readonly followers = new Map<Scope, Follower>();
  #latest: State;
  #isFlushDue = false;
  #isFlushing = false;
  #flushTimer: ReturnType<typeof setTimeout> | undefined;
  #wakeUp: { at: number; timer: ReturnType<typeof setTimeout> } | undefined;
  #changed = new Set<EntityId>();
  readonly #downloadTime = new Allowance();
  readonly #events: RemoteEvents;
  readonly #options: FeedOptions;

  constructor(options: FeedOptions) {
    const { kernel, interest, precision, onError } = options;
    const { ledger } = kernel;
    this.#options = options;
    this.#latest = this.sent = ledger.state;
    this.firstOwnId = kernel.firstUnsavedId ?? ledger.state.nextId;
    const sight = interest && new Sight(kernel, interest);
    this.filters = {
      kernel,
      views: new Views(kernel, { precision, onError }),
      reminders: new Reminders(ledger),
      interest: sight && { sight, onlookers: new Onlookers(sight, ledger) },
    };
    this.#events = new RemoteEvents(this.filters, onError);
  }

  /** What a snapshot says whoever it is for. */
  get header(): Omit<Snapshot, "player" | "serial" | "isResumed" | "patches"> {
    const { views, interest } = this.filters;
    return {
      schema: views.schema,
      time: this.sent.time,
      timeoutMs: this.#options.timeoutMs,
      epoch: this.epoch,
      isBare: this.#options.isBare || undefined,
      hasInterest: interest && true,
      precision: views.precision,
    };
  }

  /** Takes a commit in, and says whether it has replaced the world. */
  note(commit: Commit): { isLoad: boolean } {
    const { state, previousState, changed, actions } = commit;
    const { reminders } = this.filters;
    const before = this.epoch;
    this.#latest = state as State;
    for (const action of actions) {
      if (action.type !== "store/Load") continue;
      this.epoch++;
      this.firstOwnId = (action as typeof action & { save: SaveData }).save.nextId;
    }
    for (const id of changed) this.#changed.add(id);
    reminders.wake(previousState as State, state as State, changed);
    const hearing = this.#events.hearingOf(commit);
    if (hearing) for (const follower of this.followers.values()) follower.hear(hearing);
    if (changed.length > 0 || hearing || reminders.readsClock) this.flushSoon();
    return { isLoad: this.epoch !== before };
  }

  flush(): void {
    this.#isFlushDue = false;
    clearTimeout(this.#flushTimer);
    // A transport may call back at once, in the middle of a delivery.
    if (this.#isFlushing) return this.flushSoon();
    this.#isFlushing = true;
    try {
      this.#runRound();
      this.#options.deliver();
    } finally {
      this.#isFlushing = false;
    }
  }

  flushSoon(): void {
    if (this.#isFlushDue) return;
    this.#isFlushDue = true;
    const { updateIntervalMs } = this.#options;
    if (updateIntervalMs > 0) this.#flushTimer = setTimeout(() => this.flush(), updateIntervalMs);
    else queueMicrotask(() => this.flush());
  }

  /** Has the connections try again, for a download that had to wait. */
  deliverIn(ms: number): void {
    const at = performance.now() + ms;
    if (this.#wakeUp && this.#wakeUp.at <= at) return;
    clearTimeout(this.#wakeUp?.timer);
    const timer = setTimeout(() => {
      this.#wakeUp = undefined;
      this.flush();
    }, Math.ceil(ms));
    this.#wakeUp = { at, timer };
  }

  /** Goes on with the downloads, without waiting for the next update. */
  resume(): void {
    queueMicrotask(() => this.flush());
  }

  /** Does one step of a download if there is time for it, and otherwise comes back later. */
  spareTime(step: () => void): boolean {
    const waitMs = this.#downloadTime.waitMs(DOWNLOAD_TIME);
    if (waitMs > 0) {
      // Until the slice is whole again, so that each wait is worth a timer.
      this.deliverIn(waitMs + DOWNLOAD_TIME.burst);
      return false;
    }
    const start = performance.now();
    step();
    this.#downloadTime.spend(performance.now() - start, 4 * DOWNLOAD_TIME.burst);
    return true;
  }

  close(): void {
    clearTimeout(this.#flushTimer);
    clearTimeout(this.#wakeUp?.timer);
  }

  #runRound(): void {
    const { views, reminders, interest } = this.filters;
    const [before, after, changed] = [this.sent, this.#latest, this.#changed];
    [this.sent, this.#changed] = [after, new Set()];
    const round = new Round(views, before.entities, after.entities);
    const scopes = [...this.followers.keys()];
    for (const follower of this.followers.values()) follower.prepare();

    for (const id of changed) {
      const [was, is] = [readEntity(before.entities, id), readEntity(after.entities, id)];
      interest?.onlookers.file(id, is);
      if (!scopes[0] || (interest && !interest.onlookers.alert(id, was, is))) continue;
      const isForAll =
        !interest ||
        (!interest.sight.options.exclude &&
          interest.sight.isEverywhere(was) &&
          interest.sight.isEverywhere(is));
      if (isForAll && !reminders.isAbout(id) && round.addToBroadcast(id, scopes[0].viewer))
        continue;
      for (const scope of scopes) scope.due.add(id);
    }
    for (const follower of this.followers.values()) follower.take(round);
  }
}
