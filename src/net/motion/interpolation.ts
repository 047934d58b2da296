import type { Commit, EntityId, Point } from "../../store/index.js";
import { isSamePoint, recordsIn, type Locate } from "../movement.js";
import { Timeline, type Span } from "./timeline.js";
import { Track } from "./track.js";

/** A guess at the time between updates, until it has been measured. */
const LIKELY_INTERVAL_MS = 100;

interface InterpolationOptions {
  readonly locate: Locate;
  readonly speedOf: (entity: EntityId) => number;
}

/** Entity interpolation: it shows each entity a little in the past, between two known positions. */
export class Interpolation {
  #timeline = new Timeline();
  readonly #tracks = new Map<EntityId, Track>();
  readonly #options: InterpolationOptions;

  constructor(options: InterpolationOptions) {
    this.#options = options;
  }

  /** The timestamp that is being shown. */
  get playhead(): number {
    return this.#timeline.playhead(performance.now());
  }

  /** Records a commit's moves, and gives the entities that have jumped instead. */
  add(commit: Commit, stamp: number, likelyIntervalMs = LIKELY_INTERVAL_MS): EntityId[] {
    const { locate, speedOf } = this.#options;
    const jumped: EntityId[] = [];
    const { playhead } = this;
    let span: Span | undefined;
    for (const entity of commit.changed) {
      const [from, to] = recordsIn(commit, entity).map(locate);
      if (!from || !to) this.#tracks.delete(entity);
      if (!from || !to || isSamePoint(from, to)) continue;
      span ??= this.#timeline.add(stamp, performance.now(), likelyIntervalMs);
      let track = this.#tracks.get(entity);
      if (!track) this.#tracks.set(entity, (track = new Track()));
      // Nothing reads the tracks in a hidden tab, and they must not grow.
      track.forgetUpTo(playhead);
      if (track.add({ from, to }, span, speedOf(entity))) jumped.push(entity);
    }
    return jumped;
  }

  /** Where the entity is shown, or `undefined` if that is where the world has it. */
  positionOf(entity: EntityId): Point | undefined {
    const track = this.#tracks.get(entity);
    return !track || track.isAtRest ? undefined : track.positionAt(this.playhead);
  }

  reset(): void {
    this.#timeline = new Timeline();
    this.#tracks.clear();
  }
}
