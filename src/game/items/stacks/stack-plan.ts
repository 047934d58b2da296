import type { EntityId, WorldReader } from "../../../store/index.js";
import { freeSlot, InventoryItem, itemsIn, slotTaken } from "../inventory-item.js";
import { checkEntry, noRoom, tooFew, type Move, type Plan, type Step } from "../moves.js";
import { refusalToLeave, type Slot } from "../places.js";

/** What planning must know of stacks. */
export interface Stacks {
  readonly countOf: (world: WorldReader, item: EntityId) => number;
  /** How many of `item` may join `stack`: none if that is full, unlike it, or no stack. */
  readonly roomFor: (world: WorldReader, item: EntityId, stack: EntityId) => number;
  /** The stacks that are not full, and have something to do with `holder`. */
  readonly unfilledIn: (world: WorldReader, holder: EntityId) => readonly EntityId[];
}

/** The numbered slots of `holder` that hold a stack with room, in order. */
function unfilledSlots(world: WorldReader, holder: EntityId, stacks: Stacks): number[] {
  return stacks
    .unfilledIn(world, holder)
    .map((stack) => world.get(stack, InventoryItem))
    .flatMap((place) =>
      place?.holder === holder && typeof place.slot === "number" ? place.slot : [],
    )
    .sort((a, b) => a - b);
}

/** Merges and splits. What does not fit stays where it is. */
export function planStackMove(world: WorldReader, move: Move, stacks: Stacks): Plan | undefined {
  const { item, to } = move;
  const { holder } = to;
  const total = stacks.countOf(world, item);
  let left = move.count ?? total;
  if (left > total) return tooFew(total);
  const isWhole = left === total;
  const from = world.get(item, InventoryItem);
  // Within one holder's numbered slots, a stack is merged only where it is put.
  const isSettled = from?.holder === holder && typeof from.slot === "number";

  const steps: Step[] = [];
  const merge = (slot: Slot): void => {
    const [stack] = itemsIn(world, holder, slot);
    if (stack === undefined || world.ask(stack, refusalToLeave)) return;
    const count = Math.min(left, stacks.roomFor(world, item, stack));
    if (count > 0) steps.push({ item, to: { holder, slot }, count });
    left -= count;
  };
  if (to.slot !== undefined) merge(to.slot);
  else if (!isSettled)
    for (const slot of unfilledSlots(world, holder, stacks)) if (left > 0) merge(slot);
  if (steps.length === 0 && isWhole) return undefined;

  const slot = to.slot ?? freeSlot(world, holder);
  const [occupant] = slot === undefined ? [] : itemsIn(world, holder, slot);
  if (occupant === item) return [];
  if (left > 0 && slot !== undefined && occupant === undefined)
    steps.push({ item, to: { holder, slot }, count: isWhole ? undefined : left });
  if (steps.length === 0) return slot === undefined ? noRoom() : slotTaken(slot);
  return steps.map((step) => checkEntry(world, item, step.to)).find(Boolean) ?? steps;
}
