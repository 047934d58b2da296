import * as v from "valibot";
import {
  defineComponent,
  hook,
  refuse,
  type EntityId,
  type Refusal,
  type World,
  type WorldReader,
} from "../../store/index.js";
import { holderOf } from "../actors/carrying.js";
import { positionOf } from "../actors/reach.js";
import { Transform, type Point } from "../actors/transform.js";
import { entityOrNull } from "../schemas.js";
import { vetoOf } from "../veto.js";
import { changeItems, type ItemChanges } from "./item-changes.js";
import {
  checkFits,
  GROUND,
  isSameLocation,
  refusalToMove,
  slotCountIn,
  type ItemLocation,
  type Slot,
} from "./locations.js";
import { slotSchema } from "./slot-schemas.js";

/**
 * Items are indexed by slot and also by blocks of this many slots. `freeSlot` skips full blocks, so
 * it needs about 65 queries at most for 10,000 slots.
 */
const BLOCK_SIZES = [400, 20, 1];

const indexKey = (holder: EntityId, slot: Slot, blockSize = 1): string =>
  blockSize === 1
    ? `${holder}/${slot}`
    : `${holder}/${blockSize}x${Math.floor(Number(slot) / blockSize)}`;

/** On a replica, an item whose holder is excluded has a slot but no holder. */
const isHeld = ({ holder, slot }: ItemLocation): boolean => holder !== null || slot !== null;

/**
 * Something that can be carried. Its location is stored only here, so an item cannot be in two
 * places. `positionOf` a held item is its holder's position. If a saved item's slot is gone or
 * taken, a load moves the item to a free slot, or else to the ground. It has the tag `held` in any slot,
 * and `equipped` in an equipment slot.
 */
export const InventoryItem = defineComponent({
  name: "inventoryitem",
  origin: "inkpost",
  schema: v.object({
    /** The inventory or container that has the item, or `null` on the ground. */
    holder: entityOrNull,
    /** A slot's number from 0, an equipment slot's name, or `null` on the ground. */
    slot: v.nullable(slotSchema),
  }),
  defaults: { holder: null, slot: null },
  hooks: {
    /**
     * Whether `doer` may move the item, or some of its stack. `false` refuses with `FORBIDDEN`. A
     * `holder` of `null` is the ground. It is called by `Inventory`'s actions, whose entity is the
     * doer, and by a remote `Container.GiveItem`. Widgets call it too, also on replicas, so it must
     * have no side effects.
     */
    canMove: hook<
      { doer: EntityId; from: ItemLocation; to: ItemLocation; world: WorldReader },
      boolean | Refusal
    >(),
  },
  tags: (data) => [isHeld(data) && "held", typeof data.slot === "string" && "equipped"],
  key({ holder, slot }) {
    if (holder === null || slot === null) return null;
    return typeof slot === "string"
      ? indexKey(holder, slot)
      : BLOCK_SIZES.map((blockSize) => indexKey(holder, slot, blockSize));
  },
  position: (data) => (isHeld(data) ? null : undefined),
  answers: (reply) => [
    reply(holderOf, ({ data }) => data.holder ?? undefined),
    reply(refusalToMove, ({ data: from, world, callHook }, { doer, to }) =>
      isSameLocation(from, to)
        ? undefined
        : vetoOf(
            callHook("canMove", { doer, from, to, world }),
            refuse("FORBIDDEN", "You cannot move that now.", { kind: "move" }),
          ),
    ),
  ],
  view: ({ data }) => data,
  references: {
    holder: {
      // The wearer may have lost the component that allowed the item to be worn.
      onremovecomponent({ entity, data, world }): void {
        if (checkLocation(world, entity, data)) stowItem(world, entity);
      },
    },
  },
  check: ({ entity, data, world }): Refusal | undefined => checkLocation(world, entity, data),
  repair: ({ entity, world }): void => repairLocation(world, entity),
  onAdd({ entity, data: { holder, slot }, world }): void {
    if (holder === null) return;
    changeItems(world, (changes) =>
      changes.addMove(entity, { holder, slot: null }, { holder, slot }),
    );
  },
  onRemove({ entity, data, world }): void {
    if (data.holder !== null) dropItem(world, entity);
  },
});

/**
 * The items in a slot. There is at most one, except in data that has not been checked or repaired
 * yet.
 */
export function itemsInSlot(world: WorldReader, holder: EntityId, slot: Slot): readonly EntityId[] {
  return world.query({ component: InventoryItem, key: indexKey(holder, slot) });
}

/** The first empty numbered slot of `holder`. */
export function freeSlot(world: WorldReader, holder: EntityId): number | undefined {
  const size = slotCountIn(world, holder);
  const isFull = (slot: number, blockSize: number): boolean =>
    world.query({ component: InventoryItem, key: indexKey(holder, slot, blockSize) }).length >=
    blockSize;
  let slot = 0;
  for (const blockSize of BLOCK_SIZES)
    while (slot < size && isFull(slot, blockSize)) slot += blockSize;
  return slot < size ? slot : undefined;
}

export const slotTaken = (slot: Slot): Refusal =>
  refuse("SLOT_TAKEN", `The slot ${slot} is taken.`, { slot });

/** Why `item` cannot be at `location`: it does not fit there, or the slot is taken. */
export function checkLocation(
  world: WorldReader,
  item: EntityId,
  location: ItemLocation,
): Refusal | undefined {
  const { holder, slot } = location;
  const refusal = checkFits(world, item, location);
  if (refusal || holder === null || slot === null) return refusal;
  // In a save that is not repaired yet, an item that does not fit the slot does not occupy it.
  const isOccupant = (other: EntityId): boolean =>
    other !== item && !checkFits(world, other, location);
  return itemsInSlot(world, holder, slot).some(isOccupant) ? slotTaken(slot) : undefined;
}

/** Sets an item's location, with no checks. Every move ends here. */
export function place(changes: ItemChanges, item: EntityId, to: ItemLocation): void {
  const from = changes.world.get(item, InventoryItem);
  if (!from || isSameLocation(from, to)) return;
  changes.world.set(item, InventoryItem, to);
  changes.addMove(item, from, to);
}

/** Places an item on the ground, by default where its holder stands. */
export function placeOnGround(
  changes: ItemChanges,
  item: EntityId,
  at: Point | undefined = positionOf(changes.world, item),
): void {
  if (at && changes.world.get(item, Transform)) changes.world.set(item, Transform, at);
  place(changes, item, GROUND);
}

/** Moves one item, with no checks, and raises the events of the move. */
export function relocate(world: World, item: EntityId, to: ItemLocation): void {
  changeItems(world, (changes) => place(changes, item, to));
}

/** Puts one item on the ground, with no checks, and raises the events of the move. */
export function dropItem(world: World, item: EntityId, at?: Point): void {
  changeItems(world, (changes) => placeOnGround(changes, item, at));
}

/** Takes an equipped item off, into a free slot or else to its wearer's feet. */
export function stowItem(world: World, item: EntityId): void {
  const { holder, slot: worn } = world.get(item, InventoryItem) ?? GROUND;
  if (holder === null || typeof worn !== "string") return;
  const slot = freeSlot(world, holder);
  if (slot === undefined) dropItem(world, item);
  else relocate(world, item, { holder, slot });
}

/** Moves a misplaced item to a free slot of its holder, or else to the ground. It raises no event. */
function repairLocation(world: World, item: EntityId): void {
  const { holder } = world.get(item, InventoryItem) ?? GROUND;
  const feet = positionOf(world, item);
  // Take the item out first. Two items in one slot would make `freeSlot` miscount their block.
  world.set(item, InventoryItem, GROUND);
  const location = { holder, slot: holder === null ? null : (freeSlot(world, holder) ?? null) };
  if (!checkLocation(world, item, location)) world.set(item, InventoryItem, location);
  else if (feet && world.get(item, Transform)) world.set(item, Transform, feet);
}
