import type { EntityId, RemoteContext } from "../../store/index.js";
import { itemsInSlot } from "./inventory-item.js";
import { stackRulesOf, type Move } from "./moves.js";

// A host may hide an item from a player. To them its slot looks empty, and no move of theirs touches it.

type RemotePlayer = Pick<RemoteContext, "world" | "isKnown">;

/** The `avoid` field of a remote player's action: those of `items` that the player does not know. */
export function avoidUnknown(
  { isKnown }: RemotePlayer,
  items: readonly EntityId[],
): { avoid?: EntityId[] } {
  const hidden = items.filter((item) => !isKnown(item));
  return { avoid: hidden.length > 0 ? hidden : undefined };
}

/** The `avoid` field of a remote player's move: the unknown items that it might swap or merge with. */
export function avoidUnknownTargets(
  player: RemotePlayer,
  { item, to }: Move,
): { avoid?: EntityId[] } {
  const { world } = player;
  const targets =
    to.slot === undefined
      ? world.ask(item, stackRulesOf)?.stacksWithRoom(world, to.holder)
      : itemsInSlot(world, to.holder, to.slot);
  return avoidUnknown(player, targets ?? []);
}
