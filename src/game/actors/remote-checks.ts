import { refuse, type EntityId, type Refusal, type WorldReader } from "../../store/index.js";
import { ARMS_REACH } from "../fields.js";
import { holdersOf, isOpenFor } from "./carrying.js";
import { isNear } from "./reach.js";
import { Rider } from "./rider.js";

// What a game's action layer asks before it lets a player act. The host's own dispatch skips these.

const notHolding = (): Refusal => refuse("NOT_HOLDING", "You are not carrying that.");

export const isOwnBody = ({ entity, doer }: { entity: EntityId; doer: EntityId }): boolean =>
  entity === doer;

export function checkReach(
  world: WorldReader,
  doer: EntityId,
  target: EntityId,
  distance: number,
): Refusal | undefined {
  if (!isNear(world, doer, target, distance))
    return refuse("OUT_OF_REACH", "That is too far away.");
  const isSeen = world.platform.canSee?.({ viewer: doer, target }) ?? true;
  return isSeen ? undefined : refuse("CANNOT_SEE", "You cannot see that.");
}

export function checkOnFoot(world: WorldReader, doer: EntityId): Refusal | undefined {
  return world.get(doer, Rider)?.riding ? refuse("RIDING", "Dismount first.") : undefined;
}

export function checkCarried(
  world: WorldReader,
  doer: EntityId,
  item: EntityId,
): Refusal | undefined {
  return holdersOf(world, item).includes(doer) ? undefined : notHolding();
}

export function checkOpen(
  world: WorldReader,
  doer: EntityId,
  container: EntityId,
): Refusal | undefined {
  const isOpen = world.ask(container, isOpenFor, doer);
  if (isOpen === undefined) return notHolding();
  return isOpen ? undefined : refuse("NOT_OPEN", "Open it first.");
}

/** Refuses what is in someone else's pockets, or in a container that `doer` has not opened. */
export function checkNotOthers(
  world: WorldReader,
  doer: EntityId,
  item: EntityId,
): Refusal | undefined {
  const holders = holdersOf(world, item);
  return holders.includes(doer)
    ? undefined
    : holders.map((holder) => checkOpen(world, doer, holder)).find(Boolean);
}

/** Whether `doer` carries `item`, or could pick it up. */
export function checkAtHand(
  world: WorldReader,
  doer: EntityId,
  item: EntityId,
): Refusal | undefined {
  return (
    checkCarried(world, doer, item) &&
    (checkNotOthers(world, doer, item) ?? checkReach(world, doer, item, ARMS_REACH))
  );
}
