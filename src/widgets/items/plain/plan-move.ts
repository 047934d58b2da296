import type { Refusal } from "../../../store/index.js";
import { refuse } from "../../shared/run-handler.js";
import type { GridItem } from "./types.js";

/** What a slot holds. A stack that an unconfirmed split made is temporary. */
export interface Content {
  readonly item: GridItem;
  readonly count: number;
  readonly isTemporary?: boolean;
}

/** The expected result of a move: how many go, and what each of its two slots holds afterwards. */
export interface MovePlan {
  readonly count: number;
  readonly source: Content | null;
  readonly target: Content;
  readonly isSwap: boolean;
}

export const contentOf = (item: GridItem | null | undefined): Content | null =>
  item ? { item, count: item.count ?? 1 } : null;

/** The item gets the count too, since handlers read it. Its id and name may be getters of a class. */
const withCount = ({ item, ...content }: Content, count: number): Content => ({
  ...content,
  count,
  item: { ...item, id: item.id, name: item.name, count },
});

export const remainderOf = (source: Content, taken: number): Content | null =>
  taken < source.count ? withCount(source, source.count - taken) : null;

export const checkUnlocked = ({ item }: Content): Refusal | undefined =>
  item.locked ? refuse("LOCKED", "You cannot take that.", { kind: "take" }) : undefined;

export const slotTaken = (): Refusal => refuse("SLOT_TAKEN", "That slot is taken.");

/** How many of `source` would merge into `target`. */
export function roomIn(target: Content, source: Content): number {
  const isAlike =
    source.item.name === target.item.name &&
    [source, target].every(({ item }) => typeof item.count === "number");
  return isAlike ? Math.max(0, (target.item.maxCount ?? Infinity) - target.count) : 0;
}

/** Guesses what the game will do: a move to an empty slot, a merge, or else a swap. */
export function planMove(
  source: Content,
  target: Content | null,
  asked: number,
): MovePlan | Refusal {
  const isWhole = asked >= source.count;
  if (!target) {
    const moved = isWhole ? source : { ...withCount(source, asked), isTemporary: true };
    return { count: asked, source: remainderOf(source, asked), target: moved, isSwap: false };
  }
  const lock = checkUnlocked(target);
  if (lock) return lock;
  const count = Math.min(asked, roomIn(target, source));
  if (count > 0) {
    const merged = withCount(target, target.count + count);
    return { count, source: remainderOf(source, count), target: merged, isSwap: false };
  }
  if (!isWhole || target.isTemporary) return slotTaken();
  return { count: asked, source: target, target: source, isSwap: true };
}
