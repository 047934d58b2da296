import { Locomotor } from "../../game/actors/locomotor.js";
import { Transform } from "../../game/actors/transform.js";
import { constrainedEnd, isUnderWay, takeStep, type Course } from "../../game/actors/walking.js";
import type { EntityId, Point } from "../../store/index.js";
import type { ErrorReporter } from "../error-reporter.js";
import { isSamePoint } from "../movement.js";
import type { Replica } from "../replica/create-replica.js";
import type { OnAnswer } from "../replica/outbox.js";
import type { Interpolation } from "./interpolation.js";
import { Recent } from "./recent.js";
import { lerp } from "./track.js";

/** How long the player walks on without word from the host. */
const HORIZON_MS = 750;
const STEP_MS = 25;
/** How long a correction takes to fade. */
const CORRECTION_MS = 300;
const OFFSET_SAMPLES = 7;
const NO_ERROR: Point = { x: 0, y: 0 };

/** A request that the host has not answered. */
interface Input {
  readonly course: Course;
  sentAt: number;
}

/** The player as the host last had them. */
interface Baseline {
  readonly entity: EntityId;
  readonly position: Point;
  readonly course: Course & { readonly speed: number };
  /** The local time that it stands for: the requests that were sent before then are in it. */
  readonly time: number;
}

interface PredictionOptions {
  readonly replica: Replica;
  readonly interpolation: Interpolation;
  readonly report: ErrorReporter;
}

/**
 * Client-side prediction with reconciliation: it starts from the host's last word on the player, and
 * replays the unanswered requests. While the player does not walk, interpolation takes over.
 */
export class Prediction {
  readonly #inputs: Input[] = [];
  /** For each answered request, when it was sent, less the host's timestamp from which it counted. */
  #offsets = new Recent(OFFSET_SAMPLES);
  #lastAnsweredSentAt = -Infinity;
  #update = { stamp: -Infinity, arrivedAt: performance.now() };
  #baseline: Baseline | undefined;
  /** The timestamp by which the player had stopped, if they have. */
  #stoppedAt: number | undefined;
  #correction = { error: NO_ERROR, at: -Infinity };
  readonly #replica: Replica;
  readonly #interpolation: Interpolation;
  readonly #report: ErrorReporter;

  constructor({ replica, interpolation, report }: PredictionOptions) {
    this.#report = report;
    this.#replica = replica;
    this.#interpolation = interpolation;
  }

  /** Where the player is shown, or `undefined` if they are not being predicted. */
  get position(): Point | undefined {
    if (!this.#baseline) return undefined;
    const now = performance.now();
    const error = this.#errorAt(now);
    if (error === NO_ERROR && this.#interpolation.playhead >= (this.#stoppedAt ?? Infinity))
      return (this.#baseline = undefined);
    const { entity } = this.#baseline;
    const from = this.#replay(this.#baseline, now);
    if (error === NO_ERROR) return from;
    // A correction must not push the player into a wall either.
    const to = { x: from.x + error.x, y: from.y + error.y };
    return this.#tryHook(() => this.#replica.ask(entity, constrainedEnd, { from, to })) ?? to;
  }

  onRequest(course: Course): OnAnswer {
    const input = { course, sentAt: performance.now() };
    const player = this.#replica.player!;
    const shown =
      this.position ??
      this.#interpolation.positionOf(player) ??
      this.#replica.get(player, Transform);
    this.#inputs.push(input);
    this.#reconcile(shown);

    return ({ ok }, stamp = performance.now()) => {
      const shown = this.position;
      this.#inputs.splice(this.#inputs.indexOf(input), 1);
      if (ok) this.#lastAnsweredSentAt = input.sentAt;
      if (ok && performance.now() - input.sentAt < HORIZON_MS)
        this.#offsets.add(input.sentAt - stamp);
      this.#reconcile(shown);
    };
  }

  onUpdate(stamp: number, hasJumped: boolean): void {
    const shown = this.position;
    if (stamp !== this.#update.stamp) this.#update = { stamp, arrivedAt: performance.now() };
    if (shown || this.#inputs.length > 0) this.#reconcile(hasJumped ? undefined : shown);
  }

  onConnectionChange(): void {
    const shown = this.position;
    if (shown || this.#inputs.length > 0) this.#reconcile(shown);
  }

  /** The snapshot may be from another host, with another clock. The open requests are sent again. */
  onSnapshot(): void {
    const now = performance.now();
    this.#offsets = new Recent(OFFSET_SAMPLES);
    this.#update = { stamp: -Infinity, arrivedAt: now };
    for (const input of this.#inputs) input.sentAt = now;
    this.#reconcile(undefined);
  }

  /** Predicts afresh. The player stays at `shown`, and slides from there to the new prediction. */
  #reconcile(shown: Point | undefined): void {
    const now = performance.now();
    const baseline = (this.#baseline = this.#readBaseline());
    const isWalking = !!baseline && (this.#inputs.length > 0 || isUnderWay(baseline.course));
    this.#stoppedAt = isWalking ? undefined : (this.#stoppedAt ?? this.#update.stamp);
    const predicted = baseline && this.#replay(baseline, now);
    if (!shown || !predicted || isSamePoint(shown, predicted))
      return void (this.#correction = { error: NO_ERROR, at: -Infinity });
    const error = { x: shown.x - predicted.x, y: shown.y - predicted.y };
    // A correction that has not changed goes on fading, or a stream of updates would keep it alive.
    const old = this.#errorAt(now);
    if (Math.hypot(error.x - old.x, error.y - old.y) > 1e-9) this.#correction = { error, at: now };
  }

  #readBaseline(): Baseline | undefined {
    const { player: entity, get, connection } = this.#replica;
    if (entity === null) return undefined;
    const [position, course] = [get(entity, Transform), get(entity, Locomotor)];
    if (!position || !course) return undefined;
    const { stamp, arrivedAt } = this.#update;
    const offset = this.#offsets.quantile(0.5);
    // Until a request has been answered, all that is known is that the baseline lacks the first one.
    const estimate = offset === undefined ? (this.#inputs[0]?.sentAt ?? Infinity) : stamp + offset;
    const time = Math.max(Math.min(estimate, arrivedAt), this.#lastAnsweredSentAt);
    // The host stops a player who is disconnected.
    const isConnected = connection.getState().status === "connected";
    return { entity, position, time, course: isConnected ? course : { ...course, speed: 0 } };
  }

  #errorAt(now: number): Point {
    const { error, at } = this.#correction;
    const left = 1 - (now - at) / CORRECTION_MS;
    return left > 0 ? lerp(NO_ERROR, error, left * left) : NO_ERROR;
  }

  #replay(baseline: Baseline, now: number): Point {
    const inputs = this.#inputs;
    const firstSentAt = inputs[0]?.sentAt ?? now;
    const confirmedMs = Math.min(firstSentAt - baseline.time, HORIZON_MS);
    let position = this.#walk(baseline, baseline, confirmedMs);
    for (const [index, { course, sentAt }] of inputs.entries()) {
      const end = Math.min(inputs[index + 1]?.sentAt ?? now, firstSentAt + HORIZON_MS);
      position = this.#walk(baseline, { position, course }, end - Math.max(sentAt, baseline.time));
    }
    return position;
  }

  #walk(
    { entity, course: { speed } }: Baseline,
    { position, course }: { position: Point; course: Course },
    durationMs: number,
  ): Point {
    if (speed === 0 || !isUnderWay(course)) return position;
    const reach = (speed * STEP_MS) / 1000;
    for (let left = durationMs; left > 0; left -= STEP_MS) {
      // Only whole steps are tried. A wall that refuses one may allow a part, and the player would shake.
      const from = position;
      const step = this.#tryHook(() => takeStep(this.#replica, entity, { from, course, reach }));
      if (step) position = left < STEP_MS ? lerp(from, step.to, left / STEP_MS) : step.to;
      if (!step || step.end) break;
    }
    return position;
  }

  /** A throw from the game's hook must not end the engine's loop, or lose a request. */
  #tryHook<Value>(callHook: () => Value): Value | undefined {
    try {
      return callHook();
    } catch (error) {
      this.#report(error);
      return undefined;
    }
  }
}
