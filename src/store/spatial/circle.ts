import { DEFINITION } from "../declaring/component.js";
import type { EntityId } from "../state/entity.js";
import type { Ledger } from "../state/ledger.js";
import type { Point } from "../values/point.js";
import type { Area } from "../world.js";

interface Circle {
  readonly centre: Point;
  readonly radius: number;
}

/**
 * The ground within `radius` of a point, for `query({ within })`. That query uses a spatial index,
 * so its cost depends on what is near. The first query builds the index in one pass over the world,
 * and so does the first with a radius of a very different size.
 */
export function circle({ x, y }: Point, radius: number): Area {
  if (!Number.isFinite(x) || !Number.isFinite(y) || typeof radius !== "number" || !(radius >= 0))
    throw new RangeError(
      `A circle needs a point and a radius from 0, not ${x}, ${y} and ${radius}.`,
    );
  return { [DEFINITION]: { centre: { x, y }, radius } satisfies Circle };
}

/** Finds the entities in an area that are indexed under all of `keys`, and tracks that read. */
export function searchArea(
  ledger: Ledger,
  area: Area,
  keys: readonly string[],
): readonly EntityId[] {
  const { centre, radius } = area[DEFINITION] as Circle;
  const { index, spatialIndex, readTracker } = ledger;
  readTracker.reads?.areas.push({ centre, radius, keys });
  const ids: EntityId[] = [];
  spatialIndex.gridFor(radius).forEachWithin(centre, radius, (id) => {
    if (keys.every((key) => index.has(key, id))) ids.push(id);
  });
  return Object.freeze(ids.sort((a, b) => a - b));
}
