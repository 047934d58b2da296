import type { ReactNode } from "react";
import type { ItemCooldown, ItemMeter, None } from "../../settings/items.js";
import type { HandlerRefusal } from "../../shared/run-handler.js";
import type { ItemIcon } from "../slot/item-face.js";

/** An item in an {@link ItemGrid}. A game's items may have more fields. */
export interface GridItem {
  readonly id: string | number;
  readonly name: string;
  /** A URL, an atlas's frame, or any element. Without one, the name is shown. */
  readonly icon?: ItemIcon;
  /** The size of a stack. Items that have a count and the same name are expected to merge. */
  readonly count?: number | null;
  /** The most that a stack of this item holds. With 1, it swaps and does not merge. */
  readonly maxCount?: number | null;
  /** Shown in the tooltip. */
  readonly description?: string | null;
  /** A bar along the bottom of the slot. */
  readonly meter?: ItemMeter | None;
  /** A sweep over the item, in the milliseconds of `Date.now()`. */
  readonly cooldown?: ItemCooldown | None;
  /** A mark in the slot's corner, such as a price or a rarity. */
  readonly badge?: ReactNode;
  /** Whether the item cannot be moved. It shows a padlock, and keeps its verbs. */
  readonly locked?: boolean | null;
}

/** One slot of one {@link ItemGrid}. */
export interface GridPlace {
  /** The grid's `id`. */
  readonly grid: string;
  /** An index into its `items`. */
  readonly slot: number;
}

/** A move that the player asks for. If `to` holds another kind of item, the two swap. */
export interface GridMove<Item extends GridItem = GridItem> {
  readonly item: Item;
  readonly from: GridPlace;
  readonly to: GridPlace;
  /** How many go. It is less than the item's count for a split, or if `to` has room for no more. */
  readonly count: number;
}

/** One thing that a player can do with an item. */
export interface GridVerb {
  /** Such as "Eat". */
  readonly label: string;
  /** Does it. Like `onMove`, it may answer with a refusal or a promise. */
  readonly onSelect: () => unknown;
}

/** How grids behave. A grid's own option takes the place of its group's. */
export interface ItemGridOptions<Item extends GridItem> {
  /**
   * Carries out a move. A promise keeps the move shown until it settles. A refusal, which is
   * `{ ok: false, message }`, or an error takes the move back and is shown to the player. Without this
   * handler, items cannot be moved.
   */
  onMove?: (move: GridMove<Item>) => unknown;
  /**
   * Whether the game would accept a move. While an item is held it is asked about every slot, so it must
   * only read. A swap is asked about in both directions.
   * @default every move is accepted
   */
  canMove?: (move: GridMove<Item>) => boolean | { readonly ok: true } | HandlerRefusal;
  /** Drops items on the ground, and answers as `onMove` does. Without it, nothing can be dropped. */
  onDrop?: (drop: Omit<GridMove<Item>, "to">) => unknown;
  /** An item's verbs. One verb is one press, and several open a menu. */
  verbs?: (
    context: GridPlace & { readonly item: Item },
  ) => readonly (GridVerb | None | 0 | "")[] | None;
  /** The game's own content for the tooltip, shown under the description. */
  tooltip?: (context: GridPlace & { readonly item: Item }) => ReactNode;
  /**
   * A CSS selector for the game's scene. Only a release over it drops an item.
   * @default a canvas, or the page's background
   */
  scene?: string;
}
