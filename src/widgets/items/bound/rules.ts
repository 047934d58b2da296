import { holderOf, holdersOf } from "../../../game/actors/carrying.js";
import { checkWithinReach } from "../../../game/actors/remote-checks.js";
import { Container } from "../../../game/items/container.js";
import { Equippable } from "../../../game/items/equippable.js";
import { checkDestination } from "../../../game/items/inventory.js";
import { planMove, type Move } from "../../../game/items/moves.js";
import { checkMovable } from "../../../game/items/holders.js";
import { UseableItem } from "../../../game/items/useable-item.js";
import { UseableTargetedItem } from "../../../game/items/useable-targeted-item.js";
import { equipSlotFor } from "../../../game/items/wearing.js";
import type { Action, EntityId } from "../../../store/index.js";
import { checkLocks, type MoveContext } from "./locks.js";

/** What using an item does: an action, a move, or (with neither) picking it up to choose a target. */
export interface BuiltInVerb {
  readonly name: "equip" | "takeOff" | "use" | "stop" | "open" | "close";
  readonly action?: Action<unknown>;
  readonly to?: Move["to"];
}

/** Whether a move would succeed, as far as this client can tell. */
export function wouldMove(context: MoveContext, move: Move): boolean {
  const { world, player, isRemote } = context;
  try {
    if (checkLocks(context, move.item, move.to)) return false;
    if (
      isRemote &&
      (checkWithinReach(world, player, move.item) ?? checkDestination(world, player, move))
    )
      return false;
    return Array.isArray(planMove(world, move, { doer: player, maySwap: true }));
  } catch {
    return false; // A game's hook threw. The move itself reports that, once and not for each slot.
  }
}

/**
 * The holder that "send" moves an item to. It prefers the player, then a chest, then a bag that the
 * player carries.
 */
export function quickMoveTarget(
  context: MoveContext,
  { item, count, shown }: Omit<Move, "to"> & { shown: Iterable<EntityId> },
): EntityId | undefined {
  const { world, player } = context;
  const rank = (holder: EntityId): number =>
    holder === player ? 0 : holdersOf(world, holder).includes(player) ? 2 : 1;
  const others = [...new Set([player, ...shown])]
    .filter((holder) => holder !== world.ask(item, holderOf) && holder !== item)
    .sort((a, b) => rank(a) - rank(b));
  return others.find((holder) => wouldMove(context, { item, count, to: { holder } })) ?? others[0];
}

export function builtInVerbOf(
  { world, player: doer }: MoveContext,
  entity: EntityId,
): BuiltInVerb | undefined {
  const isWorn = Equippable.isEquipped(world, entity) && world.ask(entity, holderOf) === doer;
  const slot = equipSlotFor(world, doer, entity);
  const targeted = world.get(entity, UseableTargetedItem);
  const useable = world.get(entity, UseableItem);
  const container = world.get(entity, Container);

  if (useable?.inUse) return { name: "stop", action: UseableItem.StopUsingItem({ entity }) };
  if (targeted?.inUse && targeted.inventoryDisable)
    return { name: "stop", action: UseableTargetedItem.StopUsingItem({ entity }) };
  if (slot && !isWorn) return { name: "equip", to: { holder: doer, slot } };
  if (targeted && !targeted.inUse) return { name: "use" };
  if (useable && isWorn)
    return { name: "use", action: UseableItem.StartUsingItem({ entity, doer }) };
  if (container?.openers.includes(doer))
    return { name: "close", action: Container.Close({ entity, doer }) };
  if (container) return { name: "open", action: Container.Open({ entity, doer }) };
  return isWorn && !checkMovable(world, entity)
    ? { name: "takeOff", to: { holder: doer } }
    : undefined;
}
