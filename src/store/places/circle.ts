import { DEFINITION } from "../declaring/component.js";
import { wouldFile } from "../state/entity-index.js";
import type { EntityId, EntityRecord } from "../state/entity.js";
import type { Search } from "../state/reader.js";
import type { Area } from "../world.js";
import { isWithin, type Point } from "./grid.js";
import { placesOf } from "./places.js";

/**
 * The ground within `radius` of `centre`, for `query({ within })`. The spatial index comes with it, so
 * a game that never asks bundles none.
 */
export function circle({ x, y }: Point, radius: number): Area {
  if (!Number.isFinite(x) || !Number.isFinite(y) || typeof radius !== "number" || !(radius >= 0))
    throw new RangeError(
      `A circle needs a point and a radius from 0, not ${x}, ${y} and ${radius}.`,
    );
  const centre = { x, y };
  const search: Search = (ledger, keys) => {
    const { index, recorder } = ledger;
    const places = placesOf(ledger);
    recorder.reads?.tests.push((record: EntityRecord | undefined) => {
      const at = places.locate(record);
      return !!at && isWithin(at, centre, radius) && wouldFile(index, record, keys);
    });
    const ids: EntityId[] = [];
    places.gridFor(radius).forEachWithin(centre, radius, (id) => {
      if (keys.every((key) => index.has(key, id))) ids.push(id);
    });
    return Object.freeze(ids.sort((a, b) => a - b));
  };
  return { [DEFINITION]: search };
}
