import { refuse, type UnknownResult } from "../../store/result.js";
import { MAX_OPEN_REQUESTS } from "../protocol.js";

const REMEMBERED_MS = 10 * 60_000;

/** One replica's answered requests, which outlive a connection so that a repeated one runs once. */
export class Session {
  readonly id: string;
  lastSeen = performance.now();
  #latest = -Infinity;
  readonly #results = new Map<number, UnknownResult>();

  constructor(id: string) {
    this.id = id;
  }

  get isForgotten(): boolean {
    return performance.now() - this.lastSeen > REMEMBERED_MS;
  }

  answer(request: number, run: () => UnknownResult): UnknownResult {
    if (request <= this.#latest) {
      return (
        this.#results.get(request) ??
        refuse("OUTCOME_UNKNOWN", "That request is too old to be answered again.")
      );
    }
    this.#latest = request;
    const result = run();
    this.#results.set(request, result);
    if (this.#results.size > MAX_OPEN_REQUESTS)
      this.#results.delete(this.#results.keys().next().value as number);
    return result;
  }
}
