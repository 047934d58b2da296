import {
  defineQuestion,
  refuse,
  type EntityId,
  type Refusal,
  type World,
  type WorldReader,
} from "../../store/index.js";
import { freeSlot, InventoryItem, itemsInSlot, relocate, slotTaken } from "./inventory-item.js";
import { checkMovable } from "./holders.js";
import {
  checkFits,
  GROUND,
  refusalToMove,
  refusalToAccept,
  type ItemLocation,
  type Slot,
} from "./locations.js";

// A move is first planned, which only reads, and then carried out. Widgets use the same plan for
// their previews and optimistic updates.

/** A request to move an item, or part of a stack. */
export interface Move {
  readonly item: EntityId;
  /** Without a `slot`, the item goes wherever it fits. */
  readonly to: { readonly holder: EntityId; readonly slot?: Slot };
  readonly count?: number;
  /** Items that the move must not swap or merge with. Their slots count as taken. */
  readonly avoid?: readonly EntityId[];
}

interface MoveOptions {
  /** The player who makes the move. Without one, the hook `canMove` is not asked. */
  readonly doer?: EntityId;
  /** Whether an item in the target slot swaps with the moved item. */
  readonly maySwap?: boolean;
}

/** One item's part in a move. */
export interface MoveStep {
  readonly item: EntityId;
  readonly to: ItemLocation;
  /**
   * How many items go from the stack to the one at `to`, or to a new one. Without it, the entity
   * moves.
   */
  readonly count?: number;
}

/** The steps of a move, or why it cannot be made. */
export type MovePlan = Refusal | MoveStep[];

/** The operations on stacks, which `Stackable` implements. */
export interface StackRules {
  /** Plans a move that merges or splits. It returns `undefined` if the stack moves like any item. */
  readonly plan: (world: WorldReader, move: Move) => MovePlan | undefined;
  /** The stacks in `holder` that a move without a slot may merge into. */
  readonly stacksWithRoom: (world: WorldReader, holder: EntityId) => readonly EntityId[];
  /** Carries out a step that has a `count`: a merge, or a split into an empty slot. */
  readonly transfer: (world: World, step: MoveStep) => void;
  /**
   * Splits `count` off into a new stack, in no slot. For the whole count it returns the stack
   * itself.
   */
  readonly split: (world: World, item: EntityId, count: number) => EntityId | Refusal;
  /** Uses up one item of the stack, unless only one is left. It returns whether it did. */
  readonly consumeSpare: (world: World, item: EntityId) => boolean;
}

/**
 * Asked of an item, and answered only by a stack. Importing `Stackable` instead would make a cycle,
 * since stacks depend on `Container` and `Writeable`, and would add 1 kB to a game without stacks.
 */
export const stackRulesOf = defineQuestion<StackRules>();

export const noRoom = (): Refusal => refuse("FULL", "There is no room for that.");

export const tooFew = (count: number): Refusal =>
  refuse("TOO_FEW", `There are no more than ${count}.`);

/**
 * Splits `count` off the item into a new stack. Without a `count`, or for all of it, returns the
 * item.
 */
export function splitOff(world: World, item: EntityId, count?: number): EntityId | Refusal {
  if (!count) return item;
  return world.ask(item, stackRulesOf)?.split(world, item, count) ?? (count > 1 ? tooFew(1) : item);
}

/** Why `item` could not move to `to`, even if that slot were empty. */
export function checkEntry(
  world: WorldReader,
  item: EntityId,
  to: ItemLocation,
): Refusal | undefined {
  const isArrival = world.get(item, InventoryItem)?.holder !== to.holder;
  return (
    checkFits(world, item, to) ??
    (isArrival ? world.ask(to.holder!, refusalToAccept, item) : undefined)
  );
}

/** Asks each item's `canMove` hook whether `doer` may take its step. With no `doer`, all steps pass. */
export function checkSteps(
  world: WorldReader,
  doer: EntityId | undefined,
  plan: MovePlan,
): Refusal | undefined {
  if (doer === undefined || !Array.isArray(plan)) return undefined;
  return plan.map(({ item, to }) => world.ask(item, refusalToMove, { doer, to })).find(Boolean);
}

/** Why `doer` cannot put `item` on the ground. */
export const checkDrop = (
  world: WorldReader,
  doer: EntityId,
  item: EntityId,
): Refusal | undefined =>
  checkMovable(world, item) ?? checkSteps(world, doer, [{ item, to: GROUND }]);

function findSteps(world: WorldReader, move: Move, maySwap?: boolean): MovePlan {
  const { item, count = 1 } = move;
  const rules = world.ask(item, stackRulesOf);
  const refusalOrStackPlan = checkMovable(world, item) ?? rules?.plan(world, move);
  if (refusalOrStackPlan) return refusalOrStackPlan;
  if (!rules && count !== 1) return tooFew(1);

  const from = world.get(item, InventoryItem)!;
  const { holder } = move.to;
  const isWithinHolder = from.holder === holder && typeof from.slot === "number";
  const slot = move.to.slot ?? (isWithinHolder ? from.slot! : freeSlot(world, holder));
  if (slot === undefined) return noRoom();

  const step = { item, to: { holder, slot } };
  const [other = item] = itemsInSlot(world, holder, slot);
  const refusal = checkEntry(world, item, step.to);
  if (refusal || other === item) return refusal ?? [step];
  if (!maySwap || from.holder === null || move.avoid?.includes(other)) return slotTaken(slot);

  // In a swap the equipped item moves first, so that it is taken off before the other is put on.
  const back = { item: other, to: from };
  const steps = typeof slot === "string" ? [back, step] : [step, back];
  return checkMovable(world, other) ?? checkEntry(world, other, from) ?? steps;
}

/** What a move would do, or why it cannot be made. It changes nothing. */
export function planMove(
  world: WorldReader,
  move: Move,
  { doer, maySwap }: MoveOptions = {},
): MovePlan {
  const plan = findSteps(world, move, maySwap);
  return checkSteps(world, doer, plan) ?? plan;
}

/** Plans a move and carries it out. A refused move changes nothing. */
export function moveItem(world: World, move: Move, options?: MoveOptions): Refusal | void {
  const plan = planMove(world, move, options);
  if (!Array.isArray(plan)) return plan;
  for (const step of plan) {
    if (step.count) world.ask(step.item, stackRulesOf)?.transfer(world, step);
    else relocate(world, step.item, step.to);
  }
}
