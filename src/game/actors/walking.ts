import { defineQuestion, type EntityId, type Point, type WorldReader } from "../../store/index.js";

// The rules of walking, as pure functions, so that a host's tick and a replica's prediction agree.

/** A walk to a destination ends when a wall leaves less than this share of a step. */
const MIN_PROGRESS = 0.01;

/** Where a walker means to go. With neither field it stands still. */
export interface Course {
  readonly destination: Point | null;
  readonly direction?: Point;
}

/** A move in a straight line. */
export interface Step {
  readonly from: Point;
  readonly to: Point;
}

/** Where the entity's hook `constrainStep` ends a step. */
export const constrainedEnd = defineQuestion<Point, Step>();

export const STANDING: Course = { destination: null };

export const isUnderWay = ({ destination, direction }: Course): boolean =>
  !!(destination ?? direction);

export const distanceBetween = (a: Point, b: Point): number => Math.hypot(a.x - b.x, a.y - b.y);

/** The vector, shortened to a length of 1 if it is longer. The zero vector is no direction. */
export function toDirection({ x, y }: Point): Point | undefined {
  if (x === 0 && y === 0) return undefined;
  // Scaled down first, since the length of a huge vector would overflow.
  const scale = Math.max(1, Math.abs(x), Math.abs(y));
  const length = Math.max(1, Math.hypot(x / scale, y / scale));
  return { x: x / scale / length, y: y / scale / length };
}

function stepFreely(from: Point, { destination, direction }: Course, reach: number): Point {
  if (!destination) {
    const { x = 0, y = 0 } = (direction && toDirection(direction)) ?? {};
    return { x: from.x + x * reach, y: from.y + y * reach };
  }
  const fraction = reach / distanceBetween(from, destination);
  if (!(fraction < 1)) return destination;
  const rest = 1 - fraction;
  return {
    x: from.x * rest + destination.x * fraction,
    y: from.y * rest + destination.y * fraction,
  };
}

/** Takes one step of at most `reach` units. `end` is set if the walk to a destination is over. */
export function takeStep(
  world: WorldReader,
  entity: EntityId,
  { from, course, reach }: { from: Point; course: Course; reach: number },
): { to: Point; end?: "arrived" | "blocked" } {
  const wanted = stepFreely(from, course, reach);
  const allowed = world.ask(entity, constrainedEnd, { from, to: wanted });
  const to = allowed ? { x: allowed.x, y: allowed.y } : wanted;
  const { destination } = course;
  if (!destination) return { to };
  if (wanted === destination && distanceBetween(to, wanted) === 0) return { to, end: "arrived" };
  const isBlocked =
    allowed && distanceBetween(from, to) < MIN_PROGRESS * distanceBetween(from, wanted);
  return isBlocked ? { to, end: "blocked" } : { to };
}
