/** A longer delay overflows, and the timer fires at once. */
const MAX_TIMER_MS = 2 ** 31 - 1;

export const startTimer = (ms: number, run: () => void): ReturnType<typeof setTimeout> =>
  setTimeout(run, Math.min(ms, MAX_TIMER_MS));

export const sleep = (ms: number): Promise<void> => new Promise((resume) => startTimer(ms, resume));

/**
 * Puts a timeout on calls to a storage. A call cannot be cancelled, so a write that timed out may
 * still be applied later. `onLateAnswer` is called when such a call settles.
 */
export class StorageTimeout {
  /** For each call in flight, the function that rejects it. */
  readonly #pending = new Set<() => void>();
  readonly #ms: number;
  readonly #onLateAnswer: () => void;
  #isPastDeadline = false;

  constructor(ms: number, onLateAnswer: () => void) {
    this.#ms = ms;
    this.#onLateAnswer = onLateAnswer;
  }

  /** Runs `call` with the timeout. `call` should use `throwIfTimedOut` between its steps. */
  run<Value>(call: (throwIfTimedOut: () => void) => Promise<Value>): Promise<Value> {
    return new Promise((resolve, reject) => {
      const timeoutError = (): Error =>
        new Error(`The storage did not answer within ${this.#ms} ms.`);
      if (this.#isPastDeadline) throw timeoutError();
      const giveUp = (): void => {
        clearTimeout(timer);
        this.#pending.delete(giveUp);
        reject(timeoutError());
      };
      const timer = startTimer(this.#ms, giveUp);
      this.#pending.add(giveUp);
      const throwIfTimedOut = (): void => {
        if (!this.#pending.has(giveUp)) throw timeoutError();
      };
      const answered = (): void => {
        clearTimeout(timer);
        const wasPending = this.#pending.delete(giveUp);
        if (!wasPending) this.#onLateAnswer();
      };
      const answer = (async () => call(throwIfTimedOut))();
      answer.then(answered, answered);
      answer.then(resolve, reject);
    });
  }

  /** Rejects every call that is in flight. */
  abandonPending(): void {
    for (const giveUp of this.#pending) giveUp();
  }

  /** Waits for `work`, with a deadline: after `ms`, every pending or new call is rejected. */
  async finishWithin<Value>(ms: number, work: Promise<Value>): Promise<Value> {
    const timer = startTimer(ms, () => {
      this.#isPastDeadline = true;
      this.abandonPending();
    });
    try {
      return await work;
    } finally {
      clearTimeout(timer);
      this.#isPastDeadline = false;
    }
  }
}
