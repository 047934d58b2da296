import { MAX_OPEN_REQUESTS } from "../../protocol.js";
import { MAX_WORK_DELAY_MS, type UserBudget } from "./user-budget.js";

export interface IncomingRequest {
  readonly id: number;
  /** Absent if the request is over its user's rate, and waits only to be refused in its turn. */
  readonly body?: { readonly action: unknown; readonly epoch: number | undefined };
}

interface RequestQueueOptions {
  readonly getBudget: () => UserBudget;
  /** Must not throw. */
  readonly answer: (request: IncomingRequest) => void;
}

/** Serves one connection's requests in order, as fast as its user's share of the host's time allows. */
export class RequestQueue {
  readonly #waiting: { request: IncomingRequest; deadline: number }[] = [];
  #timer: ReturnType<typeof setTimeout> | undefined;
  readonly #options: RequestQueueOptions;

  constructor(options: RequestQueueOptions) {
    this.#options = options;
  }

  add(request: IncomingRequest): void {
    this.#waiting.push({ request, deadline: performance.now() + MAX_WORK_DELAY_MS });
    this.#drain();
  }

  /** Drops the waiting requests. They have not run, and a replica resends them. */
  clear(): void {
    clearTimeout(this.#timer);
    this.#waiting.length = 0;
  }

  #drain(): void {
    const budget = this.#options.getBudget();
    clearTimeout(this.#timer);
    for (let next; (next = this.#waiting[0]);) {
      const { request, deadline } = next;
      const delayMs = request.body ? budget.workDelayMs : 0;
      const mayWait =
        performance.now() + delayMs <= deadline && this.#waiting.length <= MAX_OPEN_REQUESTS;
      if (delayMs > 0 && mayWait) {
        this.#timer = setTimeout(() => this.#drain(), Math.ceil(delayMs));
        return;
      }
      this.#waiting.shift();
      budget.charge(() => this.#options.answer(delayMs > 0 ? { id: request.id } : request));
    }
  }
}
