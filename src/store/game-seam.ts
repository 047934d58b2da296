// What the item rules need beyond the store's public part, so that a move can make all its writes before
// any of a game's code runs.

import { copyEntity } from "./actions/lifecycle.js";
import type { GameEvent } from "./declaring/events.js";
import type { EntityId } from "./state/entity.js";
import { kernelsByWorld } from "./transaction/kernel.js";
import type { World, WorldReader } from "./world.js";

/** Whether the entity's removal has begun. It still exists for the listeners that run meanwhile. */
export const isBeingRemoved = (world: WorldReader, entity: EntityId): boolean =>
  !!kernelsByWorld.get(world)?.leaving.has(entity);

/** Makes an entity with the same data and tags. It runs no `onAdd`, and the caller raises `onspawn`. */
export const copy = (world: World, entity: EntityId): EntityId =>
  copyEntity(kernelsByWorld.get(world)!, entity);

/** Raises events that have all happened already. Each entity hears its own before any later ones. */
export const emitInOrder = (world: World, events: readonly GameEvent[]): void =>
  kernelsByWorld.get(world)!.eventQueue.emit(events);
