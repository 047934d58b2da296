import { isBeingRemoved } from "../../store/game-seam.js";
import {
  defineQuestion,
  refuse,
  type EntityId,
  type Point,
  type Refusal,
  type World,
  type WorldReader,
} from "../../store/index.js";
import { checkTake, holdersOf } from "../actors/carrying.js";
import {
  freeSlot,
  InventoryItem,
  itemsInSlot,
  place,
  placeOnGround,
  slotTaken,
} from "./inventory-item.js";
import { checkMovable } from "./holders.js";
import { changeItems, type ItemChanges } from "./item-changes.js";
import {
  checkFits,
  countOf,
  GROUND,
  isSameLocation,
  refusalToMove,
  refusalToAccept,
  type ItemLocation,
  type Slot,
} from "./locations.js";

// A move is first planned, which only reads, then written, and only then announced to the game's
// listeners. Widgets use the same plan for their previews and optimistic updates.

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
  /** The player who makes the move. Without one, the hooks `canMove` and `canTake` are not asked. */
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
  /** How many of `item` may merge into `target`. */
  readonly roomFor: (world: WorldReader, item: EntityId, target: EntityId) => number;
  /** A stack's `max`, and a `kind` that is equal for stacks that are alike. */
  readonly describe: (world: WorldReader, item: EntityId) => { kind: string; max: number };
  /** Adds `change` to a stack's count. */
  readonly changeCount: (changes: ItemChanges, stack: EntityId, change: number) => void;
  /** Moves `count` of a stack into the stack `target`. */
  readonly merge: (changes: ItemChanges, item: EntityId, target: EntityId, count: number) => void;
  /** Splits some of a stack off into a new one, in no slot. The caller must place that. */
  readonly split: (changes: ItemChanges, item: EntityId, count: number) => EntityId;
  /**
   * Leaves one item in the stack's entity and moves that to a free slot or the ground. The others
   * stay in its place, as a new stack.
   */
  readonly singleOut: (changes: ItemChanges, item: EntityId) => void;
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
  refuse("TOO_FEW", `There are no more than ${count}.`, { count });

/** How many of `item` the steps move in all. */
export function movedCount(world: WorldReader, steps: readonly MoveStep[], item: EntityId): number {
  const total = countOf(world, item);
  const counts = steps.map((step) => (step.item === item ? (step.count ?? total) : 0));
  return Math.min(
    total,
    counts.reduce((sum, count) => sum + count, 0),
  );
}

/** Why `count` of `item` could not move to `to`, even if that slot were empty. */
export function checkEntry(
  world: WorldReader,
  item: EntityId,
  to: ItemLocation,
  count: number = countOf(world, item),
): Refusal | undefined {
  const holder = to.holder!;
  // A holder that is being removed has 0 numbered slots, but keeps those for equipment.
  if (typeof to.slot === "string" && isBeingRemoved(world, holder)) return noRoom();
  const isArrival = world.get(item, InventoryItem)?.holder !== holder;
  return (
    checkFits(world, item, to) ??
    (isArrival ? world.ask(holder, refusalToAccept, { item, count }) : undefined)
  );
}

/** Asks `canMove` and `canTake` whether `doer` may take each step. With no `doer`, all steps pass. */
export function checkSteps(
  world: WorldReader,
  doer: EntityId | undefined,
  plan: MovePlan,
): Refusal | undefined {
  if (doer === undefined || !Array.isArray(plan)) return undefined;
  const steps = plan.filter(({ item, to }) => !isSameLocation(world.get(item, InventoryItem)!, to));
  const items = [...new Set(steps.map(({ item }) => item))];
  return (
    steps.map(({ item, to }) => world.ask(item, refusalToMove, { doer, to })).find(Boolean) ??
    items
      .map((item) => checkTake(world, { doer, item, count: movedCount(world, steps, item) }))
      .find(Boolean)
  );
}

/** Plans that `doer` puts an item, or `count` of a stack, on the ground. */
export function planDrop(
  world: WorldReader,
  doer: EntityId,
  { item, count }: Pick<Move, "item" | "count">,
): MovePlan {
  const total = countOf(world, item);
  const steps = [{ item, to: GROUND, count: count === total ? undefined : count }];
  return (
    checkMovable(world, item) ??
    checkSteps(world, doer, steps) ??
    ((count ?? total) > total ? tooFew(total) : steps)
  );
}

/** Where an item goes that `holder` takes off: a free slot, counting `vacated`, or else the ground. */
export function stowLocation(
  world: WorldReader,
  holder: EntityId,
  vacated: ItemLocation = GROUND,
): ItemLocation {
  const free = [freeSlot(world, holder), vacated.holder === holder && vacated.slot];
  const slot = Math.min(...free.filter((each) => typeof each === "number"));
  return slot < Infinity ? { holder, slot } : GROUND;
}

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

  // A worn bag cannot swap with a coat that lies inside it, so it is just taken off.
  if (typeof slot === "string" && holdersOf(world, item).includes(other))
    return checkMovable(world, other) ?? [{ item: other, to: stowLocation(world, holder) }, step];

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

/** Writes one step. What goes to the ground lands at `position`, or where its holder stands. */
export function writeStep(changes: ItemChanges, step: MoveStep, position?: Point): void {
  const { world } = changes;
  const { item, to, count } = step;
  const rules = count ? world.ask(item, stackRulesOf) : undefined;
  const [target] = rules && to.holder !== null ? itemsInSlot(world, to.holder, to.slot!) : [];
  if (target !== undefined) return rules!.merge(changes, item, target, count!);
  const moved = rules?.split(changes, item, count!) ?? item;
  if (to.holder === null) placeOnGround(changes, moved, position);
  else place(changes, moved, to);
}

/** Carries out a plan, or gives its refusal. */
export function carryOut(world: World, plan: MovePlan, position?: Point): Refusal | void {
  if (!Array.isArray(plan)) return plan;
  changeItems(world, (changes) => {
    for (const step of plan) writeStep(changes, step, position);
  });
}

/** Plans a move and carries it out. A refused move changes nothing. */
export function moveItem(world: World, move: Move, options?: MoveOptions): Refusal | void {
  return carryOut(world, planMove(world, move, options));
}
