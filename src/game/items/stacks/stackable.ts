import * as v from "valibot";
import {
  defineComponent,
  defineQuestion,
  hook,
  refuse,
  type EntityId,
  type Refusal,
  type World,
  type WorldReader,
} from "../../../store/index.js";
import { isBeingRemoved } from "../../../store/game-seam.js";
import { holderOf } from "../../actors/carrying.js";
import { freeSlot, InventoryItem, itemsInSlot, slotTaken } from "../inventory-item.js";
import { changeItems, type ItemChanges } from "../item-changes.js";
import {
  checkEntry,
  movedCount,
  noRoom,
  stackRulesOf,
  stowLocation,
  tooFew,
  writeStep,
  type Move,
  type MovePlan,
  type StackRules,
  type MoveStep,
} from "../moves.js";
import { countOf, GROUND, refusalToLeave, stackCountOf, type Slot } from "../locations.js";
import { wholeNumber } from "../../schemas.js";
import { stackCount } from "../slot-schemas.js";
import { cloneItem } from "./clone-item.js";
import { isAlike, isBusy, kindOf } from "./merge-conditions.js";

declare module "../../../store/declaring/events.js" {
  interface BuiltInEvents {
    /**
     * `count` items have been split off the stack into a new one, `twin`. The twin copies the
     * stack's data and tags, but not hooks from `setHooks`, and runs no `onAdd`. This event comes
     * after the twin's `onspawn`, and before the events of its move.
     */
    onsplit: { twin: EntityId; count: number };
    /**
     * `count` items have merged into the stack from `source`. An emptied `source` can still be
     * read, with a count of 0, and is removed next.
     */
    onmerge: { source: EntityId; count: number };
  }
}

/** Asked of a stack: whether the given stack may merge into it. The answer runs the hook `canStack`. */
const acceptsMerge = defineQuestion<boolean, EntityId>();

/** The index key of the stacks that are not full. */
const HAS_ROOM = "room";

/** How many of `item` may merge into `target`: 0 if the target is full, different, or not a stack. */
function roomFor(world: WorldReader, item: EntityId, target: EntityId): number {
  const { count = 0, max = 0 } = world.get(target, Stackable) ?? {};
  const mayMerge = target !== item && count < max && !isBusy(world, item) && !isBusy(world, target);
  return mayMerge && world.ask(target, acceptsMerge, item) ? max - count : 0;
}

const stacksWithRoom = (world: WorldReader, holder: EntityId): readonly EntityId[] =>
  world.query({ component: Stackable, key: HAS_ROOM, refersTo: holder });

/** The numbered slots of `holder` that hold a stack with room, in order. */
function slotsWithRoom(world: WorldReader, holder: EntityId): number[] {
  return stacksWithRoom(world, holder)
    .map((stack) => world.get(stack, InventoryItem))
    .flatMap((at) => (at?.holder === holder && typeof at.slot === "number" ? at.slot : []))
    .sort((a, b) => a - b);
}

function planStackMove(world: WorldReader, { item, to, count, avoid }: Move): MovePlan | undefined {
  const { holder } = to;
  const total = countOf(world, item);
  let remaining = count ?? total;
  if (remaining > total) return tooFew(total);
  const isWhole = remaining === total;
  const from = world.get(item, InventoryItem);
  // A move within one holder's numbered slots merges only into the slot that it names.
  const isWithinHolder = from?.holder === holder && typeof from.slot === "number";

  const steps: MoveStep[] = [];
  const mergeInto = (slot: Slot): void => {
    const [target] = itemsInSlot(world, holder, slot);
    if (target === undefined || avoid?.includes(target) || world.ask(target, refusalToLeave))
      return;
    const merged = Math.min(remaining, roomFor(world, item, target));
    if (merged > 0) steps.push({ item, to: { holder, slot }, count: merged });
    remaining -= merged;
  };
  if (to.slot !== undefined) mergeInto(to.slot);
  else if (!isWithinHolder)
    for (const slot of slotsWithRoom(world, holder)) if (remaining > 0) mergeInto(slot);
  if (steps.length === 0 && isWhole) return undefined;

  // The rest goes into an empty slot, or else stays where it is.
  const slot = to.slot ?? freeSlot(world, holder);
  const [occupant] = slot === undefined ? [] : itemsInSlot(world, holder, slot);
  if (occupant === item) return [];
  if (remaining > 0 && slot !== undefined && occupant === undefined)
    steps.push({ item, to: { holder, slot }, count: isWhole ? undefined : remaining });
  if (steps.length === 0) return slot === undefined ? noRoom() : slotTaken(slot);
  const moved = movedCount(world, steps, item);
  return steps.map((step) => checkEntry(world, item, step.to, moved)).find(Boolean) ?? steps;
}

/** The fields that give a stack a new count. A `max` that was raised for a saved stack shrinks with it. */
export function fieldsForCount(
  world: WorldReader,
  stack: EntityId,
  count: number,
): { count: number; max?: number; usualMax?: undefined } {
  const { usualMax } = world.get(stack, Stackable)!;
  if (usualMax === undefined) return { count };
  return count > usualMax ? { count, max: count } : { count, max: usualMax, usualMax: undefined };
}

function changeCount(changes: ItemChanges, stack: EntityId, change: number): void {
  const { world } = changes;
  const count = countOf(world, stack) + change;
  world.set(stack, Stackable, fieldsForCount(world, stack, count));
  changes.touch(world.ask(stack, holderOf));
  if (count === 0) changes.addEmptied(stack);
}

function merge(changes: ItemChanges, item: EntityId, target: EntityId, count: number): void {
  changeCount(changes, target, count);
  changeCount(changes, item, -count);
  changes.addEvent("onmerge", target, { source: item, count });
}

function split(changes: ItemChanges, item: EntityId, count: number): EntityId {
  const twin = cloneItem(changes, item);
  // The twin keeps the holder, so its move raises a whole stack's events. It was never equipped, though.
  changes.world.set(twin, InventoryItem, { slot: null });
  changeCount(changes, twin, count - countOf(changes.world, item));
  changeCount(changes, item, -count);
  changes.addEvent("onsplit", item, { twin, count });
  return twin;
}

function singleOut(changes: ItemChanges, item: EntityId): void {
  const { world } = changes;
  const others = countOf(world, item) - 1;
  if (others < 1 || isBeingRemoved(world, item)) return;
  const from = world.get(item, InventoryItem)!;
  const to = from.holder === null ? GROUND : stowLocation(world, from.holder);
  const twin = split(changes, item, others);
  writeStep(changes, { item, to });
  writeStep(changes, { item: twin, to: from });
}

function consumeSpare(world: World, item: EntityId): boolean {
  const hasSpare = countOf(world, item) > 1;
  if (hasSpare) changeItems(world, (changes) => changeCount(changes, item, -1));
  return hasSpare;
}

const rules: StackRules = {
  plan: planStackMove,
  stacksWithRoom,
  roomFor,
  describe: (world, item) => ({ kind: kindOf(world, item), max: world.get(item, Stackable)!.max }),
  changeCount,
  merge,
  split,
  singleOut,
  consumeSpare,
};

/**
 * Lets up to `max` identical items share a slot. A store has this component only if a prefab or
 * `components` lists it.
 *
 * Writing on a stack writes on one item, which keeps the id and moves to a free slot or to the
 * ground. A stack of name tags loses one tag for each name written.
 */
export const Stackable = defineComponent({
  name: "stackable",
  origin: "inkpost",
  schema: v.object({
    /**
     * How many items there are, from 1. Only a listener to a merge can see 0.
     * @default 1
     */
    count: wholeNumber,
    /**
     * The most items in a stack. A saved stack that is over the prefab's `max` keeps its count, and
     * accepts no more until it is below that `max`.
     * @default 40
     */
    max: stackCount,
    /** Set while `max` is raised for a saved stack that was over it. It is the `max` to return to. */
    usualMax: v.optional(stackCount),
  }),
  defaults: { count: 1, max: 40 },
  hooks: {
    /**
     * Whether `other` may merge into this stack. The default is `isAlike`: whether the two have the
     * same prefab, name, text, owner, locks and own tags. A stack that is in use or has items
     * inside never merges. Widgets call it too, also on replicas, so it must have no side effects.
     */
    canStack: hook<{ other: EntityId; isAlike: boolean; world: WorldReader }, boolean>(),
  },
  key: ({ count, max }) => (count < max ? HAS_ROOM : null),
  actions: (action) => ({
    /** Uses up `count` (by default 1) of the stack, and removes the stack if none is left. */
    Consume: action({
      payload: v.strictObject({ count: v.optional(stackCount, 1) }),
      reduce({ entity, world }, { count }): Refusal | void {
        const left = isBeingRemoved(world, entity) ? 0 : countOf(world, entity);
        if (count > left) return tooFew(left);
        if (count === left) world.remove(entity);
        else changeItems(world, (changes) => changeCount(changes, entity, -count));
      },
    }),
  }),
  answers: (reply) => [
    reply(stackRulesOf, ({ entity, world }) => world.get(entity, InventoryItem) && rules),
    reply(stackCountOf, ({ data }) => data.count),
    reply(acceptsMerge, ({ entity, world, callHook }, other) => {
      const alike = isAlike(world, entity, other);
      return callHook("canStack", { other, isAlike: alike, world }) ?? alike;
    }),
  ],
  view: ({ data }) => data,
  check({ data: { count, max } }): Refusal | undefined {
    if (count < 1) return refuse("BAD_ACTION", "stackable.count: expected a whole number from 1.");
    return count > max
      ? refuse("FULL", `A stack of ${count} is over its max of ${max}.`, {
          kind: "stack",
          count,
          max,
        })
      : undefined;
  },
  // A game may have lowered the max since the save. The stack keeps all that it held.
  repair({ data }): void {
    if (data.count <= data.max) return;
    data.usualMax ??= data.max;
    data.max = data.count;
  },
  save: ({ data, defaults }) => (data.max === defaults.max ? { count: data.count } : data),
});
