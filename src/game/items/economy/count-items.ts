import * as v from "valibot";
import { isBeingRemoved, removeTogether } from "../../../store/game-seam.js";
import {
  nameSchema,
  type EntityId,
  type Refusal,
  type World,
  type WorldReader,
} from "../../../store/index.js";
import { refusalToOpen, refusalToTake } from "../../actors/carrying.js";
import { itemsHeldBy, itemsInNumberedSlots } from "../holders.js";
import { InventoryItem } from "../inventory-item.js";
import { ItemChanges } from "../item-changes.js";
import { countOf } from "../locations.js";
import { stackRulesOf, tooFew } from "../moves.js";
import { stackCount } from "../slot-schemas.js";

/** Picks items by their prefab or by a tag. With both, an item must match both. */
export type ItemFilter =
  | { readonly prefab: string; readonly tag?: string }
  | { readonly prefab?: string; readonly tag: string };

export const consumePayload = v.pipe(
  v.strictObject({
    prefab: v.optional(nameSchema),
    tag: v.optional(nameSchema),
    count: v.optional(stackCount, 1),
  }),
  v.check(({ prefab, tag }) => (prefab ?? tag) !== undefined, "expected a prefab or a tag"),
);

/** The items in the bags that `wearer` wears, without those that a bag locks away from them. */
function itemsInWornBags(world: WorldReader, wearer: EntityId): EntityId[] {
  return itemsHeldBy(world, wearer)
    .filter((worn) => typeof world.get(worn, InventoryItem)!.slot === "string")
    .filter((bag) => !world.ask(bag, refusalToOpen, wearer))
    .flatMap((bag) =>
      itemsInNumberedSlots(world, bag).filter(
        (item) =>
          !world.ask(bag, refusalToTake, { doer: wearer, item, count: countOf(world, item) }),
      ),
    );
}

/**
 * The items that are counted, in the order in which they are consumed. What is equipped, lies in a bag
 * that is only carried, or has things inside is left out, so that a recipe never uses it up by surprise.
 */
function findSupplies(
  world: WorldReader,
  holder: EntityId,
  { prefab, tag }: Partial<ItemFilter>,
): EntityId[] {
  return [...itemsInNumberedSlots(world, holder), ...itemsInWornBags(world, holder)].filter(
    (item) =>
      (prefab === undefined || world.getEntity(item)?.prefab === prefab) &&
      (tag === undefined || world.hasTag(item, tag)) &&
      !isBeingRemoved(world, item) &&
      itemsHeldBy(world, item).length === 0,
  );
}

const totalOf = (world: WorldReader, items: readonly EntityId[]): number =>
  items.reduce((sum, item) => sum + countOf(world, item), 0);

export const countItems = (world: WorldReader, holder: EntityId, filter: ItemFilter): number =>
  totalOf(world, findSupplies(world, holder, filter));

/** Uses up `count` of the items that `countItems` counts, or none. */
export function consumeItems(
  world: World,
  holder: EntityId,
  { count, ...filter }: v.InferOutput<typeof consumePayload>,
): Refusal | void {
  const supplies = findSupplies(world, holder, filter);
  const total = totalOf(world, supplies);
  if (total < count) return tooFew(total);

  const changes = new ItemChanges(world);
  const usedUp: EntityId[] = [];
  let remaining = count;
  for (const item of supplies) {
    const size = countOf(world, item);
    const taken = Math.min(remaining, size);
    if (taken === 0) continue;
    if (taken === size) usedUp.push(item);
    else world.ask(item, stackRulesOf)!.changeCount(changes, item, -taken);
    remaining -= taken;
  }
  removeTogether(world, usedUp);
  changes.announce();
}
