/** A place on the ground, in world units. */
export interface Point {
  readonly x: number;
  readonly y: number;
}

/** The one distance test, so that queries, interest and reach agree about a point on the edge. */
export function isWithin(a: Point, b: Point, distance: number): boolean {
  return (a.x - b.x) ** 2 + (a.y - b.y) ** 2 <= distance ** 2;
}
