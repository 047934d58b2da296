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
import { stackCount } from "../../fields.js";
import { LinkedItem } from "../../linked-items/linked-item.js";
import { Named } from "../../writing/named.js";
import { Writeable } from "../../writing/writeable.js";
import { InventoryItem, itemsIn, relocate } from "../inventory-item.js";
import { stackRulesOf, tooFew, type StackRules, type Step } from "../moves.js";
import { itemsOf } from "../placement.js";
import { planStackMove, type Stacks } from "./stack-plan.js";
import { spawnTwin } from "./twin.js";
import { UseableItem } from "../useable-item.js";
import { UseableTargetedItem } from "../useable-targeted-item.js";

declare module "../../../store/index.js" {
  interface GameEvents {
    /** `count` have left the stack for the new one, `twin`. */
    onsplit: { twin: EntityId; count: number };
    /** `count` have joined the stack from `source`, which is removed next if they were its last. */
    onmerge: { source: EntityId; count: number };
  }
}

/** To a stack: whether that one may join it. */
const welcomes = /* @__PURE__ */ defineQuestion<boolean, EntityId>();

const HAS_ROOM = "room";

/** What would be lost if one of two differing stacks were poured into the other. */
const marksOf = (world: WorldReader, item: EntityId): unknown[] => [
  world.getEntity(item)?.prefab,
  world.get(item, Named)?.name,
  world.get(item, Writeable)?.text,
  world.get(item, LinkedItem)?.ownerUserId,
  world.get(item, LinkedItem)?.restrictedToOwner,
];

function isAlike(world: WorldReader, one: EntityId, other: EntityId): boolean {
  const marks = marksOf(world, other);
  return marksOf(world, one).every((mark, at) => (mark ?? null) === (marks[at] ?? null));
}

const isBusy = (world: WorldReader, item: EntityId): boolean =>
  !!world.get(item, UseableItem)?.inUse ||
  !!world.get(item, UseableTargetedItem)?.inUse ||
  !!Writeable.isBeingWritten(world, item) ||
  itemsOf(world, item).length > 0;

const stacks: Stacks = {
  countOf: (world, item) => world.get(item, Stackable)!.count,
  roomFor(world, item, stack) {
    const { count = 0, max = 0 } = world.get(stack, Stackable) ?? {};
    const mayJoin = stack !== item && count < max && !isBusy(world, item) && !isBusy(world, stack);
    return mayJoin && world.ask(stack, welcomes, item) ? max - count : 0;
  },
  unfilledIn: (world, holder) =>
    world.query({ component: Stackable, key: HAS_ROOM, refersTo: holder }),
};

function add(world: World, stack: EntityId, change: number): void {
  const count = stacks.countOf(world, stack) + change;
  if (count > 0) world.set(stack, Stackable, { count });
  else world.remove(stack);
}

function split(world: World, item: EntityId, count: number): EntityId | Refusal {
  const total = stacks.countOf(world, item);
  if (count >= total) return count > total ? tooFew(total) : item;
  const twin = spawnTwin(world, item);
  world.set(twin, Stackable, { count });
  add(world, item, -count);
  world.emit(item, "onsplit", { twin, count });
  return twin;
}

function pour(world: World, { item, to, count = 1 }: Step): void {
  const [stack] = itemsIn(world, to.holder!, to.slot!);
  if (stack !== undefined) {
    add(world, stack, count);
    world.emit(stack, "onmerge", { source: item, count });
    if (world.exists(item)) add(world, item, -count);
    return;
  }
  relocate(world, split(world, item, count) as EntityId, to);
}

const rules: StackRules = {
  plan: (world, move) => planStackMove(world, move, stacks),
  pour,
  split,
  spendOne(world, item) {
    const hasSpare = stacks.countOf(world, item) > 1;
    if (hasSpare) add(world, item, -1);
    return hasSpare;
  },
};

/** `count` of one item in a single slot, up to `max`. A store has it only if a prefab or `components` lists it. */
export const Stackable = /* @__PURE__ */ defineComponent({
  name: "stackable",
  origin: "inkpost",
  schema: /* @__PURE__ */ (() => v.object({ count: stackCount, max: stackCount }))(),
  defaults: { count: 1, max: 40 },
  hooks: {
    /**
     * Whether `other` may join this stack. Without an answer they may if `isAlike`: of one prefab, name,
     * text and owner. Widgets ask it too, on replicas as well, so it only reads.
     */
    canStack: /* @__PURE__ */ hook<
      { other: EntityId; isAlike: boolean; world: WorldReader },
      boolean
    >(),
  },
  key: ({ count, max }) => (count < max ? HAS_ROOM : null),
  actions: (action) => ({
    /** Uses up `count` of the stack, and removes it with the last. */
    Consume: action({
      payload: v.strictObject({ count: v.optional(stackCount, 1) }),
      reduce({ entity, world }, { count }): Refusal | void {
        const left = stacks.countOf(world, entity);
        return count > left ? tooFew(left) : add(world, entity, -count);
      },
    }),
  }),
  answers: (reply) => [
    reply(stackRulesOf, ({ entity, world }) => world.get(entity, InventoryItem) && rules),
    reply(welcomes, ({ entity, world, callHook }, other) => {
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
