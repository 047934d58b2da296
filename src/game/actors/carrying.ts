import {
  defineQuestion,
  type EntityId,
  type Refusal,
  type WorldReader,
} from "../../store/index.js";

// What reach must know of items. The item components answer, and a world without them has no carrying.

/** Who or what has the entity in one of its slots. */
export const holderOf = defineQuestion<EntityId>();

/** Whether that player has the entity open. Only a container answers. */
export const isOpenFor = defineQuestion<boolean, EntityId>();

/** Why that player may not open the entity, nor reach inside it. */
export const refusalToOpen = defineQuestion<Refusal, EntityId>();

/** Who holds `item`, who holds that one, and so on outwards. */
export function holdersOf(world: WorldReader, item: EntityId): EntityId[] {
  const holders = new Set<EntityId>();
  // A damaged save may hold a ring, and is walked before it is repaired.
  for (
    let at = world.ask(item, holderOf);
    at !== undefined && !holders.has(at);
    at = world.ask(at, holderOf)
  )
    holders.add(at);
  return [...holders];
}
