import type { Point } from "inkpost/store";

// The terrain. It never changes, so it is neither saved nor sent.

/** How far a player can walk from the centre. Beyond that is solid forest. */
export const EDGE = { x: 42, y: 27 };
export const POND = { x: 8.5, y: 3, radiusX: 4, radiusY: 2 };
export const SHORE = { x: 3, y: 3 };
export const FIRE = { x: -4.5, y: -1 };

const PLOT_SIZE = 3;
const CLEARING = { x: -0.5, y: 1, radiusX: 17, radiusY: 5.5 };

const isIn = (oval: typeof POND, { x, y }: Point): boolean =>
  Math.hypot((x - oval.x) / oval.radiusX, (y - oval.y) / oval.radiusY) < 1;

export const isInPond = (point: Point): boolean => isIn(POND, point);

/** Clamps a point to the walkable area. */
export const keepOnMap = ({ x, y }: Point): Point => ({
  x: Math.min(EDGE.x, Math.max(-EDGE.x, x)),
  y: Math.min(EDGE.y, Math.max(-EDGE.y, y)),
});

/** The `y` at which the trail passes `x`. */
export const trailAt = (x: number): number => 6.5 + 2.5 * Math.sin(x / 7);

/** A number in [0, 1) that is the same for the same whole numbers, on every machine. */
export function noise(...seeds: number[]): number {
  const mix = (hash: number, seed: number): number =>
    Math.imul(hash ^ (hash >>> 15) ^ seed, 0x2c1b3c6d) + 0x9e3779b9;
  return ([...seeds, 1, 2].reduce(mix, 7) >>> 0) / 2 ** 32;
}

/** A plant or rock that the map generates. */
export interface Growth extends Point {
  kind: "pine" | "birch" | "bush" | "boulder" | "stump" | "toadstools" | "sapling";
}

const UNDERGROWTH = ["sapling", "bush", "boulder", "bush", "stump", "toadstools"] as const;

/** The land is cut into plots, and at most one thing grows on each. */
function plotAt(column: number, row: number) {
  const roll = (salt: number): number => noise(column, row, salt);
  const jitter = (plot: number, salt: number): number =>
    plot * PLOT_SIZE + Math.round(roll(salt) * 22) / 10;
  const [x, y] = [jitter(column, 1), jitter(row, 2)];
  const isOpen = (y: number): boolean => isIn(CLEARING, { x, y }) || Math.abs(y - trailAt(x)) < 1.6;
  const isBeyond = Math.abs(x) > EDGE.x || Math.abs(y) > EDGE.y;
  const treeShare = 0.45 + 0.4 * Math.cos(x / 9) * Math.cos((y + 7) / 6);
  // A tree is tall, and would hide the open ground behind it.
  const hasTree = isBeyond || (![y, y - 2.5].some(isOpen) && roll(3) < treeShare);
  return { x, y, roll, hasTree, isOpen: isOpen(y) };
}

function growthOn(column: number, row: number): Growth[] {
  const { x, y, roll, hasTree, isOpen } = plotAt(column, row);
  if (hasTree) return [{ kind: roll(4) < 0.8 ? "pine" : "birch", x, y }];
  const kind = UNDERGROWTH[Math.floor(roll(5) * UNDERGROWTH.length * 1.5)];
  const isHidden = kind === "sapling" && plotAt(column, row + 1).hasTree;
  return kind && !isOpen && !isHidden ? [{ kind, x, y }] : [];
}

/** What grows within about `reach` of `centre`, along each axis. */
export function growthAround(centre: Point, reach: Point): Growth[] {
  const plots = (middle: number, span: number): number[] =>
    Array.from(
      { length: Math.ceil((2 * span) / PLOT_SIZE) + 1 },
      (_, index) => Math.floor((middle - span) / PLOT_SIZE) + index,
    );
  return plots(centre.y, reach.y).flatMap((row) =>
    plots(centre.x, reach.x).flatMap((column) => growthOn(column, row)),
  );
}
