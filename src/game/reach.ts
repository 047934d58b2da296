import type { EntityId } from "../store/entity.js";
import type { WorldReader } from "../store/world.js";
import { holdersOf } from "./inventory-item.js";
import { Transform, type Point } from "./transform.js";

/** Where an entity is, or the one who carries it. Without a transform it is nowhere. */
export function positionOf(world: WorldReader, entity: EntityId): Point | undefined {
  return world.get(holdersOf(world, entity).at(-1) ?? entity, Transform);
}

/** Whether two entities are at most `distance` apart. One that is nowhere is near everything. */
export function isNear(world: WorldReader, a: EntityId, b: EntityId, distance: number): boolean {
  const from = positionOf(world, a);
  const to = positionOf(world, b);
  return !from || !to || (from.x - to.x) ** 2 + (from.y - to.y) ** 2 <= distance ** 2;
}
