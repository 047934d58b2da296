import type { Viewer } from "../../store/index.js";
import { isLegacyClient, keepAliveFor, LegacyEncoder } from "../legacy.js";
import { SNAPSHOT_PAUSE_MS, type HostMessage } from "../protocol.js";
import type { DownloadJob } from "./feed/download-scheduler.js";
import { StandardEncoder } from "./feed/encoder.js";
import type { Feed } from "./feed/feed.js";
import { ReplicationStream } from "./feed/stream.js";
import type { InterestSet } from "./interest/interest-set.js";
import type { Link } from "./link.js";
import type { UserBudget } from "./requests/user-budget.js";
import type { Session } from "./session.js";

interface ReplicaSyncOptions {
  readonly feed: Feed;
  readonly link: Link;
  readonly session: Session;
  readonly budget: UserBudget;
  /** Whether the client can read the message "waiting". */
  readonly supportsWaiting: boolean;
  /** A load may give the user another entity, so each stream asks anew. */
  readonly getViewer: () => Viewer;
  /** Runs `work`, and closes the connection if that throws. */
  readonly closeOnError: (work: () => void) => void;
  readonly onSnapshotSent: () => void;
}

/** Keeps one replica in sync: it queues for each download, and then runs the stream that follows. */
export class ReplicaSync implements DownloadJob {
  #stream: ReplicationStream | undefined;
  #lastStartedAt = -Infinity;
  readonly #options: ReplicaSyncOptions;

  constructor(options: ReplicaSyncOptions) {
    this.#options = options;
  }

  get interestSet(): InterestSet | undefined {
    return this.#stream?.interestSet;
  }

  get hasSentSnapshot(): boolean {
    return !!this.#stream?.hasSentSnapshot;
  }

  get startDelayMs(): number {
    const pauseMs = this.#lastStartedAt + SNAPSHOT_PAUSE_MS - performance.now();
    return Math.max(pauseMs, this.#options.budget.downloadDelayMs);
  }

  get isBlocked(): boolean {
    return !this.#options.link.isWindowOpen;
  }

  requestSnapshot(): void {
    const { feed } = this.#options;
    feed.downloads.enqueue(this);
    feed.scheduleFlush();
  }

  /** Sends the whole world again, outside the rate limit. A load calls for that. */
  restart(): void {
    this.close();
    this.#lastStartedAt = -Infinity;
    this.#options.budget.forgiveDownloads();
    this.requestSnapshot();
  }

  /** Sends the update that the last round has made. */
  flush(): void {
    this.#stream?.sendUpdate();
    if (this.#stream?.hasSlicedWork) this.#continue();
  }

  /** A pong acknowledges what was sent before its ping, which may make room for more of a download. */
  onAcknowledged(): void {
    if (!this.#stream?.hasSlicedWork) return;
    this.#continue();
    this.#options.feed.resumeDownloads();
  }

  start(): void {
    const { feed, link, session, budget, getViewer, closeOnError } = this.#options;
    budget.spendOnNewDownload();
    this.#lastStartedAt = performance.now();
    this.#stream?.close();
    const Encoder = isLegacyClient(session.history) ? LegacyEncoder : StandardEncoder;
    const encoder = new Encoder(feed.context.views);
    closeOnError(() => {
      this.#stream = new ReplicationStream(getViewer(), { feed, link, session, encoder });
      this.#continue();
    });
  }

  step(): void {
    const { feed, budget, closeOnError, onSnapshotSent } = this.#options;
    const stream = this.#stream!;
    closeOnError(() => {
      const [startedAt, wasDownloading] = [performance.now(), !stream.hasSentSnapshot];
      const entities = stream.step();
      budget.spendOnDownloadStep({ entities, ms: performance.now() - startedAt });
      if (this.#stream !== stream) return; // Sending has closed the connection.
      if (stream.hasSlicedWork) this.#continue();
      else feed.downloads.deactivate(this);
      if (wasDownloading && stream.hasSentSnapshot) onSnapshotSent();
    });
  }

  onWaiting(queuePosition: number): void {
    const { link, session, supportsWaiting } = this.#options;
    if (queuePosition === 0 && (this.hasSentSnapshot || !supportsWaiting)) return;
    const message: HostMessage | undefined = supportsWaiting
      ? ["waiting", queuePosition]
      : keepAliveFor(session.history);
    if (message) link.send(message);
  }

  close(): void {
    this.#options.feed.downloads.remove(this);
    this.#stream?.close();
    this.#stream = undefined;
  }

  #continue(): void {
    const { feed, link } = this.#options;
    feed.downloads.activate(this);
    // The pong will acknowledge what was sent, and so open the window again.
    if (this.isBlocked) link.heartbeat();
  }
}
