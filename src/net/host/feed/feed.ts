import type { Commit, EntityId, SaveData } from "../../../store/index.js";
import { readRecord, type HostAccess, type State } from "../../../store/net-seam.js";
import type { Snapshot } from "../../protocol.js";
import { InterestIndex } from "../interest/interest-index.js";
import { InterestRules, type InterestOptions } from "../interest/interest-rules.js";
import type { InterestSet } from "../interest/interest-set.js";
import { TokenBucket } from "../token-bucket.js";
import type { FeedContext } from "./context.js";
import { RemoteEvents, type EventFilter } from "./events.js";
import { Round } from "./round.js";
import { ViewDependencies } from "./view-dependencies.js";
import { Views } from "./views.js";

/** A token is a millisecond: all downloads together get half of the host's time, in slices of 5 ms. */
const DOWNLOAD_TIME = { burst: 5, perSecond: 500 };

/** The loads whose world a host has served, and whose later entities replicas may therefore know. */
const servedLoads = new WeakSet<object>();

interface FeedOptions {
  readonly store: HostAccess;
  readonly isBare: boolean;
  readonly interest: InterestOptions | undefined;
  readonly precision: number | undefined;
  readonly timeoutMs: number;
  readonly updateIntervalMs: number;
  readonly onError: (error: unknown) => void;
  /** Makes each connection send what is ready for it. */
  readonly deliver: () => void;
}

/** A subscriber must not change the store, and must not throw. */
export interface FeedSubscriber {
  /** Called first in a round, before the changed entities are marked as dirty. */
  readonly beforeRound: () => void;
  readonly onRound: (round: Round) => void;
  /** Called at each commit with events, since their visibility may have changed by the next round. */
  readonly onEvents: (filter: EventFilter) => void;
}

/** Batches a store's commits into rounds, and passes each change to the replicas that it may concern. */
export class Feed {
  /** The number of loads. After each, an id may mean another entity. */
  epoch = 0;
  /** Entities from this id on were spawned after the load, so no earlier host has shown them. */
  firstNewId: EntityId;
  /** The state at the end of the last round. */
  sentState: State;
  readonly context: FeedContext;
  readonly subscribers = new Map<InterestSet, FeedSubscriber>();
  #latestState: State;
  #isFlushScheduled = false;
  #isFlushing = false;
  #flushTimer: ReturnType<typeof setTimeout> | undefined;
  #retry: { at: number; timer: ReturnType<typeof setTimeout> } | undefined;
  #changed = new Set<EntityId>();
  readonly #downloadTime = new TokenBucket();
  readonly #events: RemoteEvents;
  readonly #options: FeedOptions;

  constructor(options: FeedOptions) {
    const { store, interest, precision, onError } = options;
    this.#options = options;
    this.#latestState = this.sentState = store.getState();
    const load = store.getLastLoad();
    this.firstNewId = load && !servedLoads.has(load) ? load.nextId : this.sentState.nextId;
    const rules = interest && new InterestRules(store, interest);
    this.context = {
      store,
      views: new Views(store, { precision, onError }),
      dependencies: new ViewDependencies(store),
      interest: rules && { rules, index: new InterestIndex(rules, store) },
    };
    this.#events = new RemoteEvents(this.context, onError);
  }

  /** The part of a snapshot that is the same for every player. */
  get snapshotHeader(): Omit<Snapshot, "player" | "serial" | "isResumed" | "patches"> {
    const { views, interest } = this.context;
    return {
      schema: views.schema,
      time: this.sentState.time,
      timeoutMs: this.#options.timeoutMs,
      epoch: this.epoch,
      isBare: this.#options.isBare || undefined,
      hasInterest: interest && true,
      precision: views.precision,
    };
  }

  /** Adds a commit to the next round, and says whether the commit has replaced the world. */
  addCommit(commit: Commit): { isLoad: boolean } {
    const { state, previousState, changed, actions } = commit;
    const { dependencies } = this.context;
    const epochBefore = this.epoch;
    this.#latestState = state as State;
    for (const action of actions) {
      if (action.type !== "store/Load") continue;
      this.epoch++;
      this.firstNewId = (action as typeof action & { save: SaveData }).save.nextId;
    }
    for (const id of changed) this.#changed.add(id);
    dependencies.invalidate(previousState as State, state as State, changed);
    const filter = this.#events.filterFor(commit);
    if (filter) for (const subscriber of this.subscribers.values()) subscriber.onEvents(filter);
    if (changed.length > 0 || filter || dependencies.dependsOnClock) this.scheduleFlush();
    return { isLoad: this.epoch !== epochBefore };
  }

  flush(): void {
    this.#isFlushScheduled = false;
    clearTimeout(this.#flushTimer);
    // A synchronous transport may call back in the middle of a delivery.
    if (this.#isFlushing) return this.scheduleFlush();
    this.#isFlushing = true;
    try {
      this.#runRound();
      this.#options.deliver();
    } finally {
      this.#isFlushing = false;
    }
  }

  /** Flushes at the end of the update interval. */
  scheduleFlush(): void {
    if (this.#isFlushScheduled) return;
    this.#isFlushScheduled = true;
    const { updateIntervalMs } = this.#options;
    if (updateIntervalMs > 0) this.#flushTimer = setTimeout(() => this.flush(), updateIntervalMs);
    else queueMicrotask(() => this.flush());
  }

  /** Flushes after `ms` at the latest, for a download that has to wait that long. */
  flushIn(ms: number): void {
    const at = performance.now() + ms;
    if (this.#retry && this.#retry.at <= at) return;
    clearTimeout(this.#retry?.timer);
    const timer = setTimeout(() => {
      this.#retry = undefined;
      this.flush();
    }, Math.ceil(ms));
    this.#retry = { at, timer };
  }

  /** Goes on with the downloads, without waiting for the update interval. */
  resumeDownloads(): void {
    queueMicrotask(() => this.flush());
  }

  /** Runs one step of a download if the time slice has room. If not, it schedules a retry. */
  runInTimeSlice(step: () => void): boolean {
    const waitMs = this.#downloadTime.waitMs(DOWNLOAD_TIME);
    if (waitMs > 0) {
      // Waiting for more than one token saves a timer for each millisecond of work.
      this.flushIn(waitMs + DOWNLOAD_TIME.burst);
      return false;
    }
    const start = performance.now();
    step();
    this.#downloadTime.spend(performance.now() - start, 4 * DOWNLOAD_TIME.burst);
    return true;
  }

  close(): void {
    clearTimeout(this.#flushTimer);
    clearTimeout(this.#retry?.timer);
    const load = this.context.store.getLastLoad();
    if (load) servedLoads.add(load);
  }

  #runRound(): void {
    const { views, dependencies, interest } = this.context;
    const [before, after, changed] = [this.sentState, this.#latestState, this.#changed];
    this.sentState = after;
    this.#changed = new Set();
    const round = new Round(views, before.entities, after.entities);
    const interestSets = [...this.subscribers.keys()];
    const anyViewer = interestSets[0]?.viewer;
    for (const subscriber of this.subscribers.values()) subscriber.beforeRound();

    for (const id of changed) {
      const [was, is] = [readRecord(before.entities, id), readRecord(after.entities, id)];
      interest?.index.updateEntity(id, is);
      if (!anyViewer) continue;
      if (interest && interest.index.markDirty(id, was, is) !== "concerns all") continue;
      const isVisibleToAll =
        !interest ||
        (!interest.rules.options.exclude &&
          interest.rules.isGlobal(was) &&
          interest.rules.isGlobal(is));
      if (isVisibleToAll && !dependencies.hasViewOf(id) && round.tryBroadcast(id, anyViewer))
        continue;
      for (const interestSet of interestSets) interestSet.dirtyEntities.add(id);
    }
    for (const subscriber of this.subscribers.values()) subscriber.onRound(round);
  }
}
