const SLICE_MS = 4;

/** A long job that yields wherever it may be paused. */
export type PausableWork<Value> = Generator<void, Value, void>;

export interface BackgroundJob {
  /** Works for a few milliseconds. */
  readonly advance: (ms?: number) => void;
  readonly finished: Promise<void>;
}

/** Runs `work` in time slices, between the page's other tasks. */
export function startBackgroundJob(work: PausableWork<void>): BackgroundJob {
  let isDone = false;
  const advance = (ms = SLICE_MS): void => {
    const deadline = performance.now() + ms;
    do isDone ||= !!work.next().done;
    while (!isDone && performance.now() < deadline);
  };
  const finish = async (): Promise<void> => {
    while (!isDone) {
      await new Promise((resume) => setTimeout(resume));
      advance();
    }
  };
  return { advance, finished: finish() };
}
