import { refuse, type Refusal, type UnknownResult } from "../../store/net-seam.js";
import type { AwakeClock } from "../awake-clock.js";
import { MAX_OPEN_REQUESTS, MAX_REQUEST_LENGTH } from "../protocol.js";

const LONGEST_WAIT_MS = 2 * 60_000;
/** How long the answers to other requests may trail a refusal that names none. */
const REFUSAL_GRACE_MS = 1000;
/** A request that was in flight when this many connections ended may be what ends them. */
const SUSPECT_LOSSES = 2;
const MAX_LOSSES = 4;

interface Request {
  readonly json: string;
  readonly settle: (result: UnknownResult) => void;
  /** The host's epoch whose ids it uses. */
  epoch: number | undefined;
  isInFlight: boolean;
  losses: number;
  dueAt: number;
  /** What the host said, if it could not read a message that may have been this one. */
  refusal?: Refusal;
}

const wasSent = ({ isInFlight, losses }: Request): boolean => isInFlight || losses > 0;

const unknownOutcome = (message = "The connection was lost before the host answered."): Refusal =>
  refuse("OUTCOME_UNKNOWN", message);

const frame = (id: number, { json, epoch }: Pick<Request, "json" | "epoch">): string =>
  `["do",${id},${json}${epoch === undefined ? "" : `,${epoch}`}]`;

/** The requests that await an answer. They are kept, and sent again, across connections. */
export class Outbox {
  /** The epoch of the world that the replica shows. */
  epoch: number | undefined;
  #latest = 0;
  #send: ((text: string) => void) | undefined;
  readonly #open = new Map<number, Request>();
  readonly #clock: AwakeClock;

  constructor(clock: AwakeClock) {
    this.#clock = clock;
  }

  add(action: unknown): Promise<UnknownResult> {
    const id = ++this.#latest;
    const message = { json: JSON.stringify(action) ?? "null", epoch: this.epoch };
    return new Promise((settle) => {
      if (frame(id, message).length > MAX_REQUEST_LENGTH)
        return settle(refuse("TOO_LARGE", `A request may have ${MAX_REQUEST_LENGTH} characters.`));
      if (this.#open.size >= MAX_OPEN_REQUESTS)
        return settle(refuse("RATE_LIMITED", "Too many requests await an answer."));
      const dueAt = this.#clock.now() + LONGEST_WAIT_MS;
      this.#open.set(id, { ...message, settle, isInFlight: false, losses: 0, dueAt });
      this.#pump();
    });
  }

  settle(id: number, result: UnknownResult): void {
    this.#finish(id, result);
    this.#pump();
  }

  /** The host could not read some message. Any request that it then leaves unanswered was that one. */
  suspect(refusal: Refusal): void {
    const dueAt = this.#clock.now() + REFUSAL_GRACE_MS;
    for (const request of this.#open.values())
      if (request.isInFlight && !request.refusal) Object.assign(request, { refusal, dueAt });
  }

  /** Gives up on the requests that have waited too long. */
  expire(): void {
    const now = this.#clock.now();
    for (const [id, request] of this.#open) {
      if (now < request.dueAt) continue;
      const silence = wasSent(request)
        ? unknownOutcome("The host did not answer in time.")
        : refuse("TIMEOUT", "The host could not be reached in time.");
      this.#finish(id, (request.losses === 0 && request.refusal) || silence);
    }
    this.#pump();
  }

  /**
   * Begins the move to a host that cannot vouch for the open requests' ids, and gives the function
   * that ends it once the new world is in. What another host may have run is not sent again.
   */
  changeHost(isRemembered: boolean): (isStillMeant: (action: unknown) => boolean) => void {
    const [earlier, lastEpoch] = [[...this.#open], this.epoch];
    return (isStillMeant) => {
      for (const [id, request] of earlier) {
        const isMeant = request.epoch === lastEpoch && isStillMeant(JSON.parse(request.json));
        if (isMeant && (isRemembered || !wasSent(request))) request.epoch = this.epoch;
        else if (wasSent(request)) this.#finish(id, unknownOutcome());
        else
          this.#finish(
            id,
            refuse("DISCONNECTED", "The world was replaced before that could be sent."),
          );
      }
    };
  }

  resume(send: (text: string) => void): void {
    this.#send = send;
    this.#pump();
  }

  pause(): void {
    this.#send = undefined;
    for (const [id, request] of this.#open) {
      if (!request.isInFlight) continue;
      request.isInFlight = false;
      if (++request.losses >= MAX_LOSSES)
        this.#finish(id, unknownOutcome("The connection was lost each time that this was sent."));
    }
  }

  /** Gives up on every open request. */
  abandon(refusal: Refusal): void {
    for (const [id, request] of this.#open)
      this.#finish(id, wasSent(request) ? unknownOutcome() : refusal);
  }

  #finish(id: number, result: UnknownResult): void {
    this.#open.get(id)?.settle(result);
    this.#open.delete(id);
  }

  /** Sends in order. A suspect travels alone, so that the others do not share its blame. */
  #pump(): void {
    let isFirst = true;
    for (const [id, request] of this.#open) {
      const isSuspect = request.losses >= SUSPECT_LOSSES;
      if (!this.#send || (isSuspect && !isFirst)) return;
      if (!request.isInFlight) {
        request.isInFlight = true;
        this.#send(frame(id, request));
      }
      if (isSuspect) return;
      isFirst = false;
    }
  }
}
