import type { ReactNode } from "react";
import type { Slot } from "../../game/items/locations.js";
import type { Action, Entity, EntityId, WorldReader } from "../../store/index.js";
import type { SliceImage, SliceSource } from "../skin/skin.js";

/** What a slot passes to the game's callbacks about its item. */
export interface ItemContext {
  readonly item: Entity;
  readonly world: WorldReader;
  /** The player at this screen. */
  readonly player: EntityId | null;
}

/** An item's default action, which one press runs. */
export interface ItemVerb {
  /** Such as "Eat". */
  readonly label: string;
  readonly action: Action<unknown>;
}

/** A bar on an item, such as its wear or freshness. */
export interface ItemMeter {
  readonly value: number;
  readonly max: number;
  /** What is measured, such as "Durability". The tooltip shows it, and a screen reader says it. */
  readonly label: string;
}

/**
 * A wait, which the slot shows as a shrinking sweep. It does not stop the item's verbs. In props the
 * times are milliseconds on the clock of `Date.now()`. On a store they are seconds on the clock of
 * `world.getTime()`.
 */
export interface ItemCooldown {
  readonly endsAt: number;
  /** The length of the whole wait. */
  readonly duration: number;
}

/** What a callback returns for "none". */
export type None = false | null | undefined;

/**
 * How the store's items look and behave in slots. Pass these as props to one widget, or as `items`
 * to a `WidgetProvider`. A slot calls the functions again when its item changes. To follow other
 * state, return a component that calls `useWorld`.
 */
export interface ItemOptions {
  /**
   * An item's picture: a URL, an atlas's frame, or any element. Without one, its name is shown.
   * Name a sheet's cell by its number, as in `image: String(cell)`.
   */
  icon?: (context: ItemContext) => ReactNode | (SliceSource & { readonly image: SliceImage });
  /**
   * An item's main verb, in place of equipping, using or opening it. An item without any verb is
   * picked up instead.
   */
  verb?: (context: ItemContext) => ItemVerb | false | null | undefined;
  /** More verbs, listed after an item's main one. Several verbs open a menu. */
  verbs?: (context: ItemContext) => readonly (ItemVerb | None | 0 | "")[] | None;
  /** A bar along the bottom of the slot. */
  meter?: (context: ItemContext) => ItemMeter | None;
  /**
   * A sweep over the item, in the seconds of `world.getTime()`. The sweep keeps running while the
   * game is paused.
   */
  cooldown?: (context: ItemContext) => ItemCooldown | None;
  /** A mark in the slot's corner, such as a price or a rarity. */
  badge?: (context: ItemContext) => ReactNode;
  /** The game's own content for the tooltip, shown under the description. */
  tooltip?: (context: ItemContext) => ReactNode;
  /**
   * Stops items from moving in or out, as in a shop. A press then runs the game's `verb`, even on
   * an item that `canTake` locks.
   * @default false
   */
  fixed?: boolean | ((context: { holder: EntityId; world: WorldReader }) => boolean);
  /**
   * A CSS selector for the game's scene, as for an `ItemGrid`. Only a release over the scene drops
   * an item.
   * @default detected from the page
   */
  scene?: string;
  /**
   * Whether the player may drop items on the ground.
   * @default true
   */
  allowDrop?: boolean;
}

/** A hotbar's selection, for games in which the number keys choose a tool and do not use it. */
export interface SlotSelection {
  /** The slot that is shown as selected. */
  selectedSlot?: number | null;
  /**
   * With this handler, the hotkeys, the bumpers and a press select a slot instead of using its
   * item. A press on the selected slot picks its item up.
   */
  onSelectSlot?: (selection: { slot: number }) => void;
}

/** What a player can do with an item in a slot. */
export type ItemCommand = "take" | "use" | "split" | "send" | "drop" | "cancel";

/** Every text of the inventory widgets. */
export interface ItemStrings {
  /** The name of the player's own slots. */
  inventory: string;
  /** What to call an entity. `name` is that of its `Named`, if it has one. A default name is already translated. */
  name: (entity: { prefab: string; name: string | null }) => string;
  /** What to call a slot. An empty equipment slot shows it. */
  slot: (place: { slot: Slot }) => string;
  /** A slot's accessible name. */
  label: (slot: { slot: string; name: string | null; count: number; states: string[] }) => string;
  /** The count that a stack shows, such as "25k". */
  count: (stack: { count: number }) => string;
  /** A state in the tooltip and in a slot's accessible name, as is `locked`. */
  inUse: string;
  locked: string;
  /** Says who owns a linked item. The owner's `name` is `null` if it is not known. */
  owner: (owner: { name: string | null }) => string;
  /** The label of a built-in verb, as are `takeOff`, `use`, `stop`, `open` and `close`. */
  equip: string;
  takeOff: string;
  use: string;
  stop: string;
  open: string;
  close: string;
  /** The label of a command, as are `put`, `split`, `send` and `drop`. */
  take: string;
  put: string;
  split: string;
  send: string;
  drop: string;
  /** The button for a command, in a tooltip. A pad's buttons come from `Strings.button`. */
  shortcut: (press: { command: ItemCommand; device: "keyboard" | "mouse" }) => string;
  /** What a screen reader says once something is done. `to` is where it went. */
  done: (outcome: {
    kind: "took" | "moved" | "dropped" | "returned";
    name: string;
    count: number;
    to?: string;
  }) => string;
  /** The `to` of `done`: the name of a holder, and of its slot if the player chose one. */
  place?: (place: { holder: string; slot: string | undefined }) => string;
  /** A meter, in the tooltip and in a slot's accessible name. */
  meter?: (meter: ItemMeter) => string;
  /** The state of an item whose cooldown has not ended. */
  coolingDown?: string;
  /** What using an item is called when that opens a menu of verbs. */
  verbs?: string;
  /** What a screen reader says when a hotbar's slot is chosen. */
  selected?: (slot: { slot: string; name: string | null }) => string;
  /** What a screen reader says when a container's panel appears. */
  opened?: (container: { name: string }) => string;
  /** What a screen reader says when a container's panel closes. */
  closed?: (container: { name: string }) => string;
}
