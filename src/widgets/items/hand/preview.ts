import { InventoryItem, itemsIn } from "../../../game/items/inventory-item.js";
import type { Step } from "../../../game/items/moves.js";
import type { Place } from "../../../game/items/places.js";
import { Stackable } from "../../../game/items/stacks/stackable.js";
import type { GameSource } from "../../../react/game-context.js";
import {
  readerWith,
  type Entity,
  type EntityId,
  type Supposition,
  type WorldReader,
} from "../../../store/react-seam.js";
import { countOf, keyOf, readSlot, type SlotContent, type SlotPlace } from "./content.js";

/**
 * What a move will have done, once the host agrees. It holds outcomes and not changes, so it is
 * still right in the moment between the host's update and its answer.
 */
export interface Preview {
  readonly entities: Supposition;
  readonly slots: ReadonlyMap<string, SlotContent | null>;
}

/** A stack that a split has yet to make. The host does not know it, so it cannot be moved. */
export const isForeseen = (item: EntityId): boolean => item < 0;

/** The world as it will be if every move that is under way succeeds. */
export const foresee = (
  source: GameSource,
  previews: readonly Pick<Preview, "entities">[],
): WorldReader => readerWith(source, new Map(previews.flatMap(({ entities }) => [...entities])));

function amend(entity: Entity, component: { readonly name: string }, data: object): Entity {
  const components = entity.components as Readonly<Record<string, object>>;
  const amended = { ...components[component.name], ...data };
  return { ...entity, components: { ...components, [component.name]: amended } } as Entity;
}

export function previewSteps(
  source: GameSource,
  steps: readonly Step[],
  { earlier, viewer }: { earlier: readonly Preview[]; viewer: EntityId },
): Preview {
  const entities = new Map<EntityId, Entity | undefined>();
  const soFar = (): WorldReader => foresee(source, [...earlier, { entities }]);
  const touched: Place[] = [];

  for (const { item, to, count } of steps) {
    const world = soFar();
    const entity = world.getEntity(item)!;
    touched.push(world.get(item, InventoryItem)!, to);
    const moved = amend(entity, InventoryItem, { holder: to.holder, slot: to.slot });
    if (!count) {
      entities.set(item, moved);
      continue;
    }
    const left = countOf(world, item) - count;
    entities.set(item, left > 0 ? amend(entity, Stackable, { count: left }) : undefined);
    if (to.holder === null) continue;
    const [stack] = itemsIn(world, to.holder, to.slot!);
    if (stack === undefined) {
      let id = -1;
      while (world.exists(id)) id--;
      entities.set(id, amend({ ...moved, id }, Stackable, { count }));
    } else {
      const total = countOf(world, stack) + count;
      entities.set(stack, amend(world.getEntity(stack)!, Stackable, { count: total }));
    }
  }

  const world = soFar();
  const places = touched.filter((place): place is SlotPlace => place.holder !== null);
  const slots = new Map(places.map((place) => [keyOf(place), readSlot(world, place, viewer)]));
  return { entities, slots };
}

/** The previews that outlast the answer to one of them. A refusal takes along those that built on it. */
export function afterAnswer(
  previews: readonly Preview[],
  answered: Preview,
  { ok }: { readonly ok: boolean },
): readonly Preview[] {
  if (!previews.includes(answered)) return previews;
  const undone = new Set(ok ? [] : answered.slots.keys());
  return previews.filter((preview) => {
    const slots = [...preview.slots.keys()];
    if (!slots.some((slot) => undone.has(slot))) return preview !== answered;
    for (const slot of slots) undone.add(slot);
    return false;
  });
}
