// What the item rules need beyond the store's public part, so that a move can make all its writes before
// any of a game's code runs.

import { copyEntity, spawn } from "./actions/lifecycle.js";
import { DEFINITION, type Component } from "./declaring/component.js";
import type { GameEvent } from "./declaring/events.js";
import type { Question } from "./declaring/question.js";
import type { EntityId } from "./state/entity.js";
import { kernelsByWorld } from "./transaction/kernel.js";
import type { JsonObject } from "./values/json.js";
import type { Refusal } from "./values/result.js";
import type { World, WorldReader } from "./world.js";

export { isObject } from "./values/json.js";
export { noteWalk } from "./warnings/missing-ticks.js";

/** Whether the entity's removal has begun. It still exists for the listeners that run meanwhile. */
export const isBeingRemoved = (world: WorldReader, entity: EntityId): boolean =>
  !!kernelsByWorld.get(world)?.leaving.has(entity);

/** Makes an entity with the same data and tags. It runs no `onAdd`, and the caller raises `onspawn`. */
export const copy = (world: World, entity: EntityId): EntityId =>
  copyEntity(kernelsByWorld.get(world)!, entity);

/** Raises events that have all happened already. Each entity hears its own before any later ones. */
export const emitInOrder = (world: World, events: readonly GameEvent[]): void =>
  kernelsByWorld.get(world)!.eventQueue.emit(events);

/** Removes entities in turn. All count as being removed from the start, so no listener can spend one again. */
export function removeTogether(world: World, entities: readonly EntityId[]): void {
  const { leaving } = kernelsByWorld.get(world)!;
  for (const entity of entities) leaving.add(entity);
  try {
    for (const entity of entities) {
      leaving.delete(entity);
      world.remove(entity);
    }
  } finally {
    for (const entity of entities) leaving.delete(entity);
  }
}

/** Like `world.spawn`, but gives a refusal where that throws. The reducer must return it, to roll back. */
export const trySpawn = (
  world: World,
  prefab: string,
  data: Readonly<Record<string, unknown>>,
): EntityId | Refusal => spawn(kernelsByWorld.get(world)!, prefab, data);

/** The name and starting data of a prefab's component: the given one, or the one that answers a question. */
export function prefabPart<Answer>(
  world: World,
  prefab: string,
  wanted: Component | Question<Answer>,
): { readonly name: string; readonly data: JsonObject } | undefined {
  const { registry } = kernelsByWorld.get(world)!;
  const name =
    DEFINITION in wanted ? registry.nameOf(wanted) : registry.replies.get(wanted)?.[0]?.name;
  const part = name === undefined ? undefined : registry.prefabs.get(prefab)?.parts.get(name);
  return part && { name: part.definition.name, data: part.data };
}
