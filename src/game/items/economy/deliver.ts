import { refuse, type EntityId, type Refusal, type World } from "../../../store/index.js";
import { holdersOf } from "../../actors/carrying.js";
import { positionOf } from "../../actors/reach.js";
import { checkHasSlots, checkMovable, itemsInNumberedSlots } from "../holders.js";
import { InventoryItem, placeOnGround } from "../inventory-item.js";
import { changeItems, type ItemChanges } from "../item-changes.js";
import { countOf } from "../locations.js";
import { planMove, stackRulesOf, writeStep, type MoveStep } from "../moves.js";

/** Plans to move as much of `item` as `holder` accepts, which under a weight limit may be a part. */
function planLargestMove(world: World, item: EntityId, holder: EntityId): MoveStep[] {
  let best: MoveStep[] = [];
  let [low, high] = [1, countOf(world, item)];
  // A binary search that starts with the whole stack.
  for (let count = high; low <= high; count = Math.ceil((low + high) / 2)) {
    const plan = planMove(world, { item, to: { holder }, count });
    if (Array.isArray(plan)) [best, low] = [plan, count + 1];
    else high = count - 1;
  }
  return best;
}

/** Tops up the stack `pile` from `item`, if the two may merge. */
function topUp(changes: ItemChanges, pile: EntityId, item: EntityId): void {
  const { world } = changes;
  const rules = world.ask(item, stackRulesOf);
  const count = Math.min(countOf(world, item), rules?.roomFor(world, item, pile) ?? 0);
  if (count > 0) rules!.merge(changes, item, pile, count);
}

/** Gives `items` to `holder` in one operation. What finds no room lands at the holder's feet. */
export function deliver(world: World, items: readonly EntityId[], holder: EntityId): void {
  const feet = positionOf(world, holder);
  changeItems(world, (changes) => {
    let pile: EntityId | undefined;
    for (const item of items) {
      if (checkMovable(world, item)) continue;
      for (const step of planLargestMove(world, item, holder)) writeStep(changes, step);
      if (world.get(item, InventoryItem)!.holder === holder) continue;
      if (pile !== undefined) topUp(changes, pile, item);
      if (countOf(world, item) === 0) continue;
      placeOnGround(changes, item, feet);
      pile = item;
    }
  });
}

/** Empties the container `from` into the holder `to`. */
export function giveContents(world: World, from: EntityId, to: EntityId): Refusal | void {
  if (to === from || holdersOf(world, to).includes(from))
    return refuse("INSIDE_ITSELF", "A container cannot be emptied into itself.", {
      kind: "emptying",
    });
  return checkHasSlots(world, to) ?? deliver(world, itemsInNumberedSlots(world, from), to);
}
