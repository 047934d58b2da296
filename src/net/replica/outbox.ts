import { refuse, type Refusal } from "../../store/index.js";
import type { UnknownResult } from "../../store/values/result.js";
import type { AwakeClock } from "../awake-clock.js";
import { MAX_OPEN_REQUESTS, MAX_REQUEST_LENGTH } from "../protocol.js";

const REQUEST_TIMEOUT_MS = 2 * 60_000;
/** After a refusal that names no request, how long to wait for the results of the requests in flight. */
const REFUSAL_GRACE_MS = 1000;
/** A request that was in flight when this many connections ended may be the cause. */
const LOSSES_BEFORE_ISOLATION = 2;
const MAX_LOSSES = 4;

/** Gets a request's result, and the host's timestamp from which the request counted. */
export type OnAnswer = (result: UnknownResult, stamp?: number) => void;

interface PendingRequest {
  readonly json: string;
  readonly settle: OnAnswer;
  /** The host's epoch when the request was made, which gives its entity ids their meaning. */
  epoch: number | undefined;
  isInFlight: boolean;
  /** How many connections ended while it was in flight. */
  losses: number;
  deadline: number;
  /** What the host said, if it could not read a message that may have been this one. */
  refusal?: Refusal;
}

const wasSent = ({ isInFlight, losses }: PendingRequest): boolean => isInFlight || losses > 0;

const unknownOutcome = (message = "The connection was lost before the host answered."): Refusal =>
  refuse("OUTCOME_UNKNOWN", message);

const encodeRequest = (
  id: number,
  { json, epoch }: Pick<PendingRequest, "json" | "epoch">,
): string => `["do",${id},${json}${epoch === undefined ? "" : `,${epoch}`}]`;

/**
 * The requests that await a result. They are resent after a reconnection, and each has an id, by which
 * the host makes them idempotent.
 */
export class Outbox {
  /** The epoch of the world that the replica shows. */
  epoch: number | undefined;
  #latestId = 0;
  #send: ((text: string) => void) | undefined;
  readonly #open = new Map<number, PendingRequest>();
  readonly #clock: AwakeClock;

  constructor(clock: AwakeClock) {
    this.#clock = clock;
  }

  add(action: unknown, settle: OnAnswer): void {
    const id = ++this.#latestId;
    const message = { json: JSON.stringify(action) ?? "null", epoch: this.epoch };
    if (encodeRequest(id, message).length > MAX_REQUEST_LENGTH)
      return settle(
        refuse("TOO_LARGE", `A request may have ${MAX_REQUEST_LENGTH} characters.`, {
          limit: MAX_REQUEST_LENGTH,
        }),
      );
    if (this.#open.size >= MAX_OPEN_REQUESTS)
      return settle(refuse("RATE_LIMITED", "Too many requests await an answer."));
    const deadline = this.#clock.now() + REQUEST_TIMEOUT_MS;
    this.#open.set(id, { ...message, settle, isInFlight: false, losses: 0, deadline });
    this.#sendPending();
  }

  settle(id: number, result: UnknownResult, stamp?: number): void {
    this.#finish(id, result, stamp);
    this.#sendPending();
  }

  /** The host could not read some message. A request that now gets no result must have been that message. */
  onAnonymousRefusal(refusal: Refusal): void {
    const deadline = this.#clock.now() + REFUSAL_GRACE_MS;
    for (const request of this.#open.values())
      if (request.isInFlight && !request.refusal) Object.assign(request, { refusal, deadline });
  }

  /** Gives up on the requests that have waited too long. */
  expire(): void {
    const now = this.#clock.now();
    for (const [id, request] of this.#open) {
      if (now < request.deadline) continue;
      const timeout = wasSent(request)
        ? unknownOutcome("The host did not answer in time.")
        : refuse("TIMEOUT", "The host could not be reached in time.");
      this.#finish(id, (request.losses === 0 && request.refusal) || timeout);
    }
    this.#sendPending();
  }

  /**
   * Call this before applying the snapshot of a host on which entity ids may have another meaning, and
   * call the function that it gives afterwards. A request that the old host may have run is not resent.
   */
  changeHost(isRemembered: boolean): (isStillValid: (action: unknown) => boolean) => void {
    const [earlier, lastEpoch] = [[...this.#open], this.epoch];
    return (isStillValid) => {
      for (const [id, request] of earlier) {
        const isValid = request.epoch === lastEpoch && isStillValid(JSON.parse(request.json));
        if (isValid && (isRemembered || !wasSent(request))) request.epoch = this.epoch;
        else if (wasSent(request)) this.#finish(id, unknownOutcome());
        else
          this.#finish(
            id,
            refuse("DISCONNECTED", "The world was replaced before that could be sent.", {
              kind: "worldReplaced",
            }),
          );
      }
    };
  }

  resume(send: (text: string) => void): void {
    this.#send = send;
    this.#sendPending();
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

  #finish(id: number, result: UnknownResult, stamp?: number): void {
    this.#open.get(id)?.settle(result, stamp);
    this.#open.delete(id);
  }

  /** Sends in order. A request that may have caused the disconnects is sent by itself, so that the others get through. */
  #sendPending(): void {
    let isFirst = true;
    for (const [id, request] of this.#open) {
      const isIsolated = request.losses >= LOSSES_BEFORE_ISOLATION;
      if (!this.#send || (isIsolated && !isFirst)) return;
      if (!request.isInFlight) {
        request.isInFlight = true;
        this.#send(encodeRequest(id, request));
      }
      if (isIsolated) return;
      isFirst = false;
    }
  }
}
