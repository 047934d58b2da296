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
import { checkAllowed, GROUND, refusalToMove, sizeOf, type Place, type Slot } from "./places.js";
import { slotSchema } from "./slot-schemas.js";

declare module "../../store/index.js" {
  interface GameEvents {
    /** The item has gone onto `holder`'s body or into their hands. */
    equipped: { holder: EntityId };
    /** The item has come off `holder`'s body or out of their hands. */
    unequipped: { holder: EntityId };
    /** The item has passed to `holder`. */
    onputininventory: { holder: EntityId };
    /** The item has passed from `holder` to the ground. */
    ondropped: { holder: EntityId };
  }
}

/** Items are also filed by runs of slots this long, so that a search can skip those that are full. */
const RUNS = [400, 20, 1];

const keyOf = (holder: EntityId, slot: Slot, run = 1): string =>
  run === 1 ? `${holder}/${slot}` : `${holder}/${run}x${Math.floor(Number(slot) / run)}`;

const isSamePlace = (one: Place, other: Place): boolean =>
  one.holder === other.holder && one.slot === other.slot;

/**
 * Something that can be carried. Its place is written here and nowhere else, so an item cannot be
 * in two. With no holder it lies on the ground.
 */
export const InventoryItem = defineComponent({
  name: "inventoryitem",
  origin: "inkpost",
  schema: v.object({
    holder: entityOrNull,
    slot: v.nullable(slotSchema),
  }),
  defaults: { holder: null, slot: null },
  hooks: {
    /**
     * Whether `doer` may move the item, or some of its stack. A `holder` of `null` is the ground. It is
     * asked by `Inventory`'s actions, whose entity is the doer, and by a remote `Container.GiveItem`.
     * Widgets ask it too, on replicas as well, so it only reads.
     */
    canMove: hook<
      { doer: EntityId; from: Place; to: Place; world: WorldReader },
      boolean | Refusal
    >(),
  },
  tags: ({ holder, slot }) => [holder !== null && "held", typeof slot === "string" && "equipped"],
  key({ holder, slot }) {
    if (holder === null || slot === null) return null;
    return typeof slot === "string"
      ? keyOf(holder, slot)
      : RUNS.map((run) => keyOf(holder, slot, run));
  },
  position: ({ holder }) => (holder === null ? undefined : null),
  answers: (reply) => [
    reply(holderOf, ({ data }) => data.holder ?? undefined),
    reply(refusalToMove, ({ data: from, world, callHook }, { doer, to }) =>
      isSamePlace(from, to)
        ? undefined
        : vetoOf(
            callHook("canMove", { doer, from, to, world }),
            refuse("FORBIDDEN", "You cannot move that now."),
          ),
    ),
  ],
  view: ({ data }) => data,
  references: {
    holder: {
      // Its wearer may have lost what let them wear it.
      onremovecomponent({ entity, data, world }): void {
        if (checkPlace(world, entity, data)) stowItem(world, entity);
      },
    },
  },
  check: ({ entity, data, world }): Refusal | undefined => checkPlace(world, entity, data),
  repair: ({ entity, world }): void => rehomeItem(world, entity),
  onAdd({ entity, data: { holder, slot }, world }): void {
    if (holder !== null && typeof slot === "string") world.emit(entity, "equipped", { holder });
  },
  onRemove({ entity, data, world }): void {
    if (data.holder !== null) dropItem(world, entity);
  },
});

/** The items that claim one slot: one at most, once `checkPlace` has passed them. */
export function itemsIn(world: WorldReader, holder: EntityId, slot: Slot): readonly EntityId[] {
  return world.query({ component: InventoryItem, key: keyOf(holder, slot) });
}

export function freeSlot(world: WorldReader, holder: EntityId): number | undefined {
  const size = sizeOf(world, holder);
  const isFull = (slot: number, run: number): boolean =>
    world.query({ component: InventoryItem, key: keyOf(holder, slot, run) }).length >= run;
  let slot = 0;
  for (const run of RUNS) while (slot < size && isFull(slot, run)) slot += run;
  return slot < size ? slot : undefined;
}

export const slotTaken = (slot: Slot): Refusal =>
  refuse("SLOT_TAKEN", `The slot ${slot} is taken.`);

/** Why `item` cannot be in that place, if it cannot. */
export function checkPlace(world: WorldReader, item: EntityId, place: Place): Refusal | undefined {
  const { holder, slot } = place;
  const refusal = checkAllowed(world, item, place);
  if (refusal || holder === null || slot === null) return refusal;
  // In a save that awaits repair, one that has no right to the slot does not take it.
  const isRival = (other: EntityId): boolean =>
    other !== item && !checkAllowed(world, other, place);
  return itemsIn(world, holder, slot).some(isRival) ? slotTaken(slot) : undefined;
}

/** Every move of an item ends here, whichever component asks for it. */
export function relocate(world: World, item: EntityId, to: Place): void {
  const from = world.get(item, InventoryItem);
  if (!from || isSamePlace(from, to)) return;
  world.set(item, InventoryItem, to);

  const report = (event: string, holder: EntityId | null): void => {
    // A listener to an earlier event may have removed the item.
    if (holder !== null && world.exists(item)) world.emit(item, event, { holder });
  };
  if (typeof from.slot === "string") report("unequipped", from.holder);
  if (to.holder === null) report("ondropped", from.holder);
  else if (to.holder !== from.holder) report("onputininventory", to.holder);
  if (typeof to.slot === "string" && world.get(item, InventoryItem)?.slot === to.slot) {
    report("equipped", to.holder);
  }
}

export function dropItem(
  world: World,
  item: EntityId,
  at: Point | undefined = positionOf(world, item),
): void {
  if (at && world.get(item, Transform)) world.set(item, Transform, at);
  relocate(world, item, GROUND);
}

/** Takes an equipped item off, into a free slot or else to its wearer's feet. */
export function stowItem(world: World, item: EntityId): void {
  const { holder, slot: worn } = world.get(item, InventoryItem) ?? GROUND;
  if (holder === null || typeof worn !== "string") return;
  const slot = freeSlot(world, holder);
  if (slot === undefined) dropItem(world, item);
  else relocate(world, item, { holder, slot });
}

/** Moves a misplaced item to a free slot of its holder, or else to their feet. It raises nothing. */
function rehomeItem(world: World, item: EntityId): void {
  const { holder } = world.get(item, InventoryItem) ?? GROUND;
  const feet = positionOf(world, item);
  world.set(item, InventoryItem, GROUND); // First, or a slot that it shares would count twice.
  const place = { holder, slot: holder === null ? null : (freeSlot(world, holder) ?? null) };
  if (!checkPlace(world, item, place)) world.set(item, InventoryItem, place);
  else if (feet && world.get(item, Transform)) world.set(item, Transform, feet);
}
