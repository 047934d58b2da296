import { holderOf, holdersOf, refusalToOpen } from "../../../game/actors/carrying.js";
import { checkAtHand } from "../../../game/actors/remote-checks.js";
import { Container } from "../../../game/items/container.js";
import { Equippable } from "../../../game/items/equippable.js";
import { checkDestination } from "../../../game/items/inventory.js";
import { planMove, type Move } from "../../../game/items/moves.js";
import { checkLoose } from "../../../game/items/placement.js";
import { UseableItem } from "../../../game/items/useable-item.js";
import { UseableTargetedItem } from "../../../game/items/useable-targeted-item.js";
import { equipSlotFor } from "../../../game/items/wearing.js";
import type { Action, EntityId, Refusal, WorldReader } from "../../../store/index.js";

/** Who acts, in which world. A store trusts its own dispatch, and a host checks a replica's. */
export interface Actor {
  readonly world: WorldReader;
  readonly player: EntityId;
  readonly isRemote: boolean;
}

/** What an item's verb comes to: an action, a move, or picking it up to find it a target. */
export interface Verb {
  readonly name: "equip" | "takeOff" | "use" | "stop" | "open" | "close";
  readonly action?: Action<unknown>;
  readonly to?: Move["to"];
}

/**
 * A lock holds on a store too, or a grid on the screen would be a way round it. A replica leaves it to
 * the host, since the hook may read what the replica is not shown.
 */
export function checkLocks(actor: Actor, item: EntityId, to?: EntityId): Refusal | undefined {
  const { world, player, isRemote } = actor;
  if (isRemote) return undefined;
  const around = [...holdersOf(world, item), ...(to ? [to, ...holdersOf(world, to)] : [])];
  return around.map((holder) => world.ask(holder, refusalToOpen, player)).find(Boolean);
}

/** Whether a move would be made, as far as can be told here. */
export function wouldMove(actor: Actor, move: Move): boolean {
  const { world, player, isRemote } = actor;
  try {
    const refusal = isRemote
      ? (checkAtHand(world, player, move.item) ?? checkDestination(world, player, move))
      : checkLocks(actor, move.item, move.to.holder);
    return !refusal && Array.isArray(planMove(world, move, { doer: player, maySwap: true }));
  } catch {
    return false; // A game's hook threw. The move itself reports that, once and not for each slot.
  }
}

/** Of the holders on the screen, where an item is sent: to the player, or from them to a chest before a bag. */
export function otherHolder(
  actor: Actor,
  { item, count, shown }: Omit<Move, "to"> & { shown: Iterable<EntityId> },
): EntityId | undefined {
  const { world, player } = actor;
  const rank = (holder: EntityId): number =>
    holder === player ? 0 : holdersOf(world, holder).includes(player) ? 2 : 1;
  const others = [...new Set([player, ...shown])]
    .filter((holder) => holder !== world.ask(item, holderOf) && holder !== item)
    .sort((a, b) => rank(a) - rank(b));
  return others.find((holder) => wouldMove(actor, { item, count, to: { holder } })) ?? others[0];
}

export function verbOf({ world, player: doer }: Actor, entity: EntityId): Verb | undefined {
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
  return isWorn && !checkLoose(world, entity)
    ? { name: "takeOff", to: { holder: doer } }
    : undefined;
}
