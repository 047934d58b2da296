import type { EntityId, WorldReader } from "../../store/index.js";
import { isWithin } from "../../store/values/point.js";
import { holdersOf } from "./carrying.js";
import { Transform, type Point } from "./transform.js";

const carrierOf = (world: WorldReader, entity: EntityId): EntityId =>
  holdersOf(world, entity).at(-1) ?? entity;

/** The position of an entity, or of whoever carries it. Without a transform it has none. */
export function positionOf(world: WorldReader, entity: EntityId): Point | undefined {
  return world.get(carrierOf(world, entity), Transform);
}

/**
 * Whether two entities are at most `distance` apart. An entity with no position is near everything,
 * unless it has the tag `unreachable`.
 */
export function isNear(world: WorldReader, a: EntityId, b: EntityId, distance: number): boolean {
  const [one, other] = [carrierOf(world, a), carrierOf(world, b)];
  const [from, to] = [world.get(one, Transform), world.get(other, Transform)];
  if (from && to) return isWithin(from, to, distance);
  const isUnreachable = (entity: EntityId, at?: Point): boolean =>
    !at && world.hasTag(entity, "unreachable");
  return one === other || !(isUnreachable(one, from) || isUnreachable(other, to));
}
