import * as v from "valibot";
import { STANDING, toDirection, type Course } from "../../game/actors/walking.js";
import { point } from "../../game/schemas.js";
import type { Action, EntityId, Refusal } from "../../store/index.js";
import { TokenBucket } from "../host/token-bucket.js";
import type { OnAnswer } from "./outbox.js";

const STEER = "locomotor/Steer";
/** Well below a host's default rate limit, whatever the frame rate of the screen. */
const STEER_RATE = { burst: 20, perSecond: 30 };
/** On a stalled link, steering must not fill the outbox, or the request to stop would be refused. */
const MAX_UNANSWERED_STEERS = 64;

/** Hears of each request to walk as it is sent, and gives the function that hears its answer. */
export type WalkWatcher = (course: Course) => OnAnswer;

interface WalkRequestsOptions {
  /** The replica's player, if they walk by the built-in `Locomotor`. */
  readonly getWalker: () => EntityId | null;
  readonly send: (action: Action, onAnswer: OnAnswer) => void;
}

function courseOf(action: Action, walker: EntityId | null): Course | undefined {
  const { type, entity, ...fields } = { ...action };
  if (walker === null || entity !== walker) return undefined;
  if (type === "locomotor/Stop") return STANDING;
  if (type === "locomotor/GoToPoint" && v.is(point, fields)) return { destination: fields };
  if (type !== STEER || !v.is(point, fields)) return undefined;
  return { destination: null, direction: toDirection(fields) };
}

/**
 * Passes a replica's requests on in order, and tells the prediction of those that walk. It throttles
 * steering: a `Steer` that has to wait is replaced by the next, and shares the result of that one.
 */
export class WalkRequests {
  watcher: WalkWatcher | undefined;
  #waiting: { action: Action; course: Course; listeners: OnAnswer[] } | undefined;
  #unansweredSteers = 0;
  #timer: ReturnType<typeof setTimeout> | undefined;
  readonly #bucket = new TokenBucket();
  readonly #options: WalkRequestsOptions;

  constructor(options: WalkRequestsOptions) {
    this.#options = options;
  }

  add(action: Action, onAnswer: OnAnswer): void {
    const course = courseOf(action, this.#options.getWalker());
    if (course && action.type === STEER) {
      const listeners = this.#waiting?.listeners ?? [];
      listeners.push(onAnswer);
      this.#waiting = { action: { ...action }, course, listeners };
      return this.#steerWhenAllowed();
    }
    this.#steer();
    this.#send(action, course, onAnswer);
  }

  /** Refuses the `Steer` that is waiting, if there is one. */
  abandon(refusal: Refusal): void {
    const listeners = this.#waiting?.listeners ?? [];
    this.#waiting = undefined;
    clearTimeout(this.#timer);
    for (const listener of listeners) listener(refusal);
  }

  #steerWhenAllowed(): void {
    clearTimeout(this.#timer);
    if (!this.#waiting || this.#unansweredSteers >= MAX_UNANSWERED_STEERS) return;
    if (this.#bucket.trySpend(STEER_RATE)) this.#steer();
    else this.#timer = setTimeout(() => this.#steerWhenAllowed(), 1000 / STEER_RATE.perSecond);
  }

  #steer(): void {
    if (!this.#waiting) return;
    const { action, course, listeners } = this.#waiting;
    this.#waiting = undefined;
    this.#unansweredSteers++;
    this.#send(action, course, (result) => {
      for (const listener of listeners) listener(result);
      // The outbox is in the middle of settling, so the next request is not added from here.
      if (this.#unansweredSteers-- === MAX_UNANSWERED_STEERS)
        this.#timer = setTimeout(() => this.#steerWhenAllowed());
    });
  }

  #send(action: Action, course: Course | undefined, onAnswer: OnAnswer): void {
    const tellWatcher = course && this.watcher?.(course);
    this.#options.send(action, (result, stamp) => {
      tellWatcher?.(result, stamp);
      onAnswer(result);
    });
  }
}
