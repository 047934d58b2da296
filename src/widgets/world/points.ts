import type { EntityId } from "../../store/index.js";

/** A place in the game's world, in its own units. */
export interface WorldPoint {
  readonly x: number;
  readonly y: number;
  /** The height above the ground, in a 3D world. Only `project` gives it a meaning. */
  readonly z?: number;
}

/** A place in a `WorldLayer`, in CSS pixels from its top left corner. */
export interface ScreenPoint {
  readonly x: number;
  readonly y: number;
  /**
   * The distance from the camera, in any unit. A nearer label lies on top.
   * @default -y, so that lower is nearer
   */
  readonly depth?: number;
}

/** What an anchor follows. */
export type AnchorTarget =
  EntityId | WorldPoint | (() => WorldPoint | null | undefined) | null | undefined;

export function addOffset(point: WorldPoint, { x = 0, y = 0, z }: Partial<WorldPoint>): WorldPoint {
  const moved = { x: point.x + x, y: point.y + y };
  return z === undefined && point.z === undefined
    ? moved
    : { ...moved, z: (point.z ?? 0) + (z ?? 0) };
}
