import type { Commit, EntityId, SaveData } from "../../../store/index.js";
import { readRecord, type HostAccess, type State } from "../../../store/net-seam.js";
import { movesAnything, StampClock } from "../../movement.js";
import type { Snapshot } from "../../protocol.js";
import { InterestIndex } from "../interest/interest-index.js";
import { InterestRules, type InterestOptions } from "../interest/interest-rules.js";
import type { InterestSet } from "../interest/interest-set.js";
import type { HostCounters } from "../stats.js";
import type { FeedContext } from "./context.js";
import { DownloadScheduler } from "./download-scheduler.js";
import { RemoteEvents, type EventFilter } from "./events.js";
import { Round } from "./round.js";
import { ViewDependencies } from "./view-dependencies.js";
import { Views } from "./views.js";

/** The loads whose world a host has served, and whose later entities replicas may therefore know. */
const servedLoads = new WeakSet<object>();

interface FeedOptions {
  readonly store: HostAccess;
  readonly isBare: boolean;
  readonly interest: InterestOptions | undefined;
  readonly precision: number | undefined;
  readonly timeoutMs: number;
  readonly updateIntervalMs: number;
  readonly counters: HostCounters;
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
  /** The time of the last round that had a tick or a move, as text for an update. */
  timePart = "";
  readonly clock = new StampClock();
  readonly context: FeedContext;
  readonly downloads: DownloadScheduler;
  readonly subscribers = new Map<InterestSet, FeedSubscriber>();
  #latestState: State;
  /** The timestamp of the latest move since the last round. */
  #moveStamp: number | undefined;
  #isFlushScheduled = false;
  #isSending = false;
  #flushTimer: ReturnType<typeof setTimeout> | undefined;
  #changed = new Set<EntityId>();
  readonly #events: RemoteEvents;
  readonly #options: FeedOptions;

  constructor(options: FeedOptions) {
    const { store, interest, precision, timeoutMs, onError } = options;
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
    this.downloads = new DownloadScheduler({ timeoutMs, onWake: () => this.#runDownloads() });
    this.#events = new RemoteEvents(this.context, onError);
  }

  /** The part of a snapshot that is the same for every player. */
  get snapshotHeader(): Omit<Snapshot, "player" | "serial" | "isResumed" | "patches"> {
    const { store, views, interest } = this.context;
    return {
      schema: views.schema,
      time: this.sentState.time,
      timeoutMs: this.#options.timeoutMs,
      epoch: this.epoch,
      isBare: this.#options.isBare || undefined,
      hasInterest: interest && true,
      precision: views.precision,
      build: store.build,
    };
  }

  /** Adds a commit to the next round, and says whether the commit has replaced the world. */
  addCommit(commit: Commit): { isLoad: boolean } {
    const { state, previousState, changed, actions } = commit;
    const { store, dependencies, interest } = this.context;
    const epochBefore = this.epoch;
    this.#latestState = state as State;
    for (const action of actions) {
      if (action.type !== "store/Load") continue;
      this.epoch++;
      this.firstNewId = (action as typeof action & { save: SaveData }).save.nextId;
    }
    this.clock.onCommit(commit);
    if (movesAnything(commit, (record) => store.spatialIndex.locate(record)))
      this.#moveStamp = this.clock.now;
    for (const id of changed) this.#changed.add(id);
    dependencies.invalidate(previousState as State, state as State, changed);
    interest?.index.onCommit(changed);
    const events = this.#events.select(commit);
    if (events)
      for (const interestSet of events.candidates ?? this.subscribers.keys())
        this.subscribers.get(interestSet)?.onEvents(events.filter);
    if (changed.length > 0 || events || dependencies.dependsOnClock) this.scheduleFlush();
    return { isLoad: this.epoch !== epochBefore };
  }

  flush(): void {
    this.#isFlushScheduled = false;
    clearTimeout(this.#flushTimer);
    this.#whileSending(() => {
      const startedAt = performance.now();
      this.#runRound();
      this.#options.deliver();
      this.#options.counters.countUpdate(performance.now() - startedAt);
      this.downloads.run();
    });
  }

  /** Flushes at the end of the update interval. */
  scheduleFlush(): void {
    if (this.#isFlushScheduled) return;
    this.#isFlushScheduled = true;
    const { updateIntervalMs } = this.#options;
    if (updateIntervalMs > 0) this.#flushTimer = setTimeout(() => this.flush(), updateIntervalMs);
    else queueMicrotask(() => this.flush());
  }

  /** Goes on with the downloads, without waiting for the update interval. */
  resumeDownloads(): void {
    queueMicrotask(() => this.#runDownloads());
  }

  close(): void {
    clearTimeout(this.#flushTimer);
    this.downloads.close();
    const load = this.context.store.getLastLoad();
    if (load) servedLoads.add(load);
  }

  /** A download reads both the last round's state and the live world, so the two must be the same. */
  #runDownloads(): void {
    if (this.#isFlushScheduled) this.flush();
    else this.#whileSending(() => this.downloads.run());
  }

  #whileSending(work: () => void): void {
    // A synchronous transport may call back in the middle of a delivery.
    if (this.#isSending) return this.scheduleFlush();
    this.#isSending = true;
    try {
      work();
    } finally {
      this.#isSending = false;
    }
  }

  #runRound(): void {
    const { views, dependencies, interest } = this.context;
    const [before, after, changed] = [this.sentState, this.#latestState, this.#changed];
    this.sentState = after;
    this.#changed = new Set();
    if (this.#moveStamp !== undefined || after.time !== before.time)
      this.timePart = `,["t",${after.time},${Math.round(this.#moveStamp ?? this.clock.lastTick)}]`;
    this.#moveStamp = undefined;
    const round = new Round(views, before.entities, after.entities);
    const interestSets = [...this.subscribers.keys()];
    const anyViewer = interestSets[0]?.viewer;
    interest?.index.reindexViewers();
    for (const subscriber of this.subscribers.values()) subscriber.beforeRound();

    for (const id of changed) {
      const [was, is] = [readRecord(before.entities, id), readRecord(after.entities, id)];
      interest?.index.updateEntity(id, is);
      if (!anyViewer) continue;
      // An item that changes its holder may have gone into, or come out of, one that is excluded.
      if (
        interest?.rules.options.exclude &&
        interest.rules.holderOf(was) !== interest.rules.holderOf(is)
      )
        for (const other of interest.rules.dependentsOf(id)) changed.add(other);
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
