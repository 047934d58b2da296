import type { EntityId, Point, WorldReader } from "../../store/index.js";
import { locate } from "../../store/spatial/locate.js";
import { isWithin } from "../../store/values/point.js";
import { holdersOf } from "./carrying.js";

const carrierOf = (world: WorldReader, entity: EntityId): EntityId =>
  holdersOf(world, entity).at(-1) ?? entity;

/**
 * The position of an entity, or of whoever carries it. It comes from `Transform`, or from any other
 * component that has a `position`.
 */
export function positionOf(world: WorldReader, entity: EntityId): Point | undefined {
  return locate(world, carrierOf(world, entity));
}

/**
 * Whether two entities are at most `distance` apart. An entity with no position is near everything,
 * unless it has the tag `unreachable`.
 */
export function isNear(world: WorldReader, a: EntityId, b: EntityId, distance: number): boolean {
  const [one, other] = [carrierOf(world, a), carrierOf(world, b)];
  const [from, to] = [locate(world, one), locate(world, other)];
  if (from && to) return isWithin(from, to, distance);
  const isUnreachable = (entity: EntityId, at?: Point): boolean =>
    !at && world.hasTag(entity, "unreachable");
  return one === other || !(isUnreachable(one, from) || isUnreachable(other, to));
}
