import type { Viewer } from "../../../store/index.js";
import type { ViewChange } from "../../patches.js";
import { InterestSet } from "../interest/interest-set.js";
import type { Link } from "../link.js";
import type { Session } from "../session.js";
import { Download } from "./download.js";
import type { Encoder } from "./encoder.js";
import { encodeVisibleEvents, type EventFilter, type PendingEvent } from "./events.js";
import type { Feed } from "./feed.js";
import { Round } from "./round.js";
import { buildUpdate } from "./update.js";

/** How many events wait for the end of a download. Beyond that, the oldest are dropped. */
const MAX_PENDING_EVENTS = 1000;

interface StreamOptions {
  readonly feed: Feed;
  readonly link: Link;
  readonly session: Session;
  readonly encoder: Encoder;
}

/** Sends the world to one replica: first a download, and then updates. */
export class ReplicationStream {
  readonly interestSet: InterestSet;
  #download: Download | undefined;
  /** For the snapshot's `lastInherited`. */
  #highestInheritedId = 0;
  readonly #pendingEvents: PendingEvent[] = [];
  #unsentUpdate = "";
  #sentTimePart = "";
  /** What the game's `include` or `exclude` has thrown during a round. */
  #failure: { error: unknown } | undefined;
  readonly #options: StreamOptions;

  constructor(viewer: Viewer, options: StreamOptions) {
    const { feed } = options;
    this.#options = options;
    this.interestSet = new InterestSet(viewer, feed.context);
    this.#download = new Download(this.interestSet, feed.context);
    feed.subscribers.set(this.interestSet, {
      beforeRound: () => this.#deferErrors(() => this.interestSet.refresh()),
      onRound: (round) => this.#deferErrors(() => this.#onRound(round)),
      onEvents: (filter) => this.#deferErrors(() => this.#onEvents(filter)),
    });
  }

  get hasSentSnapshot(): boolean {
    return !this.#download;
  }

  /** Whether it has work that must be done in time slices: the download, or the set's backlog. */
  get hasSlicedWork(): boolean {
    return !!this.#download || this.interestSet.hasBacklog;
  }

  /** An error from the round is thrown here, where it ends only this connection. */
  sendUpdate(): void {
    if (this.#failure) throw this.#failure.error;
    const { link } = this.#options;
    const text = this.#unsentUpdate;
    this.#unsentUpdate = "";
    if (text) link.send(`[${++link.serial}${text}]`);
  }

  /** Does a bounded share of the sliced work, and gives how many entities of a download it visited. */
  step(): number {
    if (this.#download) return this.#stepDownload(this.#download);
    const { sentState, context } = this.#options.feed;
    this.interestSet.takeFromBacklog();
    this.#addUpdate(new Round(context.views, sentState.entities, sentState.entities), []);
    this.sendUpdate();
    return 0;
  }

  close(): void {
    if (this.#options.feed.subscribers.delete(this.interestSet)) this.interestSet.close();
    this.#download = undefined;
  }

  #deferErrors(work: () => void): void {
    try {
      if (!this.#failure) work();
    } catch (error) {
      this.#failure = { error };
    }
  }

  #onEvents(filter: EventFilter): void {
    const pending = this.#pendingEvents;
    for (const event of filter(this.interestSet)) pending.push(event);
    if (this.#download) pending.splice(0, pending.length - MAX_PENDING_EVENTS);
  }

  #onRound(round: Round): void {
    const { dirtyEntities, hasBacklog } = this.interestSet;
    if (this.#download) return round.broadcast.forEach((id) => dirtyEntities.add(id));
    if (dirtyEntities.size + round.broadcast.size + this.#pendingEvents.length === 0) return;
    const events = this.#pendingEvents.splice(0);
    // An event is sent only with its entities, so those must not wait in the backlog.
    if (hasBacklog)
      for (const id of events.flatMap(({ entities }) => entities)) dirtyEntities.add(id);
    this.#addUpdate(round, events);
    this.#addTime();
  }

  /** The time alone is no reason for an update, so an idle host stays silent. */
  #addTime(): void {
    const { feed, encoder } = this.#options;
    if (!this.#unsentUpdate || !encoder.supportsTime || feed.timePart === this.#sentTimePart)
      return;
    this.#unsentUpdate += this.#sentTimePart = feed.timePart;
  }

  #addUpdate(round: Round, pendingEvents: readonly PendingEvent[]): void {
    const { interestSet } = this;
    const { feed, encoder } = this.#options;
    const { patches, moves, spawnedOrRemoved, removed } = buildUpdate(interestSet, round, {
      context: feed.context,
      supportsMoves: encoder.supportsMoves,
    });
    const events = encodeVisibleEvents(pendingEvents, interestSet, removed);
    this.#unsentUpdate += encoder.encodeUpdate({ patches, moves, spawnedOrRemoved, events });
  }

  #stepDownload(download: Download): number {
    const { entities } = this.#options.feed.sentState;
    const visitsBefore = download.visitCount;
    const piece = download.step(entities);
    if (piece) this.#sendPiece(piece, download.progress);
    else if (download.isAtEnd) this.#sendSnapshot(download.finish(entities));
    return download.visitCount - visitsBefore;
  }

  /** Only ids that are sent count, since the store's id counter would reveal how many are hidden. */
  #trackInheritedIds(piece: readonly ViewChange[]): void {
    for (const { id, after } of piece)
      if (after && id < this.#options.feed.firstNewId)
        this.#highestInheritedId = Math.max(this.#highestInheritedId, id);
  }

  #sendPiece(piece: readonly ViewChange[], progress: number): void {
    const { link, encoder } = this.#options;
    this.#trackInheritedIds(piece);
    const message = encoder.encodePiece(piece, progress);
    if (message) link.send(message);
  }

  #sendSnapshot(lastPiece: readonly ViewChange[]): void {
    const { feed, link, session, encoder } = this.#options;
    this.#trackInheritedIds(lastPiece);
    this.#download = undefined;
    // The events wait for the next round, since the newest may belong to a later state than this one.
    if (this.#pendingEvents.length > 0) feed.scheduleFlush();
    link.send([
      "snapshot",
      {
        ...feed.snapshotHeader,
        player: this.interestSet.viewer.player,
        serial: link.serial,
        isResumed: session.isResumed,
        ...encoder.encodeLastPiece(lastPiece),
        lastInherited: session.comesFromAnotherHost ? this.#highestInheritedId : undefined,
      },
    ]);
  }
}
