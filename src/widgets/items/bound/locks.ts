import { checkTake, holderOf, holdersOf, refusalToOpen } from "../../../game/actors/carrying.js";
import { itemsInSlot } from "../../../game/items/inventory-item.js";
import { countOf } from "../../../game/items/locations.js";
import type { Move } from "../../../game/items/moves.js";
import type { EntityId, Refusal, WorldReader } from "../../../store/index.js";

// What the hooks `canOpen` and `canTake` forbid. A store trusts its own dispatch, so without these
// checks a grid on the screen would bypass the hooks.

/** Who acts, and in which world. */
export interface MoveContext {
  readonly world: WorldReader;
  readonly player: EntityId;
  /** True on a replica, whose actions must also pass the host's checks. */
  readonly isRemote: boolean;
}

/** `canTake` is asked about each count up to this, and the whole stack. A stack may hold millions. */
const MAX_COUNT_ASKED = 100;

/** Why `doer` may take none of `item`. An item of which some count may be taken is not locked. */
export function checkTakeAny(
  world: WorldReader,
  doer: EntityId,
  item: EntityId,
): Refusal | undefined {
  const total = countOf(world, item);
  const check = (count: number): Refusal | undefined => checkTake(world, { doer, item, count });
  try {
    const refusal = check(1);
    if (!refusal || !check(total)) return undefined;
    for (let count = 2; count < total && count <= MAX_COUNT_ASKED; count++)
      if (!check(count)) return undefined;
    return refusal;
  } catch {
    return undefined; // A game's hook threw. A move or a verb reports that, and rendering goes on.
  }
}

/** Why `doer` may not use `item`, or put anything in it. Either counts as taking one. */
export const checkUse = (world: WorldReader, doer: EntityId, item: EntityId): Refusal | undefined =>
  checkTake(world, { doer, item, count: 1 });

/** The holders that a move puts something in: its target, and for a swap its source too. */
function receiversOf(world: WorldReader, item: EntityId, { holder, slot }: Move["to"]): EntityId[] {
  const source = world.ask(item, holderOf);
  const isSwap = slot !== undefined && itemsInSlot(world, holder, slot).length > 0;
  return isSwap && source !== undefined ? [holder, source] : [holder];
}

/**
 * Refuses a locked item, a move into a bag that is a locked item, and a move into or out of a
 * container that will not open. A replica leaves `canOpen` to the host, because that hook may read
 * data that the replica is not sent.
 */
export function checkLocks(
  { world, player, isRemote }: MoveContext,
  item: EntityId,
  to?: Move["to"],
): Refusal | undefined {
  const around = [
    ...holdersOf(world, item),
    ...(to ? [to.holder, ...holdersOf(world, to.holder)] : []),
  ];
  const bags = to ? receiversOf(world, item, to).filter((holder) => holder !== player) : [];
  return (
    (isRemote ? [] : around)
      .map((holder) => world.ask(holder, refusalToOpen, player))
      .find(Boolean) ??
    checkTakeAny(world, player, item) ??
    bags.map((bag) => checkUse(world, player, bag)).find(Boolean)
  );
}
