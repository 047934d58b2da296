import { distanceBetween, type Step } from "../../game/actors/walking.js";
import type { Point } from "../../store/index.js";
import type { Span } from "./timeline.js";

/** A move is a teleport if it is this many times what the entity's speed or its last move explains. */
const TELEPORT_FACTOR = 3;
/** An entity that has not moved for this long has come to rest. */
const REST_MS = 250;

export const lerp = (from: Point, to: Point, share: number): Point => ({
  x: from.x + (to.x - from.x) * share,
  y: from.y + (to.y - from.y) * share,
});

/** One entity's moves that have arrived, and have not been shown to their end. */
export class Track {
  readonly #moves: { readonly span: Span; readonly from: Point; to: Point }[] = [];
  #lastMovedAt = -Infinity;
  #lastSpeed = 0;

  get isAtRest(): boolean {
    return this.#moves.length === 0;
  }

  /** Adds a move of an entity that can walk at `walkingSpeed`, and says whether it is a teleport. */
  add({ from, to }: Step, span: Span, walkingSpeed: number): boolean {
    const speed = (1000 * distanceBetween(from, to)) / span.allowanceMs;
    const wasMoving = span.start - this.#lastMovedAt < REST_MS;
    const likelySpeed = Math.max(walkingSpeed, wasMoving ? this.#lastSpeed : 0);
    const isTeleport = speed > TELEPORT_FACTOR * likelySpeed;
    this.#lastMovedAt = span.end;
    this.#lastSpeed = speed;

    const last = this.#moves.at(-1);
    if (isTeleport) this.#moves.length = 0;
    else if (last?.span === span) last.to = to;
    else this.#moves.push({ span, from, to });
    return isTeleport;
  }

  forgetUpTo(playhead: number): void {
    while (this.#moves[0] && this.#moves[0].span.end <= playhead) this.#moves.shift();
  }

  /** Where the entity is at that timestamp, or `undefined` if all its moves are over. */
  positionAt(playhead: number): Point | undefined {
    this.forgetUpTo(playhead);
    const move = this.#moves[0];
    if (!move) return undefined;
    const { start, end } = move.span;
    if (playhead <= start) return move.from;
    return lerp(move.from, move.to, (playhead - start) / (end - start));
  }
}
