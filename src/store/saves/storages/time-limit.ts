/** A longer delay overflows, and the timer fires at once. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

export const after = (ms: number, run: () => void): ReturnType<typeof setTimeout> =>
  setTimeout(run, Math.min(ms, LONGEST_TIMER_MS));

export const pause = (ms: number): Promise<void> => new Promise((resume) => after(ms, resume));

/** Gives up on calls to a storage that do not answer. They cannot be undone, and may land later. */
export class TimeLimit {
  readonly #waiting = new Set<() => void>();
  readonly #ms: number;
  readonly #onLateAnswer: () => void;
  #isOver = false;

  constructor(ms: number, onLateAnswer: () => void) {
    this.#ms = ms;
    this.#onLateAnswer = onLateAnswer;
  }

  /** `call` gets a function that throws once nobody waits for it, to use between its steps. */
  run<Value>(call: (checkTime: () => void) => Promise<Value>): Promise<Value> {
    return new Promise((resolve, reject) => {
      const tooLate = (): Error => new Error(`The storage did not answer within ${this.#ms} ms.`);
      if (this.#isOver) throw tooLate();
      const end = (): boolean => (clearTimeout(timer), this.#waiting.delete(giveUp));
      const giveUp = (): void => (end(), reject(tooLate()));
      const timer = after(this.#ms, giveUp);
      this.#waiting.add(giveUp);
      const checkTime = (): void => {
        if (!this.#waiting.has(giveUp)) throw tooLate();
      };
      const answered = (): void => void (end() || this.#onLateAnswer());
      const answer = (async () => call(checkTime))();
      answer.then(answered, answered);
      answer.then(resolve, reject);
    });
  }

  /** Gives up on every call that is waiting. */
  abandon(): void {
    for (const giveUp of this.#waiting) giveUp();
  }

  /** Waits for `work`, and after `ms` fails whatever calls it still makes. */
  async finishWithin<Value>(ms: number, work: Promise<Value>): Promise<Value> {
    const timer = after(ms, () => {
      this.#isOver = true;
      this.abandon();
    });
    try {
      return await work;
    } finally {
      clearTimeout(timer);
      this.#isOver = false;
    }
  }
}
