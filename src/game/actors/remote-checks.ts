import { refuse, type EntityId, type Refusal, type WorldReader } from "../../store/index.js";
import { holdersOf, isOpenFor, refusalToOpen } from "./carrying.js";
import { isNear } from "./reach.js";
import { Rider } from "./rider.js";

// What a game's action layer asks before it lets a player act. The host's own dispatch skips these.

/** How far a remote player can reach for an item, in world units. */
export const ARMS_REACH = 4;

export const notHolding = (): Refusal => refuse("NOT_HOLDING", "You are not carrying that.");

export const isOwnBody = ({ entity, doer }: { entity: EntityId; doer: EntityId }): boolean =>
  entity === doer;

/** Refuses a `target` that is further than `distance` from `doer`, or out of their sight. */
export function checkReach(
  world: WorldReader,
  doer: EntityId,
  target: EntityId,
  distance: number = ARMS_REACH,
): Refusal | undefined {
  if (!isNear(world, doer, target, distance))
    return refuse("OUT_OF_REACH", "That is too far away.");
  const isSeen = world.platform.canSee?.({ viewer: doer, target }) ?? true;
  return isSeen ? undefined : refuse("CANNOT_SEE", "You cannot see that.");
}

/** Refuses a `doer` who is riding. */
export function checkOnFoot(world: WorldReader, doer: EntityId): Refusal | undefined {
  return world.get(doer, Rider)?.riding ? refuse("RIDING", "Dismount first.") : undefined;
}

/** Refuses an `item` that `doer` does not carry, in a slot or inside something that they carry. */
export function checkCarried(
  world: WorldReader,
  doer: EntityId,
  item: EntityId,
): Refusal | undefined {
  return holdersOf(world, item).includes(doer) ? checkNotOthers(world, doer, item) : notHolding();
}

/** Refuses a `container` that `doer` has not opened. */
export function checkOpen(
  world: WorldReader,
  doer: EntityId,
  container: EntityId,
): Refusal | undefined {
  const isOpen = world.ask(container, isOpenFor, doer);
  if (isOpen === undefined) return notHolding();
  return isOpen ? world.ask(container, refusalToOpen, doer) : refuse("NOT_OPEN", "Open it first.");
}

/** Refuses what is in someone else's pockets, or in a container that `doer` has not opened. */
export function checkNotOthers(
  world: WorldReader,
  doer: EntityId,
  item: EntityId,
): Refusal | undefined {
  const holders = holdersOf(world, item);
  // What one carries needs no opening, but a locked box stays locked.
  const check = (holder: EntityId): Refusal | undefined =>
    holders.includes(doer)
      ? world.ask(holder, refusalToOpen, doer)
      : checkOpen(world, doer, holder);
  return holders.map(check).find(Boolean);
}

/** Refuses an `item` that `doer` neither carries nor could pick up from where they stand. */
export function checkAtHand(
  world: WorldReader,
  doer: EntityId,
  item: EntityId,
): Refusal | undefined {
  return (
    checkCarried(world, doer, item) &&
    (checkNotOthers(world, doer, item) ?? checkReach(world, doer, item))
  );
}

/** Refuses any `holder` but `doer` and the containers that they have open and at hand. */
export function checkGiving(
  world: WorldReader,
  doer: EntityId,
  holder: EntityId,
): Refusal | undefined {
  if (holder === doer) return undefined;
  return checkOpen(world, doer, holder) ?? checkAtHand(world, doer, holder);
}
