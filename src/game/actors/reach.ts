import type { EntityId, WorldReader } from "../../store/index.js";
import { holdersOf } from "./carrying.js";
import { Transform, type Point } from "./transform.js";

const carrierOf = (world: WorldReader, entity: EntityId): EntityId =>
  holdersOf(world, entity).at(-1) ?? entity;

/** Where an entity is, or the one who carries it. Without a transform it is nowhere. */
export function positionOf(world: WorldReader, entity: EntityId): Point | undefined {
  return world.get(carrierOf(world, entity), Transform);
}

/**
 * Whether two entities are at most `distance` apart. One that is nowhere is near everything, unless
 * it has the tag `unreachable`.
 */
export function isNear(world: WorldReader, a: EntityId, b: EntityId, distance: number): boolean {
  const [one, other] = [carrierOf(world, a), carrierOf(world, b)];
  const [from, to] = [world.get(one, Transform), world.get(other, Transform)];
  if (from && to) return (from.x - to.x) ** 2 + (from.y - to.y) ** 2 <= distance ** 2;
  const isAloof = (entity: EntityId, at?: Point): boolean =>
    !at && world.hasTag(entity, "unreachable");
  return one === other || !(isAloof(one, from) || isAloof(other, to));
}
