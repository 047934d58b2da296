import { refuse, type Refusal, type UnknownResult } from "../../store/result.js";
import { MAX_OPEN_REQUESTS, MAX_REQUEST_LENGTH } from "../protocol.js";

interface Request {
  readonly text: string;
  readonly settle: (result: UnknownResult) => void;
  wasSent: boolean;
}

const unknownOutcome = (): Refusal =>
  refuse("OUTCOME_UNKNOWN", "The connection was lost before the host answered.");

/** The requests that await an answer. They are kept, and sent again, across connections. */
export class Outbox {
  #latest = 0;
  #send: ((text: string) => void) | undefined;
  readonly #open = new Map<number, Request>();

  add(action: unknown): Promise<UnknownResult> {
    const text = JSON.stringify(["do", ++this.#latest, action]);
    return new Promise((settle) => {
      if (text.length > MAX_REQUEST_LENGTH)
        return settle(refuse("TOO_LARGE", `A request may have ${MAX_REQUEST_LENGTH} characters.`));
      if (this.#open.size >= MAX_OPEN_REQUESTS)
        return settle(refuse("RATE_LIMITED", "Too many requests await an answer."));
      this.#open.set(this.#latest, { text, settle, wasSent: !!this.#send });
      this.#send?.(text);
    });
  }

  settle(id: number, result: UnknownResult): void {
    this.#open.get(id)?.settle(result);
    this.#open.delete(id);
  }

  /** A host that has forgotten this replica may have run what was sent, so that is not sent again. */
  resume(send: (text: string) => void, isRemembered: boolean): void {
    if (this.#send) return;
    for (const [id, request] of this.#open) {
      if (request.wasSent && !isRemembered) {
        this.settle(id, unknownOutcome());
      } else {
        request.wasSent = true;
        send(request.text);
      }
    }
    this.#send = send;
  }

  pause(): void {
    this.#send = undefined;
  }

  /** Gives up on every open request. */
  abandon(refusal: Refusal): void {
    for (const [id, { wasSent }] of this.#open)
      this.settle(id, wasSent ? unknownOutcome() : refusal);
  }
}
