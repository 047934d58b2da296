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
import { freeSlot, InventoryItem, itemsInSlot, relocate, slotTaken } from "../inventory-item.js";
import {
  checkEntry,
  noRoom,
  stackRulesOf,
  tooFew,
  type Move,
  type MovePlan,
  type StackRules,
  type MoveStep,
} from "../moves.js";
import { refusalToLeave, type Slot } from "../locations.js";
import { stackCount } from "../slot-schemas.js";
import { cloneItem } from "./clone-item.js";
import { isAlike, isBusy } from "./merge-conditions.js";

declare module "../../../store/index.js" {
  interface GameEvents {
    /** `count` items have been split off the stack into a new one, `twin`. */
    onsplit: { twin: EntityId; count: number };
    /**
     * `count` items have merged into the stack from `source`, which is removed next if it is left
     * empty.
     */
    onmerge: { source: EntityId; count: number };
  }
}

/** Asked of a stack: whether the given stack may merge into it. The answer runs the hook `canStack`. */
const acceptsMerge = defineQuestion<boolean, EntityId>();

/** The index key of the stacks that are not full. */
const HAS_ROOM = "room";

const countOf = (world: WorldReader, stack: EntityId): number => world.get(stack, Stackable)!.count;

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
  return steps.map((step) => checkEntry(world, item, step.to)).find(Boolean) ?? steps;
}

/** Adds `change` to the stack's count, and removes a stack that becomes empty. */
function changeCount(world: World, stack: EntityId, change: number): void {
  const count = countOf(world, stack) + change;
  if (count > 0) world.set(stack, Stackable, { count });
  else world.remove(stack);
}

function split(world: World, item: EntityId, count: number): EntityId | Refusal {
  const total = countOf(world, item);
  if (count >= total) return count > total ? tooFew(total) : item;
  const twin = cloneItem(world, item);
  world.set(twin, Stackable, { count });
  changeCount(world, item, -count);
  world.emit(item, "onsplit", { twin, count });
  return twin;
}

function transfer(world: World, { item, to, count = 1 }: MoveStep): void {
  const [target] = itemsInSlot(world, to.holder!, to.slot!);
  if (target === undefined) return relocate(world, split(world, item, count) as EntityId, to);
  changeCount(world, target, count);
  world.emit(target, "onmerge", { source: item, count });
  if (world.exists(item)) changeCount(world, item, -count);
}

function consumeSpare(world: World, item: EntityId): boolean {
  const hasSpare = countOf(world, item) > 1;
  if (hasSpare) changeCount(world, item, -1);
  return hasSpare;
}

const rules: StackRules = { plan: planStackMove, stacksWithRoom, transfer, split, consumeSpare };

/**
 * `count` of one item in a single slot, up to `max`. A store has it only if a prefab or
 * `components` lists it.
 */
export const Stackable = defineComponent({
  name: "stackable",
  origin: "inkpost",
  schema: v.object({ count: stackCount, max: stackCount }),
  defaults: { count: 1, max: 40 },
  hooks: {
    /**
     * Whether `other` may join this stack. The default is `isAlike`: whether the two have the same
     * prefab, name, text and owner. Widgets ask it too, on replicas as well, so it only reads.
     */
    canStack: hook<{ other: EntityId; isAlike: boolean; world: WorldReader }, boolean>(),
  },
  key: ({ count, max }) => (count < max ? HAS_ROOM : null),
  actions: (action) => ({
    /** Uses up `count` of the stack, and removes the stack if none is left. */
    Consume: action({
      payload: v.strictObject({ count: v.optional(stackCount, 1) }),
      reduce({ entity, world }, { count }): Refusal | void {
        const left = countOf(world, entity);
        return count > left ? tooFew(left) : changeCount(world, entity, -count);
      },
    }),
  }),
  answers: (reply) => [
    reply(stackRulesOf, ({ entity, world }) => world.get(entity, InventoryItem) && rules),
    reply(acceptsMerge, ({ entity, world, callHook }, other) => {
      const alike = isAlike(world, entity, other);
      return callHook("canStack", { other, isAlike: alike, world }) ?? alike;
    }),
  ],
  view: ({ data }) => data,
  check: ({ data: { count, max } }): Refusal | undefined =>
    count > max ? refuse("FULL", `A stack of ${count} is over its max of ${max}.`) : undefined,
  // A game may have lowered the max since the save. The stack keeps all that it held.
  repair: ({ data }) => void (data.max = data.count),
  save: ({ data, defaults }) => (data.max === defaults.max ? { count: data.count } : data),
});
