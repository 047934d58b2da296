import type { ReactNode } from "react";
import type { ItemCooldown, ItemMeter, None } from "../../settings/items.js";
import type { HandlerRefusal } from "../../shared/run-handler.js";
import type { ItemIcon } from "../slot/item-face.js";

/**
 * An item in an {@link ItemGrid}. A game's items may have more fields. A slot compares the fields
 * below by value, so the objects may be new on each render.
 */
export interface GridItem {
  /** Identifies this item or stack. Give a new id to the stack that a split makes. */
  readonly id: string | number;
  readonly name: string;
  /** A URL, an atlas's frame, or any element. Without one, the name is shown. */
  readonly icon?: ItemIcon;
  /**
   * The size of a stack, shown in at most four characters: 9999, 25k, 1.5M. Items that have a count
   * and the same name are expected to merge.
   */
  readonly count?: number | null;
  /**
   * The most that a stack of this item holds. With 1, it swaps and does not merge.
   * @default Infinity
   */
  readonly maxCount?: number | null;
  /** Shown in the tooltip. */
  readonly description?: string | null;
  /** A bar along the bottom of the slot. */
  readonly meter?: ItemMeter | None;
  /** A sweep over the item, in the milliseconds of `Date.now()`. */
  readonly cooldown?: ItemCooldown | None;
  /** A mark in the slot's corner, such as a price or a rarity. */
  readonly badge?: ReactNode;
  /**
   * Whether the item cannot be moved. It shows a padlock, and keeps its verbs.
   * @default false
   */
  readonly locked?: boolean | null;
}

/** One slot of one {@link ItemGrid}. */
export interface GridPlace {
  /** The grid's `id`. */
  readonly grid: string;
  /** An index into its `items`. */
  readonly slot: number;
}

/**
 * A move that the player asks for. The game performs it: a move or a split into an empty slot, a
 * merge into a matching stack that has room, or otherwise a swap. Part of a stack never swaps.
 */
export interface GridMove<Item extends GridItem = GridItem> {
  /** The item in `from`. While an earlier move is pending, it may be a predicted copy. */
  readonly item: Item;
  readonly from: GridPlace;
  readonly to: GridPlace;
  /**
   * How many items move. It is less than the item's count for a split, or if `to` has no room for
   * all.
   */
  readonly count: number;
}

/** One thing that a player can do with an item. */
export interface GridVerb {
  /** Such as "Eat". */
  readonly label: string;
  /** Performs the verb. Like `onMove`, it may return a refusal or a promise. */
  readonly onSelect: () => unknown;
}

/** The handlers and options of an {@link ItemGrid}. A grid's own option overrides its group's. */
export interface ItemGridOptions<Item extends GridItem> {
  /**
   * Performs a move in the game's state. Without this handler, items cannot be moved. To refuse,
   * return `{ ok: false, message }` or throw, and the player sees the message.
   *
   * A returned promise makes the move an optimistic update, so update `items` before it resolves.
   * The player can make more moves meanwhile, but cannot pick up a stack that a pending split made.
   * Those moves assume that the earlier ones succeed, so perform them in order, and check `item.id`.
   */
  onMove?: (move: GridMove<Item>) => unknown;
  /**
   * Whether the game would accept a move. It is called for every slot while an item is held, so it
   * must have no side effects. For a swap it is called in both directions.
   * @default every move is accepted
   */
  canMove?: (move: GridMove<Item>) => boolean | { readonly ok: true } | HandlerRefusal;
  /**
   * Drops items on the ground, and may return what `onMove` does. Without it, nothing can be
   * dropped.
   */
  onDrop?: (drop: Omit<GridMove<Item>, "to">) => unknown;
  /**
   * An item's verbs. A single verb runs on one press, and several open a menu. An item without
   * verbs is picked up instead.
   */
  verbs?: (
    context: GridPlace & { readonly item: Item },
  ) => readonly (GridVerb | None | 0 | "")[] | None;
  /** The game's own content for the tooltip, shown under the description. */
  tooltip?: (context: GridPlace & { readonly item: Item }) => ReactNode;
  /**
   * A CSS selector for the game's scene. Only a release over a match, or inside one, drops an item.
   * Widgets, dialogs, scroll bars and the 12 pixels around a slot never take a drop.
   *
   * Without a selector, the scene is the page's background, a canvas (unless another has over twice
   * its area), an SVG behind the slots, or an element without text or slots that covers over a
   * quarter of the window.
   * @default detected from the page
   */
  scene?: string;
}
