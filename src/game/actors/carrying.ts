import {
  defineQuestion,
  type EntityId,
  type Refusal,
  type WorldReader,
} from "../../store/index.js";

// What the checks of reach need to know about items. The item components answer these questions,
// so this folder does not import them, and works in a store that has none.

/** The inventory or container that has the entity in one of its slots. */
export const holderOf = defineQuestion<EntityId>();

/** Whether the given player has the entity open. Only a container answers. */
export const isOpenFor = defineQuestion<boolean, EntityId>();

/** Why the given player may not open the entity, nor reach inside it. */
export const refusalToOpen = defineQuestion<Refusal, EntityId>();

/** Some of an item, which a player wants to take or use. */
export interface Taking {
  readonly doer: EntityId;
  readonly item: EntityId;
  readonly count: number;
}

/** Asked of a container: why a player may not take from inside it. */
export const refusalToTake = defineQuestion<Refusal, Taking>();

/** Asks every container around the item, so that a bag is no way round the lock of a chest. */
export const checkTake = (world: WorldReader, taking: Taking): Refusal | undefined =>
  holdersOf(world, taking.item)
    .map((holder) => world.ask(holder, refusalToTake, taking))
    .find(Boolean);

/** The chain of holders of `item`, from its direct holder to the outermost. */
export function holdersOf(world: WorldReader, item: EntityId): EntityId[] {
  const holders = new Set<EntityId>();
  // A damaged save may have a cycle of holders, and this runs before the save is repaired.
  for (
    let at = world.ask(item, holderOf);
    at !== undefined && !holders.has(at);
    at = world.ask(at, holderOf)
  )
    holders.add(at);
  return [...holders];
}
