import type { EntityId, Refusal, World, WorldReader } from "../../../store/index.js";
import { checkTake } from "../../actors/carrying.js";
import { checkHasSlots, checkMovable, itemsInNumberedSlots } from "../holders.js";
import { InventoryItem, place } from "../inventory-item.js";
import { changeItems } from "../item-changes.js";
import { countOf, refusalToMove, slotCountIn } from "../locations.js";
import { stackRulesOf } from "../moves.js";

/** About how many questions each half of a sort asks before it settles for less. It bounds the cost. */
const MAX_QUESTIONS = 50_000;

/** An item that the sort may touch. */
interface Entry {
  readonly item: EntityId;
  readonly prefab: string;
  readonly slot: number;
  /** Its count after the merges that are planned so far. */
  count: number;
}

interface Sorting {
  readonly world: WorldReader;
  readonly doer: EntityId;
  readonly holder: EntityId;
}

/** Compares by code unit, since `localeCompare` differs between machines. */
const compareText = (a: string, b: string): number => Number(a > b) - Number(a < b);

/** Why the doer may not move `count` of an item to another slot of its holder. */
const checkShift = (
  { world, doer, holder }: Sorting,
  item: EntityId,
  slot: number,
  count: number,
): Refusal | undefined =>
  world.ask(item, refusalToMove, { doer, to: { holder, slot } }) ??
  checkTake(world, { doer, item, count });

/** Plans to pour newer stacks into older ones, and updates the counts of `entries`. */
function planMerges(sorting: Sorting, entries: readonly Entry[]) {
  const { world } = sorting;
  const merges: { item: EntityId; target: EntityId; count: number }[] = [];
  // A sort does not change this order, so a second sort finds nothing more to merge.
  let stacks = entries
    .flatMap((entry) => {
      const rules = world.ask(entry.item, stackRulesOf);
      return rules ? { entry, rules, ...rules.describe(world, entry.item) } : [];
    })
    .sort((a, b) => compareText(a.kind, b.kind) || a.entry.item - b.entry.item);
  const isPartial = ({ entry, max }: (typeof stacks)[number]): boolean =>
    entry.count > 0 && entry.count < max;

  for (let planned = -1; planned < merges.length;) {
    planned = merges.length;
    stacks = stacks.filter(isPartial);
    // Only `canStack` knows which pairs merge. Among very many stacks, each tries just its neighbours.
    const neighbours = Math.ceil(MAX_QUESTIONS / stacks.length);
    const open: typeof stacks = [];
    for (const stack of stacks) {
      const { entry: source, rules } = stack;
      const nearest = open.splice(-neighbours);
      for (const { entry: target, max } of nearest) {
        const count = Math.min(source.count, max - target.count);
        if (count === 0 || rules.roomFor(world, source.item, target.item) === 0) continue;
        if (checkShift(sorting, source.item, target.slot, count)) continue;
        merges.push({ item: source.item, target: target.item, count });
        source.count -= count;
        target.count += count;
      }
      open.push(...[...nearest, stack].filter(isPartial));
    }
  }
  return merges;
}

/** Plans a slot for each entry. One that may not go there keeps its own, and the rest is planned again. */
function planOrder(
  sorting: Sorting,
  entries: readonly Entry[],
  slots: readonly number[],
): Map<Entry, number> | Refusal {
  // Emptied stacks go last, so that their removal leaves no gap.
  let movable = entries.toSorted(
    (a, b) =>
      Number(a.count === 0) - Number(b.count === 0) ||
      compareText(a.prefab, b.prefab) ||
      b.count - a.count ||
      a.slot - b.slot,
  );
  for (let asked = 0; ; asked += movable.length) {
    const plan = new Map(movable.map((entry, at) => [entry, slots[at]!]));
    const pinned = new Map<number, Refusal>();
    for (const [{ item, slot, count }, to] of plan) {
      const refusal = count > 0 && to !== slot && checkShift(sorting, item, to, count);
      if (refusal) pinned.set(slot, refusal);
    }
    const [refusal] = pinned.values();
    if (!refusal) return plan;
    if (asked > MAX_QUESTIONS) return refusal;
    movable = movable.filter(({ slot }) => !pinned.has(slot));
    slots = slots.filter((slot) => !pinned.has(slot));
  }
}

/**
 * Merges the stacks in a holder's numbered slots, and orders the items by prefab and then by falling
 * count. It does not order by name or text, which a view may hide from the player.
 */
export function sortItems(
  world: World,
  doer: EntityId,
  { holder = doer, avoid }: { holder?: EntityId; avoid?: readonly EntityId[] },
): Refusal | void {
  const noSlots = checkHasSlots(world, holder);
  if (noSlots) return noSlots;
  const avoided = new Set(avoid);
  const slots = new Set(Array(slotCountIn(world, holder)).keys());
  const entries: Entry[] = [];
  for (const item of itemsInNumberedSlots(world, holder)) {
    const slot = world.get(item, InventoryItem)!.slot as number;
    const count = countOf(world, item);
    const isFixed =
      avoided.has(item) || checkMovable(world, item) || checkTake(world, { doer, item, count });
    if (isFixed) slots.delete(slot);
    else entries.push({ item, prefab: world.getEntity(item)!.prefab, slot, count });
  }

  const sorting = { world, doer, holder };
  const merges = planMerges(sorting, entries);
  const order = planOrder(sorting, entries, [...slots]);
  if (!(order instanceof Map)) return order;
  changeItems(world, (changes) => {
    for (const { item, target, count } of merges)
      world.ask(item, stackRulesOf)!.merge(changes, item, target, count);
    for (const [{ item }, slot] of order) place(changes, item, { holder, slot });
  });
}
