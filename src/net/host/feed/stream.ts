import type { EntityId, Viewer } from "../../../store/net-seam.js";
import type { ViewChange } from "../../patches.js";
import type { Link } from "../link.js";
import type { Session } from "../sessions.js";
import { Download } from "./download.js";
import { tell, type Hearing, type Tiding } from "./events.js";
import type { Feed } from "./feed.js";
import type { Round } from "./round.js";
import { Scope } from "./scope.js";
import { takeUpdate } from "./update.js";

/** How many events wait for the end of a download. The oldest give way. */
const MAX_WAITING_EVENTS = 1000;

interface StreamParts {
  readonly feed: Feed;
  readonly link: Link;
  readonly session: Session;
  /** Hears how many entities each step of the download has looked at. */
  readonly onWork: (entities: number) => void;
}

/** The world as it flows to one replica: a download, and then updates. */
export class Stream {
  readonly scope: Scope;
  #download: Download | undefined;
  #pieces = 0;
  /** For a plain replica, which can read no pieces: all that has been looked at so far. */
  readonly #whole = new Map<EntityId, ViewChange>();
  #highestInherited = 0;
  /** The events for the next update. */
  readonly #waiting: Tiding[] = [];
  #unsent = "";
  /** What the game's own lists have thrown. */
  #failure: { error: unknown } | undefined;
  readonly #parts: StreamParts;

  constructor(viewer: Viewer, parts: StreamParts) {
    const { feed } = parts;
    this.#parts = parts;
    this.scope = new Scope(viewer, feed.filters);
    this.#download = new Download(this.scope, feed.filters);
    feed.followers.set(this.scope, {
      prepare: () => this.#guard(() => this.scope.follow()),
      take: (round) => this.#guard(() => this.#take(round)),
      hear: (hearing) => this.#guard(() => this.#hear(hearing)),
    });
  }

  get hasWorld(): boolean {
    return !this.#download;
  }

  /** Sends what is ready. It throws what went wrong in the round, to end this connection alone. */
  send(): void {
    if (this.#failure) throw this.#failure.error;
    const { feed, link } = this.#parts;
    while (this.#download && link.isOpen && link.hasRoom)
      if (!feed.spareTime(() => this.#advance(this.#download!))) break;
    // Its echo tells when the replica has read the pieces.
    if (this.#download && !link.hasRoom) link.beat();

    const text = this.#unsent;
    this.#unsent = "";
    if (text) link.send(`[${++link.serial}${text}]`);
  }

  close(): void {
    if (this.#parts.feed.followers.delete(this.scope)) this.scope.close();
    this.#download = undefined;
  }

  #guard(work: () => void): void {
    try {
      if (!this.#failure) work();
    } catch (error) {
      this.#failure = { error };
    }
  }

  #hear(hearing: Hearing): void {
    const waiting = this.#waiting;
    if (this.#parts.session.isPlain) return;
    for (const tiding of hearing(this.scope)) waiting.push(tiding);
    if (this.#download) waiting.splice(0, waiting.length - MAX_WAITING_EVENTS);
  }

  #take(round: Round): void {
    const { scope } = this;
    const { feed, session } = this.#parts;
    if (this.#download) return round.broadcast.forEach((id) => scope.due.add(id));
    if (scope.due.size + round.broadcast.size + this.#waiting.length === 0) return;
    const { filters } = feed;
    const { text, removed } = takeUpdate(scope, round, { filters, isPlain: session.isPlain });
    this.#unsent += text + tell(this.#waiting.splice(0), scope, removed);
  }

  #advance(download: Download): void {
    const { feed, link, session, onWork } = this.#parts;
    const workBefore = download.work;
    const piece = download.step(feed.sent.entities);
    if (piece) this.#note(piece);
    if (piece && !session.isPlain)
      link.send(["piece", this.#pieces++, download.progress, feed.filters.views.encode(piece)]);
    else if (!piece && download.isAtEnd) this.#finish(download.finish(feed.sent.entities));
    onWork(download.work - workBefore);
  }

  #note(piece: readonly ViewChange[]): void {
    const { feed, session } = this.#parts;
    for (const change of piece) {
      if (session.isPlain) this.#whole.set(change.id, change);
      // Of those shown, since the counter itself would tell how many entities are hidden.
      if (change.after && change.id < feed.firstOwnId)
        this.#highestInherited = Math.max(this.#highestInherited, change.id);
    }
  }

  #finish(last: readonly ViewChange[]): void {
    const { feed, link, session } = this.#parts;
    this.#note(last);
    const changes = session.isPlain ? [...this.#whole.values()] : last;
    const gone = this.#pieces > 0 ? last.filter(({ after }) => !after).map(({ id }) => id) : [];
    this.#download = undefined;
    this.#whole.clear();
    // In the next round, since the last of them may be of a later state than the snapshot.
    if (this.#waiting.length > 0) feed.flushSoon();
    link.send([
      "snapshot",
      {
        ...feed.header,
        player: this.scope.viewer.player,
        serial: link.serial,
        isResumed: session.isResumed,
        patches: feed.filters.views.encode(changes),
        pieces: this.#pieces || undefined,
        gone: gone.length > 0 ? gone : undefined,
        lastInherited: session.knewAnotherHost ? this.#highestInherited : undefined,
      },
    ]);
  }
}
