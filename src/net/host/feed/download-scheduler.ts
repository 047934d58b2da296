import { unref } from "../../timers.js";
import { TokenBucket } from "../token-bucket.js";

/** A token is a millisecond: all downloads together get half of the host's time, in slices of 5 ms. */
const DOWNLOAD_TIME = { burst: 5, perSecond: 500 };
/** How often a replica hears that it is still waiting. Its own timeout is 15 seconds at first. */
const MAX_NOTICE_INTERVAL_MS = 2000;

/** The work of sending one replica a world, or a large part of one. No method may throw. */
export interface DownloadJob {
  /** How long its user's rate limit keeps it from starting. */
  readonly startDelayMs: number;
  /** Whether it waits for its client to acknowledge what was sent. */
  readonly isBlocked: boolean;
  start(): void;
  step(): void;
  /** Tells the replica its place in the queue, which is 0 once it has started. */
  onWaiting(queuePosition: number): void;
}

interface SchedulerOptions {
  readonly timeoutMs: number;
  /** Must call `run` once the feed is up to date. */
  readonly onWake: () => void;
}

/**
 * Shares the time for downloads. The active ones take turns, and a queued one starts only when every
 * active one is blocked. So a crowd waits in the queue, where it costs nothing.
 */
export class DownloadScheduler {
  /** In order of arrival, each with whether its replica has been told that it waits. */
  readonly #queued = new Map<DownloadJob, boolean>();
  readonly #active = new Set<DownloadJob>();
  readonly #time = new TokenBucket();
  #wakeUp: { at: number; timer: ReturnType<typeof setTimeout> } | undefined;
  #notices: ReturnType<typeof setInterval> | undefined;
  #hasNewcomers = false;
  readonly #options: SchedulerOptions;

  constructor(options: SchedulerOptions) {
    this.#options = options;
  }

  get counts(): { queuedDownloads: number; activeDownloads: number } {
    return { queuedDownloads: this.#queued.size, activeDownloads: this.#active.size };
  }

  enqueue(job: DownloadJob): void {
    if (this.#queued.has(job)) return;
    this.#queued.set(job, false);
    this.#hasNewcomers = true;
  }

  /** Gives turns to a job that needs no start, and so no place in the queue. */
  activate(job: DownloadJob): void {
    this.#active.add(job);
  }

  deactivate(job: DownloadJob): void {
    this.#active.delete(job);
  }

  remove(job: DownloadJob): void {
    this.#active.delete(job);
    this.#queued.delete(job);
  }

  /** Works until the time slice is used up, or until no job can go on. */
  run(): void {
    for (let job; (job = this.#nextJob());) {
      const waitMs = this.#time.waitMs(DOWNLOAD_TIME);
      if (waitMs > 0) {
        // Waiting for more than one token saves a timer for each millisecond of work.
        this.#wakeIn(waitMs + DOWNLOAD_TIME.burst);
        if (this.#hasNewcomers) this.#notifyQueued({ onlyNewcomers: true });
        break;
      }
      const startedAt = performance.now();
      const isActive = this.#active.delete(job);
      this.#active.add(job); // At the end, so that the others have their turns first.
      if (isActive) job.step();
      else if (this.#queued.delete(job)) job.start();
      this.#time.spend(performance.now() - startedAt, 4 * DOWNLOAD_TIME.burst);
    }
    this.#scheduleNotices();
  }

  close(): void {
    clearTimeout(this.#wakeUp?.timer);
    clearInterval(this.#notices);
  }

  #nextJob(): DownloadJob | undefined {
    for (const job of this.#active) if (!job.isBlocked) return job;
    for (const job of this.#queued.keys()) {
      const delayMs = job.startDelayMs;
      if (delayMs > 0) {
        this.#wakeIn(delayMs);
        continue;
      }
      this.#active.delete(job); // A new download replaces one that is under way.
      return job;
    }
    return undefined;
  }

  #wakeIn(ms: number): void {
    const at = performance.now() + ms;
    if (this.#wakeUp && this.#wakeUp.at <= at) return;
    clearTimeout(this.#wakeUp?.timer);
    const timer = setTimeout(() => {
      this.#wakeUp = undefined;
      this.#options.onWake();
    }, Math.ceil(ms));
    this.#wakeUp = { at, timer };
  }

  #notifyQueued({ onlyNewcomers }: { onlyNewcomers: boolean }): void {
    this.#hasNewcomers = false;
    let position = 0;
    for (const [job, wasTold] of this.#queued) {
      position++;
      if (wasTold && onlyNewcomers) continue;
      this.#queued.set(job, true);
      job.onWaiting(position);
    }
  }

  #scheduleNotices(): void {
    if (this.#queued.size + this.#active.size === 0) {
      clearInterval(this.#notices);
      this.#notices = undefined;
      return;
    }
    const intervalMs = Math.min(MAX_NOTICE_INTERVAL_MS, this.#options.timeoutMs / 3);
    this.#notices ??= unref(
      setInterval(() => {
        this.#notifyQueued({ onlyNewcomers: false });
        for (const job of this.#active) if (!job.isBlocked) job.onWaiting(0);
      }, intervalMs),
    );
  }
}
