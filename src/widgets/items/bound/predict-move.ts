import { InventoryItem, itemsInSlot } from "../../../game/items/inventory-item.js";
import type { MoveStep } from "../../../game/items/moves.js";
import { countOf, type ItemLocation } from "../../../game/items/locations.js";
import { fieldsForCount, Stackable } from "../../../game/items/stacks/stackable.js";
import type { GameSource } from "../../../react/game-context.js";
import {
  optimisticReader,
  type Entity,
  type EntityId,
  type OptimisticOverlay,
  type WorldReader,
} from "../../../store/react-seam.js";
import type { OptimisticUpdate } from "../hand/optimistic-updates.js";
import { slotKey } from "../hand/slots.js";
import { readSlotContent, type HolderSlot, type SlotContent } from "./content.js";

/** An optimistic update on a replica. The rules read its entities, to plan the next move. */
export interface PredictedMove extends OptimisticUpdate<SlotContent> {
  readonly entities: OptimisticOverlay;
}

/**
 * A stack from an unconfirmed split has a negative id. The host does not know that id, so the stack
 * cannot be moved.
 */
export const isTemporaryId = (item: EntityId): boolean => item < 0;

/** The world as it will be if every move that is under way succeeds. */
export const optimisticWorld = (
  source: GameSource,
  updates: readonly Pick<PredictedMove, "entities">[],
): WorldReader =>
  optimisticReader(source, new Map(updates.flatMap(({ entities }) => [...entities])));

function withComponentData(
  entity: Entity,
  component: { readonly name: string },
  data: object,
): Entity {
  const components = entity.components as Readonly<Record<string, object>>;
  const merged = { ...components[component.name], ...data };
  return { ...entity, components: { ...components, [component.name]: merged } } as Entity;
}

export function predictMove(
  source: GameSource,
  steps: readonly MoveStep[],
  { earlier, viewer }: { earlier: readonly PredictedMove[]; viewer: EntityId },
): PredictedMove {
  const entities = new Map<EntityId, Entity | undefined>();
  const soFar = (): WorldReader => optimisticWorld(source, [...earlier, { entities }]);
  const touched: ItemLocation[] = [];

  for (const { item, to, count } of steps) {
    const world = soFar();
    const entity = world.getEntity(item)!;
    touched.push(world.get(item, InventoryItem)!, to);
    const moved = withComponentData(entity, InventoryItem, { holder: to.holder, slot: to.slot });
    if (!count) {
      entities.set(item, moved);
      continue;
    }
    const withCount = (stack: Entity, total: number): Entity =>
      withComponentData(stack, Stackable, fieldsForCount(world, stack.id, total));
    const left = countOf(world, item) - count;
    entities.set(item, left > 0 ? withCount(entity, left) : undefined);
    if (to.holder === null) continue;
    const [stack] = itemsInSlot(world, to.holder, to.slot!);
    if (stack === undefined) {
      let id = -1;
      while (world.exists(id)) id--;
      entities.set(id, { ...withCount(moved, count), id });
    } else {
      const total = countOf(world, stack) + count;
      entities.set(stack, withCount(world.getEntity(stack)!, total));
    }
  }

  const world = soFar();
  const places = touched.filter((place): place is HolderSlot => place.holder !== null);
  const slots = new Map(
    places.map((place) => [slotKey(place), readSlotContent(world, place, viewer)]),
  );
  return { entities, slots };
}
