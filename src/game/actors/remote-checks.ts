import { refuse, type EntityId, type Refusal, type WorldReader } from "../../store/index.js";
import { checkTake, holdersOf, isOpenFor, refusalToOpen } from "./carrying.js";
import { isNear } from "./reach.js";
import { Rider } from "./rider.js";

// Authorization checks for an action's `remote` guard. A host runs that guard on a remote player's
// requests, and not on its own dispatches.

/** How far a remote player can reach for an item, in world units. */
export const DEFAULT_REACH = 4;

export const notHolding = (): Refusal => refuse("NOT_HOLDING", "You are not carrying that.");

/** Whether the action's entity is the player who sent it. */
export const isOwnBody = ({ entity, doer }: { entity: EntityId; doer: EntityId }): boolean =>
  entity === doer;

/**
 * Refuses a `target` that is further than `distance` (4 by default) from `doer`, the acting player,
 * with `OUT_OF_REACH`. Refuses one that `platform.canSee` hides with `CANNOT_SEE`.
 */
export function checkReach(
  world: WorldReader,
  doer: EntityId,
  target: EntityId,
  distance: number = DEFAULT_REACH,
): Refusal | undefined {
  if (!isNear(world, doer, target, distance))
    return refuse("OUT_OF_REACH", "That is too far away.");
  const isSeen = world.platform.canSee?.({ viewer: doer, target }) ?? true;
  return isSeen ? undefined : refuse("CANNOT_SEE", "You cannot see that.");
}

/** Refuses a `doer` who is riding, with `RIDING`. */
export function checkOnFoot(world: WorldReader, doer: EntityId): Refusal | undefined {
  return world.get(doer, Rider)?.riding ? refuse("RIDING", "Dismount first.") : undefined;
}

/**
 * Refuses an `item` that `doer` does not carry, in a slot or inside something that they carry. It also
 * refuses an item in a locked container, and asks the container's `canTake`.
 */
export function checkCarried(
  world: WorldReader,
  doer: EntityId,
  item: EntityId,
): Refusal | undefined {
  return holdersOf(world, item).includes(doer)
    ? checkHolderAccess(world, doer, item)
    : notHolding();
}

/** Refuses a `container` that `doer` has not opened, with `NOT_OPEN`. */
export function checkOpen(
  world: WorldReader,
  doer: EntityId,
  container: EntityId,
): Refusal | undefined {
  const isOpen = world.ask(container, isOpenFor, doer);
  if (isOpen === undefined) return notHolding();
  return isOpen ? world.ask(container, refusalToOpen, doer) : refuse("NOT_OPEN", "Open it first.");
}

/**
 * Refuses an `item` that is in someone else's inventory, or in a container that `doer` has not
 * opened.
 */
function checkHoldersOpen(world: WorldReader, doer: EntityId, item: EntityId): Refusal | undefined {
  const holders = holdersOf(world, item);
  // A container that the doer carries need not be open, but it must not be locked.
  const check = (holder: EntityId): Refusal | undefined =>
    holders.includes(doer)
      ? world.ask(holder, refusalToOpen, doer)
      : checkOpen(world, doer, holder);
  return holders.map(check).find(Boolean);
}

/** Refuses an `item` whose holders do not let `doer` use it. Using counts as taking one. */
export function checkHolderAccess(
  world: WorldReader,
  doer: EntityId,
  item: EntityId,
): Refusal | undefined {
  return checkHoldersOpen(world, doer, item) ?? checkTake(world, { doer, item, count: 1 });
}

/** `checkAtHand` for a move, whose plan asks the hook `canTake` with the count that really moves. */
export function checkWithinReach(
  world: WorldReader,
  doer: EntityId,
  item: EntityId,
): Refusal | undefined {
  return (
    checkHoldersOpen(world, doer, item) ??
    (holdersOf(world, item).includes(doer) ? undefined : checkReach(world, doer, item))
  );
}

/**
 * Refuses an `item` that `doer` neither carries nor could pick up from where they stand. It asks a
 * container's `canTake` too.
 */
export function checkAtHand(
  world: WorldReader,
  doer: EntityId,
  item: EntityId,
): Refusal | undefined {
  return checkWithinReach(world, doer, item) ?? checkTake(world, { doer, item, count: 1 });
}

/** Refuses a `holder` that is neither `doer` nor a container that `doer` has open and within reach. */
export function checkCanGiveTo(
  world: WorldReader,
  doer: EntityId,
  holder: EntityId,
): Refusal | undefined {
  if (holder === doer) return undefined;
  return checkOpen(world, doer, holder) ?? checkAtHand(world, doer, holder);
}
