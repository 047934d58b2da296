import { refuse } from "../../store/net-seam.js";
import { MAX_OPEN_REQUESTS, type ReplicaPast } from "../protocol.js";

/** A result, as the JSON that was made of it when its request ran. */
export interface Answer {
  readonly ok: boolean;
  readonly json: string;
}

export function answerOf(result: { ok: boolean }): Answer {
  return { ok: result.ok, json: JSON.stringify(result) };
}

/** One replica's answered requests, which outlive a connection so that a repeated one runs once. */
export class Session {
  readonly id: string;
  /** When the replica was made, by the host's calendar. */
  readonly bornAt: number;
  /** Whether all that the replica has seen and sent since its last snapshot was this host's. */
  isResumed = false;
  #past: ReplicaPast | undefined;
  #latest = -Infinity;
  readonly #answers = new Map<number, Answer>();

  constructor(id: string, bornAt: number, past: ReplicaPast | undefined) {
    this.id = id;
    this.bornAt = bornAt;
    this.#past = past;
  }

  /** Whether the replica can read nothing but a whole snapshot and patches. Those tell of no past. */
  get isPlain(): boolean {
    return !this.#past;
  }

  /** Whether the replica has a world that some other host showed it. */
  get knewAnotherHost(): boolean {
    return !this.isResumed && !!this.#past?.joins;
  }

  /** Whether a hello is from an attempt that the replica has since given up. */
  isBeyond(past: ReplicaPast | undefined): boolean {
    return !!past && !!this.#past && past.dial < this.#past.dial;
  }

  resume(past: ReplicaPast | undefined): void {
    // With no join since the last hello, its snapshot was lost and the replica is where it was.
    const joins = past && this.#past ? past.joins - this.#past.joins : 1;
    if (joins !== 0) this.isResumed = joins === 1;
    this.#past = past;
  }

  answer(request: number, run: () => Answer): Answer {
    if (request <= this.#latest) {
      return (
        this.#answers.get(request) ??
        answerOf(refuse("OUTCOME_UNKNOWN", "That request is too old to be answered again."))
      );
    }
    this.#latest = request;
    const answer = run();
    this.#answers.set(request, answer);
    if (this.#answers.size > MAX_OPEN_REQUESTS)
      this.#answers.delete(this.#answers.keys().next().value as number);
    return answer;
  }

  forgetAnswers(): void {
    this.#answers.clear();
  }
}
